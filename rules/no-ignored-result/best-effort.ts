import { onlyLogs } from "../../src/analysis/handlers/reactions.ts";
import {
  ancestors,
  calleeName,
  enclosingFunction,
  siblingsOf,
  type Node,
} from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { FAILURE_SIDE, isSuccess } from "./own-results.ts";

/** Whether the nearest `catch` would let a thrown failure pass too, with a log line at most. */
function isUnderLenientCatch(file: SourceFile, call: Node): boolean {
  const guarded = ancestors(call).find(
    (node) => node.parent?.type === "TryStatement" && node.parent.block === node,
  );
  const handler = guarded?.parent?.type === "TryStatement" ? guarded.parent.handler : undefined;
  if (!handler || enclosingFunction(handler) !== enclosingFunction(call)) return false;
  return handler.body.body.length === 0 || onlyLogs(file, handler);
}

/** Whether the call stands in a branch that gives up anyway, and so claims no success. */
function isOnWayOut(call: Node): boolean {
  const statement = ancestors(call).find(({ type }) => type === "ExpressionStatement");
  const branch = statement?.parent?.parent;
  if (!statement || branch?.type !== "IfStatement") return false;
  const last = siblingsOf(statement).at(-1);
  if (last?.type !== "ReturnStatement") return last?.type === "ThrowStatement";
  return !!last.argument && tellsOfFailure(last.argument);
}

function tellsOfFailure(value: Node): boolean {
  if (value.type === "Literal") return !value.value;
  if (value.type === "ObjectExpression") return !isSuccess(value);
  return value.type === "CallExpression" && FAILURE_SIDE.test(calleeName(value) ?? "");
}

/** Whether the code around a dropped Result shows that its failure would change nothing. */
export function isBestEffort(file: SourceFile, call: Node): boolean {
  return isUnderLenientCatch(file, call) || isOnWayOut(call);
}
