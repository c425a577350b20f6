import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { isLogging, showsFailure } from "../../src/analysis/handlers/reactions.ts";
import { functionBehind } from "../../src/analysis/paths/routes.ts";
import { RECORDS_ERROR } from "../../src/libraries/conventions.ts";
import type { Escape } from "../../src/libraries/known-error.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { importEdits } from "../../src/rewrite/imports/import-edits.ts";
import { libraryNamesAt } from "../../src/rewrite/imports/library-names.ts";
import { moduleKindOf } from "../../src/rewrite/imports/module-kind.ts";
import { indentationAt, startsLikeContinuation, styleOf } from "../../src/rewrite/style.ts";
import { bindError } from "../../src/rewrite/suggestions/error-binding.ts";
import { appendTo, isOneLine } from "../../src/rewrite/suggestions/throw-edits.ts";
import { calleeName, contains, ownNodes, type Node } from "../../src/syntax/ast.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import { awaitsIn } from "../../src/syntax/flow.ts";
import { startWithComments } from "../../src/syntax/leading-comments.ts";
import { commentsBetween, textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { escapeOf } from "./escape-names.ts";
import type { Masked } from "./masked-errors.ts";

/** Whether a step does more than tell of the failure, and so may be cleanup that must still run. */
function mayCleanUp(file: SourceFile, step: Node): boolean {
  if (step.type === "VariableDeclarator") return awaitsIn([step]);
  const records = step.type === "CallExpression" && RECORDS_ERROR.test(calleeName(step) ?? "");
  return !(records || isLogging(file, step) || showsFailure(file, step));
}

/** A throw in place of a response is right only where something above is known to answer it. */
function isAnsweredAbove({ thrown: { error }, routes, becomes }: Masked): boolean {
  const isRouters = error.isControlFlow === true;
  const throwsAlready =
    becomes === "server error" && routes.every(({ ending }) => ending === "throws");
  return isRouters || throwsAlready;
}

/** The statements that rethrow, and the imports that they need. */
function rethrowsOf(
  file: SourceFile,
  escapes: readonly Escape[],
  error: string,
  at: Node,
): { lines: string[]; imports: Edit[] } | undefined {
  const lines = new Set<string>();
  const imports: Edit[] = [];
  for (const module of new Set(escapes.map((escape) => escape.module))) {
    const names = module === undefined ? undefined : libraryNamesAt(file, module, at);
    for (const { by, name } of escapes.filter((escape) => escape.module === module)) {
      const local = names?.nameOf(name) ?? name;
      const test = by === "class" ? `${error} instanceof ${local}` : `${local}(${error})`;
      lines.add(by === "call" ? test : `if (${test}) throw ${error}`);
    }
    if (module === undefined || !names?.missing.length) continue;
    const isTaken = names.missing.some(({ exported, local }) => exported !== local);
    if (isTaken || moduleKindOf(file) === "script") return undefined;
    imports.push(...importEdits(file, module, names.missing, at));
  }
  return { lines: [...lines], imports };
}

function insertLines(
  file: SourceFile,
  owner: ErrorOwner,
  lines: string[],
  next?: Node,
): Edit[] | undefined {
  const { eol, indent, semicolon } = styleOf(file);
  const { body } = owner;
  if (body.type !== "BlockStatement") {
    const arrow = file.text.lastIndexOf("=>", body.range[0]) + "=>".length;
    const hasComments = commentsBetween(file, owner.range[0], owner.range[1]).length > 0;
    if (hasComments || !isOneLine(file, body)) return undefined;
    const outer = eol + indentationAt(file, owner.range[0]);
    const statements = [...lines, `return ${textOf(file, body)}`];
    const inner = statements.map((line) => outer + indent + line + semicolon).join("");
    return [{ range: [arrow, owner.range[1]], text: ` {${inner}${outer}}` }];
  }
  if (!next)
    return [
      appendTo(
        file,
        body,
        lines.map((line) => line + semicolon),
      ),
    ];
  const start = startWithComments(file, next.range[0]);
  const opensLine = /(?:^|\n)[ \t]*$/.test(file.text.slice(body.range[0], start));
  const end = startsLikeContinuation(file, next.range[0]) ? ";" : semicolon;
  const after = opensLine ? end + eol + indentationAt(file, start) : "; ";
  return [insertAt(start, lines.map((line) => line + after).join(""))];
}

/** Rethrows the masked errors before the handler does anything about them. */
export function letThrough(
  file: SourceFile,
  handler: Handler,
  masked: readonly Masked[],
): Edit[] | undefined {
  const owner = handler.kind === "catch" ? handler.node : functionBehind(file, handler.callback);
  // A named handler serves other code too.
  if (!owner || !contains(handler.node, owner) || !masked.every(isAnsweredAbove)) return undefined;
  const statements = owner.body.type === "BlockStatement" ? owner.body.body : [];
  const routes = masked.flatMap((each) => each.routes);
  const cleansUp = routes.some(({ steps }) => steps.some((step) => mayCleanUp(file, step)));
  const next = statements.at(cleansUp ? -1 : 0);
  if (cleansUp) {
    // After a failure the cleanup must run first. After a redirect, nobody knows whether it should.
    const isLastExit = (end: Node): boolean =>
      !!next && contains(next, end) && !ownNodes([next]).some(({ type }) => type === "IfStatement");
    const areFailures = masked.every(({ becomes }) => becomes === "server error");
    if (!areFailures || !routes.every(({ end }) => isLastExit(end))) return undefined;
  }
  const at = next ?? owner.body;
  const escapes = masked.flatMap(({ thrown }) => escapeOf(file, thrown.error, at) ?? []);
  const bound = escapes.length === masked.length ? bindError(file, owner, at) : undefined;
  const rethrows = bound && rethrowsOf(file, escapes, bound.name, at);
  const inserted = rethrows && insertLines(file, owner, rethrows.lines, next);
  return inserted && [...rethrows.imports, ...bound.edits, ...inserted];
}
