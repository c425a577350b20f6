import { isGlobal } from "../syntax/bindings.ts";
import { returnsIn } from "../syntax/flow.ts";
import { textOf, type SourceFile } from "../syntax/source-file.ts";
import { classNamesOf, flatten } from "./clauses/matchers.ts";
import { completes, onlyRethrows, type Piece } from "./clauses/pieces.ts";
import type { Edit } from "./edits.ts";
import { branchesOf, type Move } from "./move.ts";
import { layoutOf } from "./print/layout.ts";
import { widthOf } from "./print/lines.ts";
import type { Proof } from "./proof.ts";
import { skip, type Skip } from "./skips.ts";
import { lineStartAt } from "./style.ts";

/** A longer block is the happy path, and reads worse for being indented into a callback. */
const LONGEST_BLOCK = 12;

/** What a formatter adds when it breaks a line that is too wide. */
const LINES_OF_A_BREAK = 2;

function lengthOf(file: SourceFile, text: string): number {
  const lines = text.split(/\r\n?|\n/);
  const tooWide = lines.filter((line) => widthOf(line) > layoutOf(file).width);
  return lines.length + tooWide.length * LINES_OF_A_BREAK;
}

export function addedLines(file: SourceFile, edits: readonly Edit[]): number {
  return edits
    .map(({ range: [start, end], text }) => {
      const before = file.text.slice(lineStartAt(file, start), start);
      return lengthOf(file, before + text) - lengthOf(file, before + file.text.slice(start, end));
    })
    .reduce((sum, lines) => sum + lines, 0);
}

export function hasLongBlock({ file, block }: Move): boolean {
  return (
    !!block &&
    file.text
      .slice(...block.range)
      .trim()
      .split("\n").length > LONGEST_BLOCK
  );
}

function endingOf(piece: Piece): string {
  if (returnsIn(piece.statements).length > 0) return "return";
  return completes(piece) ? "complete" : "throw";
}

function shapeLoss(move: Move): string | undefined {
  const { file, arms, block, classes } = move;
  const matchers = arms.flatMap((arm) => arm.matchers);
  if (classNamesOf(matchers).some((name) => isGlobal(file, name, "Error")))
    return "A clause would dispatch on bare `Error`";
  if (branchesOf(move).every((piece) => onlyRethrows(move, piece))) return "Every branch rethrows";
  if (hasLongBlock(move)) return "A long block would move into a callback";
  if (block) return matchers.length < Math.min(classes, 2) ? "It has one clause" : undefined;
  if (arms.length < 2) return "With one clause, `matchError` says no more than the `if`";
  const [working, ...others] = branchesOf(move).filter((piece) => !onlyRethrows(move, piece));
  if (others.length === 0 && working?.statements.some(({ type }) => type === "IfStatement"))
    return "The cascade would only move into one clause";
  const endings = branchesOf(move).map(endingOf);
  return new Set(endings).size === endings.length ? "No two branches end alike" : undefined;
}

/** The lines of a table that hold no clause: its opening, its error and its end. */
const FRAME_LINES = 3;

/** One class test around short branches reads better than rows that repeat it and must be wrapped. */
function wrapsRepeatedClass(move: Move, edits: readonly Edit[]): boolean {
  const { file, arms, block } = move;
  const names = arms.map((arm) => classNamesOf(flatten(arm.matchers))[0]);
  if (block || !names[0] || names.some((name) => name !== names[0])) return false;
  const branches = branchesOf(move);
  const isShort = ({ statements }: Piece): boolean =>
    statements.length === 1 && statements.every((node) => !textOf(file, node).includes("\n"));
  const lines = Math.max(...edits.map(({ text }) => text.split("\n").length));
  return branches.every(isShort) && lines > branches.length + FRAME_LINES;
}

/** Why a safe rewrite would read no better than the original, if it would not. */
export function gainSkip(
  { move, typing }: Proof,
  edits: readonly Edit[],
  growth: number,
): Skip | undefined {
  const loss =
    shapeLoss(move) ??
    (typing.returnTypes?.size ? "A clause would need a return type" : undefined) ??
    (growth > 0 ? "The rewrite would have more lines" : undefined) ??
    (wrapsRepeatedClass(move, edits)
      ? "One class would be repeated in clauses too long for a line"
      : undefined);
  return loss === undefined ? undefined : skip("no-gain", `${loss}. \`--all\` rewrites it anyway.`);
}
