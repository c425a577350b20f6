import type { TSESTree } from "@typescript-eslint/utils";
import { mayReject, rejectionOfCalling } from "../../src/analysis/promises/rejections.ts";
import { functionCalledBy } from "../../src/graph/callees.ts";
import {
  calleeName,
  dottedName,
  ownNodes,
  receiverOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import {
  constantValue,
  importOf,
  isGlobal,
  platformNameOf,
  variableOf,
} from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** Libraries and cursors have a `map` and a `forEach` that do wait. Theirs come from a module. */
function isOnList(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const receiver = receiverOf(call);
  if (!receiver || call.arguments.length !== 1) return false;
  const { root } = dottedName(receiver);
  const source = importOf(file, root)?.source;
  return !isGlobal(file, root, "Promise") && (source === undefined || source.startsWith("."));
}

/** `items.forEach(async …)` and `items.map(async …)`, whose promises nothing gathers. */
export function loosePromisesAt(file: SourceFile, written: Node): "forEach" | "map" | undefined {
  const value = unwrap(written);
  const isAwaited = value.type === "AwaitExpression";
  const list = isAwaited ? unwrap(value.argument) : value;
  const isOnlyRead = variableOf(file, list)?.references.length === 2;
  const call = isAwaited && isOnlyRead ? constantValue(file, list) : list;
  const name = call.type === "CallExpression" ? calleeName(call) : undefined;
  if (call.type !== "CallExpression" || (name !== "forEach" && name !== "map")) return undefined;
  const [callback] = call.arguments;
  if (!callback || !isOnList(file, call) || !mayReject(rejectionOfCalling(file, callback)))
    return undefined;
  if (name === "map") return name;
  return functionCalledBy(file, callback)?.summary.isAsync ? name : undefined;
}

/** `await Promise.allSettled(…)` as a statement, where the catch has no other `await` to serve. */
export function dropsOutcomes(file: SourceFile, expression: Node, block: Node): boolean {
  const call = expression.type === "AwaitExpression" ? unwrap(expression.argument) : undefined;
  return (
    call?.type === "CallExpression" &&
    calleeName(call) === "allSettled" &&
    platformNameOf(file, call.callee) === "Promise.allSettled" &&
    ownNodes([block]).every((node) => node.type !== "AwaitExpression" || node === expression)
  );
}
