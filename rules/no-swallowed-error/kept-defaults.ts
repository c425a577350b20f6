import type { TSESTree } from "@typescript-eslint/utils";
import { ancestors, calleeName, contains, ownNodes, type Node } from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** `let port = 80; try { port = read(); } catch {}`, or the same with `if (!port)` after it. */
export function leavesFallbackValue(file: SourceFile, { parent }: TSESTree.CatchClause): boolean {
  const last = ownNodes([parent.block]).findLast((node) => node.type === "ExpressionStatement");
  const assigned =
    last?.expression.type === "AssignmentExpression" &&
    last.expression.operator !== "+=" &&
    last.expression.left;
  const isPattern =
    assigned && (assigned.type === "ObjectPattern" || assigned.type === "ArrayPattern");
  const target = isPattern
    ? ownNodes([assigned]).findLast(({ type }) => type === "Identifier")
    : assigned;
  const variable = target ? variableOf(file, target) : undefined;
  if (!variable || variable.identifiers.some((name) => contains(parent, name))) return false;
  const next = variable.references.find(({ identifier }) => identifier.range[0] > parent.range[1]);
  const isTested = (node: Node): boolean =>
    node.type === "LogicalExpression" ||
    (node.parent?.type === "IfStatement" && node.parent.test === node) ||
    (node.type === "CallExpression" && calleeName(node) === "expect") ||
    (node.type === "AssignmentExpression" &&
      (node.operator !== "=" || node.right.type === "LogicalExpression"));
  return (
    variable.references.some((reference) => reference.init) ||
    (!!next && [next.identifier, ...ancestors(next.identifier)].some(isTested))
  );
}
