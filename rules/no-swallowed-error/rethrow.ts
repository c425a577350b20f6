import { assertionOf } from "../../src/analysis/assertions/assertions.ts";
import { hasReason } from "../../src/analysis/comments/handler-excuses.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import {
  atMostLogs,
  isFollowedByMore,
  isLogging,
  namesInCallChain,
  nodesOfHandler,
  stepsOf,
  waitsToRetry,
} from "../../src/analysis/handlers/reactions.ts";
import { RESPONSE, SAYS_IT_GOES_ON, SHOWS_ANYTHING } from "../../src/libraries/conventions.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { bindError } from "../../src/rewrite/suggestions/error-binding.ts";
import { appendThrow, throwOf } from "../../src/rewrite/suggestions/throw-edits.ts";
import {
  ancestors,
  calleeName,
  enclosingFunction,
  siblingsOf,
  stringValue,
  type Node,
} from "../../src/syntax/ast.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import { isWaitedFor } from "../../src/syntax/promise-chains.ts";
import { commentsBetween, textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { hasFallbackAround, isRollback } from "./swallowing.ts";
import { tellsUser } from "./told-elsewhere.ts";

/** Makes `(…) => value` a block that throws. A value that is a call still runs first. */
function throwAfterExpression(
  file: SourceFile,
  owner: ErrorOwner,
  name: string,
): Edit[] | undefined {
  const { body } = owner;
  const isParenthesised = body.range[1] !== owner.range[1];
  if (isParenthesised || commentsBetween(file, ...body.range).length > 0) return undefined;
  const { eol, indent, semicolon } = styleOf(file);
  const outer = indentationAt(file, owner.range[0]);
  const isWork = body.type === "CallExpression" || body.type === "AwaitExpression";
  const lines = [...(isWork ? [textOf(file, body) + semicolon] : []), throwOf(file, name)];
  const text = `{${lines.map((line) => eol + outer + indent + line).join("")}${eol}${outer}}`;
  return isWork || body.type === "Literal" || body.type === "Identifier"
    ? [{ range: body.range, text }]
    : undefined;
}

/** Ends a handler with `throw error`. */
function rethrowAtEnd(file: SourceFile, owner: ErrorOwner): Edit[] | undefined {
  const binding = bindError(file, owner, owner.body);
  if (!binding) return undefined;
  const edits =
    owner.body.type === "BlockStatement"
      ? appendThrow(file, owner.body, binding.name)
      : throwAfterExpression(file, owner, binding.name);
  return edits && [...binding.edits, ...edits];
}

/** A response, a message on screen or a test's assertion is the outcome, and a throw would add a second. */
function isOutcome(file: SourceFile, node: Node): boolean {
  if (node.type !== "CallExpression") return false;
  return (
    RESPONSE.test(namesInCallChain(node.callee)[0] ?? "") ||
    SHOWS_ANYTHING.test(calleeName(node) ?? "") ||
    assertionOf(file, node) !== undefined
  );
}

/** Work in a handler, with more code behind it, may be a stand-in for that code to use. */
function preparesWhatFollows(file: SourceFile, { node }: Handler, owner: ErrorOwner): boolean {
  const nodes = nodesOfHandler(owner);
  if (nodes.some(isRollback) || stepsOf(owner).every((step) => atMostLogs(file, step)))
    return false;
  const statement = ancestors(node).find(({ type }) => type.endsWith("Statement"));
  const isInSameFunction = !!statement && enclosingFunction(statement) === enclosingFunction(node);
  return isInSameFunction && isFollowedByMore(statement);
}

/** Whether a throw would undo a recovery, below the `try` or in the handler, or belie its words. */
function meansToGoOn(file: SourceFile, handler: Handler, owner: ErrorOwner): boolean {
  const recovers = (node: Node): boolean =>
    waitsToRetry(node, owner) ||
    (node.type === "AwaitExpression" && !isLogging(file, node) && !isRollback(node.argument));
  const saysSo = (node: Node): boolean =>
    SAYS_IT_GOES_ON.test(
      node.type === "TemplateElement" ? node.value.raw : (stringValue(node) ?? ""),
    );
  return (
    hasFallbackAround(file, handler) ||
    hasReason(file, handler) ||
    tellsUser(file, handler) ||
    preparesWhatFollows(file, handler, owner) ||
    nodesOfHandler(owner).some((node) => recovers(node) || saysSo(node) || isOutcome(file, node))
  );
}

/** Not for a named function, which may have other callers, nor where it would be an unhandled rejection. */
export function rethrowIn(file: SourceFile, handler: Handler): Edit[] | undefined {
  const isInline = handler.kind === "catch" || handler.owner === handler.callback;
  const isAbandoned = handler.kind === "callback" && !isWaitedFor(handler.node);
  const { owner } = handler;
  if (!isInline || isAbandoned || !owner || meansToGoOn(file, handler, owner)) return undefined;
  return rethrowAtEnd(file, owner);
}

/** Only as the last statement of its block, since the rest would no longer run. */
export function throwForgotten(error: Node): Edit[] | undefined {
  const { parent } = error;
  const isLast = parent?.type === "ExpressionStatement" && siblingsOf(parent).at(-1) === parent;
  return isLast ? [insertAt(parent.range[0], "throw ")] : undefined;
}
