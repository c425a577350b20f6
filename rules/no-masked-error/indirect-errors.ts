import type { Trap } from "../../src/analysis/paths/guarded-code.ts";
import { stepsOfTrail } from "../../src/graph/failure.ts";
import { isClientError } from "../../src/libraries/http-statuses.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { isOutside, type Thrown } from "./masked-errors.ts";

/** The statuses that say that an argument is not valid. */
const OF_VALIDATION = new Set([400, 412, 422]);

/**
 * Whether the functions in between have most likely ruled out a 4xx: they pass on arguments that a
 * validator checks once more, or they reach the `throw` only in one of their branches.
 */
export function isIndirect(file: SourceFile, trap: Trap, { error, trail }: Thrown): boolean {
  const between = stepsOfTrail(trail)
    .filter((step) => isOutside(trap, file, step))
    .slice(0, -1);
  if (!isClientError(error.status) || between.length === 0) return false;
  return OF_VALIDATION.has(error.status ?? 0) || between.some(({ isInBranch }) => isInBranch);
}
