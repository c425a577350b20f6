import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { stepsIn } from "../../src/analysis/handlers/reactions.ts";
import { ownNodes, receiverOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import { isLink } from "../../src/syntax/promise-chains.ts";

/** The `try`, or the call, that a handler belongs to. */
export function attemptOf({ kind, node }: Handler): Node {
  return kind === "catch" ? node.parent : node;
}

/** The one expression whose failure a handler takes, without its `await`. */
export function guardedBy(handler: Handler): Node | undefined {
  if (handler.kind !== "catch") {
    return handler.kind === "callback" ? receiverOf(handler.node) : undefined;
  }
  const [only, ...others] = stepsIn(handler.node.parent.block);
  if (only?.type !== "ExpressionStatement" || others.length > 0) return undefined;
  const expression = unwrap(only.expression);
  return expression.type === "AwaitExpression" ? unwrap(expression.argument) : expression;
}

/** The promise that a chain starts from, and the callbacks that follow it. */
export function chainOf(end: Node): { start: Node; callbacks: Node[] } {
  const link = unwrap(end);
  const receiver = link.type === "CallExpression" && isLink(link) && receiverOf(link);
  if (!receiver) return { start: link, callbacks: [] };
  const { start, callbacks } = chainOf(receiver);
  return { start, callbacks: [...callbacks, ...link.arguments] };
}

/** How many things a `try` waits for, each of which may fail for a reason of its own. */
export function awaitsUnder({ kind, node }: Handler): number {
  const nodes = kind === "catch" ? ownNodes([node.parent.block]) : [];
  return nodes.filter(({ type }) => type === "AwaitExpression").length;
}
