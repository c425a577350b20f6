import type { TSESTree } from "@typescript-eslint/utils";
import { calleeName, callOfName, receiverOf, unwrap, withWrappers, type Node } from "./ast.ts";

type Call = TSESTree.CallExpression;

/** Whether a call is `a.then(…)`, `a.catch(…)` or `a.finally(…)`. */
export function isLink(call: Call): boolean {
  const name = calleeName(call);
  return (name === "then" || name === "catch" || name === "finally") && !!receiverOf(call);
}

/** The call of a method on an expression. */
export function methodCalledOn(node: Node): Call | undefined {
  const receiver = withWrappers(node);
  const { parent } = receiver;
  const isObject = parent?.type === "MemberExpression" && parent.object === receiver;
  return isObject ? callOfName(parent.property) : undefined;
}

/** The `.then(…)`, `.catch(…)` or `.finally(…)` that is called on an expression. */
export function nextLinkOf(node: Node): Call | undefined {
  const next = methodCalledOn(node);
  return next && isLink(next) ? next : undefined;
}

/** The last link of the chain that an expression is part of. */
export function endOfChain(node: Node): Node {
  let end = node;
  for (let next = nextLinkOf(end); next; next = nextLinkOf(end)) end = next;
  return withWrappers(end);
}

function isAbsent(node: Node | undefined): boolean {
  if (node?.type === "Literal") return node.raw === "null";
  return !node || (node.type === "Identifier" && node.name === "undefined");
}

/** The function that a link runs on a rejection. `.catch(undefined)` has none. */
export function rejectionCallbackOf(link: Call): Node | undefined {
  const name = calleeName(link);
  const given = name === "catch" ? link.arguments.at(-1) : link.arguments[1];
  return name === "finally" || isAbsent(given && unwrap(given)) ? undefined : given;
}

/** Whether the code around a promise waits for it, or hands it to a caller who may. */
export function isWaitedFor(promise: Node): boolean {
  const node = endOfChain(promise);
  const { parent } = node;
  switch (parent?.type) {
    case "ExpressionStatement":
    case "UnaryExpression":
      return false;
    case "ConditionalExpression":
    case "LogicalExpression":
    case "SequenceExpression":
    case "ArrayExpression":
    case "CallExpression":
      return isWaitedFor(parent);
    case "ArrowFunctionExpression":
      // onClick={() => save().catch(noop)}, but not Promise.all(ids.map((id) => save(id).catch(noop)))
      if (parent.parent.type === "CallExpression")
        return /map|then/i.test(calleeName(parent.parent) ?? "") && isWaitedFor(parent.parent);
      return parent.parent.type !== "JSXExpressionContainer";
    default:
      return true;
  }
}

/** Whether the chain that ends in an expression has a rejection callback, even one that rethrows. */
export function hasOwnHandler(written: Node): boolean {
  const node = unwrap(written);
  if (node.type !== "CallExpression" || !isLink(node)) return false;
  const receiver = receiverOf(node);
  return rejectionCallbackOf(node) !== undefined || (!!receiver && hasOwnHandler(receiver));
}
