import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestors,
  childrenOf,
  enclosingFunction,
  receiverOf,
  type Node,
} from "../../syntax/ast.ts";
import { startWithComments } from "../../syntax/leading-comments.ts";
import { lineEndAt, type SourceFile } from "../../syntax/source-file.ts";
import type { Handler } from "../handlers/handlers.ts";
import { onlyLogs, stepsIn, stepsOf } from "../handlers/reactions.ts";
import { groupOf } from "../handlers/sibling-handlers.ts";
import {
  hasReasonBetween,
  logGivesReason,
  speaksOfIgnoring,
  speaksOfIgnoringFailure,
  speaksOfOtherErrors,
} from "./wording.ts";

function catchHasReason(file: SourceFile, { parent, range }: TSESTree.CatchClause): boolean {
  const blockEnd = parent.block.range[1];
  return (
    hasReasonBetween(file, blockEnd, lineEndAt(file, range[1])) ||
    speaksOfIgnoring(file, startWithComments(file, parent.range[0]), blockEnd)
  );
}

/** In `try { save()?.catch(noop); } catch { reason }`, one reason covers both ways to fail. */
function isInExcusedTry(file: SourceFile, call: Node): boolean {
  const block = ancestors(call).find(({ type }) => type === "BlockStatement");
  const statement = block?.parent;
  if (statement?.type !== "TryStatement" || statement.block !== block || !statement.handler)
    return false;
  const isEmpty = stepsOf(statement.handler).length === 0;
  return (
    stepsIn(statement.block).length === 1 && isEmpty && catchHasReason(file, statement.handler)
  );
}

/** The comments above the statement that holds a node. */
function rangeAboveStatement(file: SourceFile, node: Node): TSESTree.Range {
  const statement =
    ancestors(node).find(({ type }) => /(?:Statement|Declaration)$/.test(type)) ?? node;
  return [startWithComments(file, statement.range[0]), statement.range[0]];
}

/** Where the comments that lead up to `.name(…)` or `name(…)` begin. */
function startOfCall(file: SourceFile, call: TSESTree.CallExpression): number {
  return receiverOf(call)?.range[1] ?? startWithComments(file, call.range[0]);
}

/** A comment that stood above the first test of a cascade stands above a clause after a migration. */
function groupSpeaksOfOthers(file: SourceFile, handler: Handler): boolean {
  return (
    speaksOfOtherErrors(file, ...rangeAboveStatement(file, handler.node)) ||
    groupOf(file, handler).some(
      (clause) =>
        clause.kind === "clause" &&
        speaksOfOtherErrors(file, startOfCall(file, clause.node), clause.callback.range[0]),
    )
  );
}

const LISTS = /^(?:Program|BlockStatement|ClassBody|ObjectExpression|ArrayExpression|SwitchCase)$/;

/** What ends in a function and so stands for it: `export const run = …`, `wrap(…)`, a method. */
function holdersOf(node: Node): Node[] {
  const { parent } = node;
  if (!parent || LISTS.test(parent.type)) return [];
  const isLast = childrenOf(parent).every(({ range }) => range[1] <= node.range[1]);
  return isLast ? [parent, ...holdersOf(parent)] : [];
}

/** The comments above the statements around a node, up to and with those of its function. */
function isExcusedFromAbove(file: SourceFile, node: Node): boolean {
  const owner = enclosingFunction(node);
  const around = ancestors(node);
  const inner = around.slice(0, owner ? around.indexOf(owner) + 1 : undefined);
  const holders = owner ? holdersOf(owner).slice(0, 3) : [];
  return [...inner, ...holders].some(({ range: [start] }) =>
    speaksOfIgnoringFailure(file, startWithComments(file, start), start),
  );
}

/** Whether a comment in, beside or above a handler says why it drops the error. */
export function hasReason(file: SourceFile, handler: Handler): boolean {
  return hasReasonBeside(file, handler) || isExcusedFromAbove(file, handler.node);
}

function hasReasonBeside(file: SourceFile, handler: Handler): boolean {
  if (handler.owner && onlyLogs(file, handler.owner) && logGivesReason(handler.owner.body))
    return true;
  if (handler.kind === "catch") return catchHasReason(file, handler.node);
  if (handler.owner && hasReasonBetween(file, ...handler.owner.range)) return true;
  const { kind, node } = handler;
  if (hasReasonBetween(file, startOfCall(file, node), lineEndAt(file, node.range[1]))) return true;
  return kind === "callback"
    ? hasReasonBetween(file, ...rangeAboveStatement(file, node)) || isInExcusedTry(file, node)
    : groupSpeaksOfOthers(file, handler);
}
