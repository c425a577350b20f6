import type { TSESTree } from "@typescript-eslint/utils";
import { ancestors, contains, ownNodes, type Node } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import { oncePerNode, type SourceFile } from "../../syntax/source-file.ts";

/** `catch (error) { if (options.strict) throw error; }` */
const rethrowsOnRequest = oncePerNode((file, handler: TSESTree.CatchClause): boolean => {
  const reads = (handler.param && variableOf(file, handler.param)?.references) ?? [];
  const isOption = (node: Node): boolean =>
    node.type === "IfStatement" &&
    contains(handler, node) &&
    !reads.some(({ identifier }) => contains(node.test, identifier));
  const throws = ownNodes([handler.body]).filter(({ type }) => type === "ThrowStatement");
  return throws.length > 0 && throws.every((each) => ancestors(each).some(isOption));
});

function isArm(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === "IfStatement" || parent?.type === "ConditionalExpression")
    return parent.test !== node;
  return parent?.type === "SwitchCase" || parent?.type === "CatchClause";
}

/**
 * Whether a failure gets from a node to the top only in some branch. The condition around a `throw`
 * does not count, since nearly each has one.
 */
export function isInBranch(file: SourceFile, start: Node, top: Node): boolean {
  for (let node = start; node !== top && node.parent; node = node.parent) {
    const { parent } = node;
    const handler = parent.type === "TryStatement" && parent.block === node && parent.handler;
    if (handler && rethrowsOnRequest(file, handler)) return true;
    if (start.type !== "ThrowStatement" && isArm(node)) return true;
  }
  return false;
}
