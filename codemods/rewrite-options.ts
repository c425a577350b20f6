import { resolveImportFrom } from "../src/libraries/catchwise/calls.ts";
import type { RewriteOptions, Target } from "../src/rewrite/plan.ts";

/** A failure that the user can mend. Its message is shown without a stack. */
export class UserError extends Error {}

/** Checks the flags that the CLI and the transforms share. */
export function rewriteOptionsOf(
  to: Target | undefined,
  minClasses: unknown = 2,
  importFrom?: unknown,
  all: unknown = false,
): RewriteOptions {
  if (!/^[1-9]\d*$/.test(String(minClasses))) {
    throw new UserError(
      `--min-classes takes a whole number of 1 or more, not ${JSON.stringify(minClasses)}.`,
    );
  }
  const isName = typeof importFrom === "string" && /^[^\r\n]+$/.test(importFrom.trim());
  if (importFrom !== undefined && !isName) {
    throw new UserError("--import-from takes a module name, or a file path such as ./errors.js.");
  }
  if (typeof all !== "boolean") {
    // jscodeshift takes the word after a bare flag for its value.
    throw new UserError(`--all has the value ${JSON.stringify(all)}. Write --all=true.`);
  }
  return {
    to,
    minClasses: Number(minClasses),
    importFrom: isName ? resolveImportFrom(importFrom, process.cwd()) : undefined,
    all,
  };
}
