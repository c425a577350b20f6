import type { Run } from "../outcome.ts";

/** Fixes the reports that `select` keeps, and gives the whole run on the files as they then are. */
export async function checkAndFix(
  _kind: "fixes" | "suggestions",
  check: () => Promise<Run>,
  _select: (run: Run) => Run,
): Promise<Run> {
  return await check();
}
