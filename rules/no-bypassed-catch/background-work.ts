import { speaksOfNotWaiting } from "../../src/analysis/comments/wording.ts";
import { ANNOUNCES } from "../../src/analysis/conventions.ts";
import { ancestors, calleeName, unwrap, type Node } from "../../src/syntax/ast.ts";
import { startWithComments } from "../../src/syntax/leading-comments.ts";
import { lineEndAt, type SourceFile } from "../../src/syntax/source-file.ts";
import type { EscapedPromise } from "./escaped-promises.ts";

function isRemarkedOn(file: SourceFile, statement: Node): boolean {
  const [start, end] = statement.range;
  return (
    speaksOfNotWaiting(file, startWithComments(file, start), start) ||
    speaksOfNotWaiting(file, end, lineEndAt(file, end))
  );
}

/** Whether a promise is left to run on purpose: a comment says so, or it only announces an event. */
export function isBackgroundWork(file: SourceFile, { node, how, guard }: EscapedPromise): boolean {
  const call = unwrap(node);
  const isAnnouncement = call.type === "CallExpression" && ANNOUNCES.test(calleeName(call) ?? "");
  if (how === "dropped" && isAnnouncement) return true;
  return ancestors(node)
    .filter(
      ({ type, range }) =>
        type.endsWith("Statement") && range[0] >= (guard.parent ?? guard).range[0],
    )
    .some((statement) => isRemarkedOn(file, statement));
}
