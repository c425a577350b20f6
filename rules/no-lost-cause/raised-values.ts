import { resultsOf } from "../../src/analysis/error-flow/new-errors.ts";
import { makerOf } from "../../src/analysis/error-flow/trace.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { nodesOfHandler } from "../../src/analysis/handlers/reactions.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import { calleeName, isFunction, withWrappers, type Node } from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** Whether a name is the second parameter of a promise's executor. */
function isRejecter(file: SourceFile, name: Node): boolean {
  const { node: executor, name: declared } = variableOf(file, name)?.defs[0] ?? {};
  if (!executor || !isFunction(executor) || executor.params[1] !== declared) return false;
  return executor.parent.type === "NewExpression" && calleeName(executor.parent) === "Promise";
}

/** `throw value`, `Promise.reject(value)` and a promise's `reject(value)` */
function valueRaisedBy(file: SourceFile, node: Node): Node | undefined {
  if (node.type === "ThrowStatement") return node.argument;
  if (node.type !== "CallExpression") return undefined;
  const rejects = calleeName(node) === "reject" || isRejecter(file, node.callee);
  return rejects ? node.arguments[0] : undefined;
}

export function valuesRaisedIn(file: SourceFile, owner: ErrorOwner): Node[] {
  return nodesOfHandler(owner).flatMap((node) => valueRaisedBy(file, node) ?? []);
}

/** What a handler returns for others to throw: in `throwing(make)`, or under `throw matchError(…)`. */
export function resultsRaisedFrom(file: SourceFile, handler: Handler): Node[] {
  const maker = makerOf(file, handler);
  if (maker) return resultsOf(maker);
  if (handler.kind !== "clause" || !handler.owner) return [];
  const dispatch = libraryCallOf(file, handler.node.parent);
  const result = dispatch?.name === "matchError" ? withWrappers(dispatch.node) : undefined;
  const isRaised = result?.parent && valueRaisedBy(file, result.parent) === result;
  return isRaised ? resultsOf(handler.owner) : [];
}
