import { speaksOfNotWaiting } from "../../src/analysis/comments/wording.ts";
import { ANNOUNCES, NEXT_RENDER, PAUSE } from "../../src/libraries/conventions.ts";
import { ancestors, calleeName, receiverOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import { startWithComments } from "../../src/syntax/leading-comments.ts";
import { isLink } from "../../src/syntax/promise-chains.ts";
import { lineEndAt, type SourceFile } from "../../src/syntax/source-file.ts";
import type { EscapedPromise } from "./exits.ts";

function isRemarkedOn(file: SourceFile, statement: Node): boolean {
  const [start, end] = statement.range;
  return (
    speaksOfNotWaiting(file, startWithComments(file, start), start) ||
    speaksOfNotWaiting(file, end, lineEndAt(file, end))
  );
}

/** `tick().then(scroll)` is a timer: all that it does is meant to happen after the block. */
function isTimer(node: Node | undefined): boolean {
  if (node?.type !== "CallExpression") return false;
  if (isLink(node)) return isTimer(receiverOf(node));
  return [PAUSE, NEXT_RENDER].some((pattern) => pattern.test(calleeName(node) ?? ""));
}

/** `cache.put(request, response.clone())` would hold back the response until all its body is stored. */
function cachesCopy(call: Node): boolean {
  const copy = call.type === "CallExpression" && calleeName(call) === "put" && call.arguments[1];
  return !!copy && copy.type === "CallExpression" && calleeName(copy) === "clone";
}

/** Whether a promise is left to run on purpose: a comment says so, or it is an event or a timer. */
export function isBackgroundWork(file: SourceFile, { node, how, guard }: EscapedPromise): boolean {
  if (how === "neverRuns") return false;
  const call = unwrap(node);
  const isAnnouncement = call.type === "CallExpression" && ANNOUNCES.test(calleeName(call) ?? "");
  if (how === "dropped" && (isAnnouncement || isTimer(call) || cachesCopy(call))) return true;
  return ancestors(node)
    .filter(
      ({ type, range }) =>
        type.endsWith("Statement") && range[0] >= (guard.parent ?? guard).range[0],
    )
    .some((statement) => isRemarkedOn(file, statement));
}
