import type { TSESTree } from "@typescript-eslint/utils";
import { calleeName, callOfName, isFunction, withWrappers, type Node } from "./ast.ts";
import { isLink } from "./promise-chains.ts";

/**
 * What becomes of a promise and of its value: nobody reads it, `void` says so, it is read or kept
 * here, or it goes to other code that may or may not read it.
 */
export type ValueFate = "dropped" | "voided" | "used" | "passed-on";

function fateInChain(next: TSESTree.CallExpression, isAwaited: boolean): ValueFate {
  if (calleeName(next) !== "then") return fateOf(next, isAwaited);
  const [callback] = next.arguments;
  if (!callback || !isFunction(callback) || callback.params.length > 0) return "used";
  return fateOf(next) === "voided" ? "voided" : "dropped";
}

function fateInList(list: TSESTree.ArrayExpression): ValueFate {
  const { parent } = list;
  const isCombined =
    parent.type === "CallExpression" &&
    /^(?:all|allSettled|race|any)$/.test(calleeName(parent) ?? "");
  return isCombined ? fateOf(parent) : "passed-on";
}

export function fateOf(promise: Node, isAwaited = false): ValueFate {
  const node = withWrappers(promise);
  const { parent } = node;
  switch (parent?.type) {
    case "ExpressionStatement":
      return "dropped";
    case "UnaryExpression":
      return parent.operator === "void" ? "voided" : "used";
    case "AwaitExpression":
      return fateOf(parent, true);
    case "LogicalExpression":
      return parent.right === node ? fateOf(parent, isAwaited) : "used";
    case "ConditionalExpression":
      return parent.test === node ? "used" : fateOf(parent, isAwaited);
    case "SequenceExpression":
      return parent.expressions.at(-1) === node ? fateOf(parent, isAwaited) : "dropped";
    case "MemberExpression": {
      const next = callOfName(parent.property);
      const isChained = next && isLink(next);
      return isChained ? fateInChain(next, isAwaited) : "used";
    }
    case "ArrayExpression":
      return isAwaited ? "used" : fateInList(parent);
    case "CallExpression":
      return isAwaited ? "used" : "passed-on";
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return "passed-on";
    default:
      return "used";
  }
}
