import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestors,
  contains,
  descendants,
  isDeferred,
  isFunction,
  ownNodes,
  type Node,
} from "./ast.ts";

type Jump = TSESTree.BreakStatement | TSESTree.ContinueStatement;

const HOLDS_STATEMENTS: ReadonlySet<string> = new Set([
  ...[
    "Block",
    "DoWhile",
    "For",
    "ForIn",
    "ForOf",
    "If",
    "Labeled",
    "Switch",
    "Try",
    "While",
    "With",
  ].map((kind) => `${kind}Statement`),
  "CatchClause",
  "Program",
  "SwitchCase",
]);

export function isLoop(node: Node): boolean {
  return (
    node.type === "ForStatement" ||
    node.type === "ForInStatement" ||
    node.type === "ForOfStatement" ||
    node.type === "WhileStatement" ||
    node.type === "DoWhileStatement"
  );
}

export function isJump(node: Node): node is Jump {
  return node.type === "BreakStatement" || node.type === "ContinueStatement";
}

/** The loop, switch or label that a `break` or `continue` belongs to. */
export function targetOf(jump: Jump): Node | undefined {
  return ancestors(jump).find((node) =>
    jump.label
      ? node.type === "LabeledStatement" && node.label.name === jump.label.name
      : isLoop(node) || (node.type === "SwitchStatement" && jump.type === "BreakStatement"),
  );
}

/** The `break` and `continue` statements that leave the given statements. */
export function jumpsOutOf(statements: readonly Node[]): Jump[] {
  return ownStatements(statements)
    .filter(isJump)
    .filter((jump) => {
      const target = targetOf(jump);
      return !target || !statements.some((statement) => contains(statement, target));
    });
}

/** Expressions hold no statements that run with them, so most nodes need no look. */
function ownStatements(roots: readonly Node[]): Node[] {
  return descendants(roots, (node) => !HOLDS_STATEMENTS.has(node.type));
}

export function returnsIn(statements: readonly Node[]): TSESTree.ReturnStatement[] {
  return ownStatements(statements).filter((node) => node.type === "ReturnStatement");
}

export function awaitsIn(nodes: readonly Node[]): boolean {
  return ownNodes(nodes).some(
    (node) =>
      node.type === "AwaitExpression" ||
      (node.type === "ForOfStatement" && node.await) ||
      (node.type === "VariableDeclaration" && node.kind === "await using"),
  );
}

function isBrokenOutOf(statement: Node): boolean {
  return ownStatements([statement]).some(
    (node) => node.type === "BreakStatement" && targetOf(node) === statement,
  );
}

function isEndless(test: Node | null): boolean {
  return !test || (test.type === "Literal" && test.value === true);
}

function completes(statement: Node): boolean {
  switch (statement.type) {
    case "ReturnStatement":
    case "ThrowStatement":
    case "BreakStatement":
    case "ContinueStatement":
      return false;
    case "BlockStatement":
      return canComplete(statement.body);
    case "IfStatement":
      return (
        !statement.alternate || completes(statement.consequent) || completes(statement.alternate)
      );
    case "TryStatement":
      return (
        (!statement.finalizer || completes(statement.finalizer)) &&
        (completes(statement.block) || (!!statement.handler && completes(statement.handler.body)))
      );
    case "SwitchStatement":
      return (
        statement.cases.every((branch) => branch.test) ||
        canComplete(statement.cases.at(-1)?.consequent ?? []) ||
        isBrokenOutOf(statement)
      );
    case "LabeledStatement":
      return completes(statement.body) || isBrokenOutOf(statement);
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return !isEndless(statement.test) || isBrokenOutOf(statement);
    default:
      return true;
  }
}

/** Whether some path runs off the end of the statements. Every call is taken to return. */
export function canComplete(statements: readonly Node[]): boolean {
  return statements.every(completes);
}

/** Whether running off the end of a statement is the same as returning nothing. */
export function endsFunction(statement: Node): boolean {
  const { parent } = statement;
  switch (parent?.type) {
    case "BlockStatement":
      return (
        parent.body.at(-1) === statement && (isFunction(parent.parent) || endsFunction(parent))
      );
    case "IfStatement":
    case "CatchClause":
      return endsFunction(parent);
    case "TryStatement":
      return parent.finalizer !== statement && endsFunction(parent);
    default:
      return false;
  }
}

export function isUsing(node: Node | null): boolean {
  return node?.type === "VariableDeclaration" && node.kind.endsWith("using");
}

function declaresUsing(block: Node): boolean {
  if (block.type === "ForOfStatement") return isUsing(block.left);
  if (block.type === "ForStatement") return isUsing(block.init);
  return block.type === "BlockStatement" && block.body.some(isUsing);
}

/** Whether a statement runs something on every way out: a `finally`, a disposal or an iterator's `return`. */
export function cleansUp(node: Node): boolean {
  if (node.type === "TryStatement") return node.finalizer !== null;
  return node.type === "ForOfStatement" || declaresUsing(node);
}

/**
 * Whether `return promise` and `return await promise` differ at a node: a catch would see the
 * rejection, or a `finally`, a disposal or an iterator's `return` would wait for it.
 */
export function awaitingMatters(node: Node): boolean {
  let child = node;
  for (const parent of ancestors(node)) {
    if (isDeferred(parent)) break;
    if (declaresUsing(parent) || parent.type === "ForOfStatement") return true;
    if (parent.type === "TryStatement") {
      if (child === parent.block || (child === parent.handler && parent.finalizer)) return true;
    }
    child = parent;
  }
  return false;
}
