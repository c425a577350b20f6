import { conditionOf } from "../../src/analysis/cascades/conditions.ts";
import { receivedError } from "../../src/analysis/handlers/error-parameter.ts";
import { combined } from "../../src/analysis/paths/answers.ts";
import { answerToTest } from "../../src/analysis/paths/unknown-error.ts";
import { ancestors, contains, statementsAfter, type Node } from "../../src/syntax/ast.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import type { Miss } from "./unmatched-path.ts";

/** In `if (error.code && error.code !== "EPIPE") log(error)`, the ignored error goes the way of the lost ones. */
export function isSharedWithExpected(
  file: SourceFile,
  owner: ErrorOwner,
  { node, taken, matchesExit }: Miss,
): boolean {
  const error = receivedError(file, owner);
  if (!error || node.type !== "IfStatement") return false;
  const { value } = combined(conditionOf(file, error, node.test), (test) => {
    const answer = answerToTest({ file, error, isAnError: true }, test);
    return answer.failed.length > 0 ? { value: !answer.value, failed: [] } : answer;
  });
  // After `if (isBusy(error) && attempt < 3) return retry()`, the last attempt is meant to fail.
  return value === undefined ? !matchesExit : value === (taken === node.consequent);
}

/** Whether a throw at the end of a statement would skip more of the handler than a `return`. */
export function skipsCleanup(owner: ErrorOwner, place: Node): boolean {
  for (const node of [place, ...ancestors(place)]) {
    if (node === owner.body || !contains(owner.body, node)) break;
    if (node.type === "SwitchCase") continue;
    if (node === place && node.type === "BlockStatement" && !canComplete([node])) break;
    const [next] = statementsAfter(node);
    if (next?.type === "ReturnStatement") break;
    if (next && next.type !== "BreakStatement") return true;
  }
  return false;
}
