import type { TSESTree } from "@typescript-eslint/utils";
import { isIgnoreComment, lineIgnoredBy } from "../syntax/ignore-comments.ts";
import {
  commentsBetween,
  lineEndAt,
  offsetAt,
  positionOf,
  type SourceFile,
} from "../syntax/source-file.ts";
import { checkRange, classNamesOf, flatten } from "./clauses/matchers.ts";
import { commentsIn, type Piece } from "./clauses/pieces.ts";
import { isWithin, type Range } from "./edits.ts";
import { checksIn, piecesOf, type Move } from "./move.ts";
import type { Position } from "./position.ts";
import { skip, type Skip } from "./skips.ts";
import { lineStartAt } from "./style.ts";

const NEXT_LINE =
  /^[\s*/]*(?:\w+-disable-next-line|@ts-(?:expect-error|ignore)|(?:biome|deno-lint)-ignore|\$Flow|(?:istanbul|c8|v8) ignore)/;
const SAME_LINE = /^\s*\w+-disable-line/;
const REGION = /^\s*(?:es|ox)lint-(?:disable|enable)(?:\s|$)/;

export function governsNextLine(comment: TSESTree.Comment): boolean {
  return NEXT_LINE.test(comment.value) || isIgnoreComment(comment);
}

function isDirective(comment: TSESTree.Comment): boolean {
  return governsNextLine(comment) || SAME_LINE.test(comment.value) || REGION.test(comment.value);
}

export function holdsDirective(file: SourceFile, range: Range): boolean {
  return commentsIn(file, range).some(isDirective);
}

/** The comments of the site that no callback carries along. */
export function looseComments(move: Move): TSESTree.Comment[] {
  const { file } = move;
  const carried = [
    ...piecesOf(move).map(({ range }) => range),
    ...(move.promise ? [move.promise.value.range] : []),
    ...checksIn(move).map((node) => checkRange(file, node)),
    ...classNamesOf(flatten(move.arms.flatMap((arm) => arm.matchers))).map(({ range }) => range),
  ];
  return commentsIn(file, move.range).filter(
    (comment) => !carried.some((range) => isWithin(range, comment)),
  );
}

/** Whether the line that a directive governs stays in one piece with it. */
function keepsItsLine(file: SourceFile, piece: Piece, comment: TSESTree.Comment): boolean {
  const [start, end] = comment.range;
  if (SAME_LINE.test(comment.value)) return lineStartAt(file, start) > piece.range[0];
  if (!governsNextLine(comment)) return true;
  const nextLine = /.*\s*(.*)/y;
  // Our own comment reaches past the comments below it.
  const ignored = lineIgnoredBy(file, comment);
  const from = ignored ? lineEndAt(file, offsetAt(file, { line: ignored - 1, column: 1 })) : end;
  nextLine.lastIndex = from;
  const [whole = "", line = ""] = nextLine.exec(file.text) ?? [];
  return line !== "" && from + whole.trimEnd().length <= piece.range[1];
}

/** A directive on or just above the first line of a range. */
function directiveAt(file: SourceFile, offset: number): TSESTree.Comment | undefined {
  const { line } = positionOf(file, offset);
  return commentsBetween(file, Math.max(0, offset - 400), offset + 400).find((comment) => {
    if (lineIgnoredBy(file, comment) === line) return true;
    const distance = line - positionOf(file, comment.range[1]).line;
    return distance === 1
      ? governsNextLine(comment)
      : distance === 0 && SAME_LINE.test(comment.value);
  });
}

/** Lint and compiler directives must keep governing the same code. */
export function directiveSkip(move: Move, position: Position): Skip | undefined {
  const { file } = move;
  const declaration = position.kind === "assignment" ? position.declaration?.range : undefined;
  const inPieces = piecesOf(move).flatMap((piece) =>
    commentsIn(file, piece.range).filter(
      // The loop's `await` is now the call's, on another line.
      (comment) =>
        isDirective(comment) &&
        (!keepsItsLine(file, piece, comment) || comment.value.includes("no-await-in-loop")),
    ),
  );
  const onChangedLines = [
    move.anchor.range,
    move.promise?.call.range,
    move.promise?.holder?.statement.range,
    declaration,
  ].flatMap((range) => (range && directiveAt(file, range[0])) ?? []);
  const inChecks = checksIn(move).flatMap((node) => commentsIn(file, checkRange(file, node)));
  // A silenced error may move to the call, or vanish with the type that the error had.
  const ofCompiler = commentsIn(file, move.range).filter(
    (comment) => isDirective(comment) && comment.value.includes("@ts-"),
  );
  const [directive] = [
    ...inPieces,
    ...onChangedLines,
    ...ofCompiler,
    ...[...looseComments(move), ...inChecks].filter(isDirective),
  ];
  return (
    directive &&
    skip(
      "directive-comment",
      `The directive comment on line ${positionOf(file, directive.range[0]).line} applies to a line that would change. Move it onto a line inside a branch, or remove it.`,
    )
  );
}
