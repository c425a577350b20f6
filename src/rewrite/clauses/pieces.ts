import { statementsOf, type Node } from "../../syntax/ast.ts";
import { isError } from "../../syntax/caught-error.ts";
import { canComplete } from "../../syntax/flow.ts";
import { commentsBetween, type SourceFile } from "../../syntax/source-file.ts";
import { endsInNever } from "../closing-calls.ts";
import type { Range } from "../edits.ts";
import type { Site } from "../sites.ts";

/** Statements that become the body of one callback. */
export interface Piece {
  readonly statements: readonly Node[];
  /** Their text, with the comments around them and without braces. */
  readonly range: Range;
  /** Whether it gains the `throw error` that it used to run on into. */
  readonly rethrows: boolean;
  /** Whether it ends in a call that never returns. */
  readonly halts: boolean;
}

function pieceOf(file: SourceFile, statements: readonly Node[], range: Range): Piece {
  return {
    statements,
    range,
    rethrows: false,
    halts: endsInNever(file, statements) && canComplete(statements),
  };
}

export function commentsIn(file: SourceFile, [start, end]: Range): SourceFile["comments"] {
  return commentsBetween(file, start, end);
}

/** The end of a statement, or of the comment that follows it on its line. */
function endWithComment(file: SourceFile, { range: [, end] }: Node): number {
  const comment = /[ \t]*(?:\/\/.*|\/\*.*?\*\/)/y;
  comment.lastIndex = end;
  return end + (comment.exec(file.text)?.[0].length ?? 0);
}

/** The start of a bare body, or of the comments between it and its `if (…)` or `else`. */
function startOfBareBody(file: SourceFile, body: Node): number {
  let start = body.range[0];
  for (const { range } of commentsBetween(file, body.parent?.range[0] ?? start, start).reverse()) {
    if (file.text.slice(range[1], start).trim() !== "") break;
    start = range[0];
  }
  return start;
}

export function pieceOfBody(file: SourceFile, body: Node): Piece {
  const range: Range =
    body.type === "BlockStatement"
      ? [body.range[0] + 1, body.range[1] - 1]
      : [startOfBareBody(file, body), endWithComment(file, body)];
  return pieceOf(file, statementsOf(body), range);
}

/** What follows one of a piece's statements. */
export function pieceAfter(file: SourceFile, whole: Piece, statement: Node): Piece {
  const statements = whole.statements.filter(({ range }) => range[0] >= statement.range[1]);
  return pieceOf(file, statements, [endWithComment(file, statement), whole.range[1]]);
}

export function pieceOfPrelude({ file, owner, prelude }: Site): Piece | undefined {
  const last = prelude.at(-1);
  return last && pieceOf(file, prelude, [owner.body.range[0] + 1, endWithComment(file, last)]);
}

export function completes(piece: Piece): boolean {
  return !piece.rethrows && !piece.halts && canComplete(piece.statements);
}

export function onlyRethrows({ error }: Site, { statements, rethrows }: Piece): boolean {
  const [only, ...others] = statements;
  if (!only) return rethrows;
  return others.length === 0 && only.type === "ThrowStatement" && isError(error, only.argument);
}
