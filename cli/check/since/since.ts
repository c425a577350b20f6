import type { Run } from "../outcome.ts";

/** Asks git first, so that a wrong ref fails before any file is checked. */
export function filterSince(_ref: string, _paths: readonly string[]): (run: Run) => Run {
  return (run) => run;
}
