import type { Trap } from "../../src/analysis/paths/guarded-code.ts";
import { stepsOfTrail, type Trail } from "../../src/graph/failure.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { isClientError } from "../../src/libraries/http-statuses.ts";
import { diskSeenBy } from "../../src/project/disk-view.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import { ancestors, contains, enclosingFunction } from "../../src/syntax/ast.ts";
import { callsIn } from "../../src/syntax/calls.ts";
import { positionOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { isOutside, type Thrown } from "./masked-errors.ts";

/** The statuses that say that an argument is not valid. */
const OF_VALIDATION = new Set([400, 412, 422]);

/** Whether a step on the path of calls is made only in one branch of its function. */
function isInBranch(file: SourceFile, { path, line, name }: Trail): boolean {
  const home = diskSeenBy(file).open(path);
  const call =
    home &&
    callsIn(home).find(
      (each) =>
        positionOf(home, nameOfCall(each).range[0]).line === line &&
        writtenNameOf(each.callee) === name,
    );
  const owner = call && enclosingFunction(call);
  if (!owner) return false;
  return ancestors(call).some(
    (node) =>
      contains(owner, node) &&
      (node.type === "SwitchCase" ||
        ((node.type === "IfStatement" || node.type === "ConditionalExpression") &&
          !contains(node.test, call))),
  );
}

/**
 * Whether the functions in between have most likely ruled out a 4xx: they pass on arguments that a
 * validator checks once more, or they reach the `throw` only in one of their branches.
 */
export function isIndirect(file: SourceFile, trap: Trap, { error, trail }: Thrown): boolean {
  const between = stepsOfTrail(trail)
    .filter((step) => isOutside(trap, file, step))
    .slice(0, -1);
  if (!isClientError(error.status) || between.length === 0) return false;
  return OF_VALIDATION.has(error.status ?? 0) || between.some((step) => isInBranch(file, step));
}
