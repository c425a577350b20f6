import { fingerprint } from "../analysis/cascades/equality.ts";
import { extendsError, isNamedLikeError } from "../analysis/classes/hierarchy.ts";
import { ERROR_HINT, ERROR_VARIABLE } from "../libraries/conventions.ts";
import type { Node } from "../syntax/ast.ts";
import { isError } from "../syntax/caught-error.ts";
import { returnsIn } from "../syntax/flow.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { checksOf, classNamesOf, flatten, namesClass, type Matcher } from "./clauses/matchers.ts";
import { onlyRethrows, type Piece } from "./clauses/pieces.ts";
import type { Arm } from "./clauses/rows.ts";
import type { Edit } from "./edits.ts";
import { branchesOf, statementsIn, type Move } from "./move.ts";
import { heightOfRow } from "./print/call.ts";
import { layoutOf } from "./print/layout.ts";
import { widthOf } from "./print/lines.ts";
import { takesPredicate } from "./print/matchers.ts";
import type { Proof } from "./proof.ts";
import { skip, type Skip } from "./skips.ts";
import { lineStartAt } from "./style.ts";
import { subjectUses } from "./typing/error-type.ts";

const LONGEST_BLOCK = 12;
const LONGEST_ROW = 4;
/** The lines of a row besides its code: as many as an `if` with braces has. */
const FRAME_LINES = 2;
const MOST_STEPS = 2;
const FEWEST_ROWS = 3;
const MANY_ROWS = 6;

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

function lineCountOf(file: SourceFile, { statements }: Piece): number {
  const [first, last] = [statements[0], statements.at(-1)];
  const text = first && last ? file.text.slice(first.range[0], last.range[1]) : "";
  return text.split(/\r\n?|\n/).filter((line) => line.trim() !== "").length;
}

/** A longer block is the happy path, and reads worse for being indented into a callback. */
export function longBlockSkip({ file, block }: Move): Skip | undefined {
  const lines = block
    ? file.text
        .slice(...block.range)
        .trim()
        .split(/\r\n?|\n/).length
    : 0;
  return lines > LONGEST_BLOCK
    ? skip(
        "long-block",
        `The \`try\` block has ${lines} lines, and the limit is ${LONGEST_BLOCK}. \`--all\` rewrites it anyway.`,
      )
    : undefined;
}

/** Whether a block reads better where it is than in a callback. */
export function keepsItsTry(move: Move): boolean {
  const steps = move.block?.statements.length ?? 0;
  return longBlockSkip(move) !== undefined || (move.isAsync && steps > 1);
}

/** A branch can be taken in at a glance if it has a step or two, and makes no choices of its own. */
function isShort(file: SourceFile, piece: Piece): boolean {
  const steps = piece.statements.filter((node) => node.type !== "ReturnStatement" || node.argument);
  return (
    steps.length <= MOST_STEPS &&
    steps.every(({ type }) => /^(?:Expression|Return|Throw)Statement$/.test(type)) &&
    lineCountOf(file, piece) <= LONGEST_ROW
  );
}

/** A JSON replacer or a visitor has the shape of a mapper. */
function dispatchesOnErrors(move: Move): boolean {
  const { file, isMapper, error, arms, fallback } = move;
  if (!isMapper || ERROR_VARIABLE.test(error.name) || ERROR_HINT.test(error.name)) return true;
  const classes = classNamesOf(flatten(arms.flatMap((arm) => arm.matchers)));
  const passesOthersOn = returnsIn(fallback?.statements ?? []).some(
    ({ argument }) => argument && isError(error, argument),
  );
  return (
    !passesOthersOn && classes.every((name) => isNamedLikeError(name) || extendsError(file, name))
  );
}

function answersYesOrNo(move: Move): boolean {
  const values = returnsIn(statementsIn(branchesOf(move))).flatMap(
    ({ argument }) => argument ?? [],
  );
  const isBoolean = (value: Node): boolean =>
    value.type === "Literal" && typeof value.value === "boolean";
  return move.isMapper && values.filter(isBoolean).length * 2 > values.length;
}

function structureLoss(move: Move): string | undefined {
  const { file, arms, fallback } = move;
  if (!dispatchesOnErrors(move)) return "The checked value may not be an error";
  if (branchesOf(move).every((piece) => onlyRethrows(move, piece))) return "Every branch rethrows";
  if (answersYesOrNo(move)) return "The function returns a boolean, which is clearer with `||`";
  const isUnrelated = (matcher: Matcher): boolean =>
    matcher.kind === "where" &&
    !namesClass([matcher]) &&
    subjectUses(move, checksOf([matcher])).length === 0;
  if (arms.some(({ matchers }) => matchers.some(isUnrelated)))
    return "A condition that does not use the error would become a clause";
  const inRows = arms.reduce((sum, { body }) => sum + lineCountOf(file, body), 0);
  return fallback && !isShort(file, fallback) && lineCountOf(file, fallback) >= inRows
    ? "Most of the handler would move into `otherwise`"
    : undefined;
}

/** How many lines a short branch's clause takes beyond those of its code. */
function frameOf(proof: Proof, piece: Piece): number {
  const { file } = proof.move;
  const code = Math.max(1, lineCountOf(file, piece));
  return isShort(file, piece) ? heightOfRow(proof, piece) - code : Infinity;
}

/** Under `throw matchError(…)`, a clause that does some work and rethrows looks as if it gave an error. */
function hidesRethrow({ move, position }: Proof, piece: Piece): boolean {
  const last = { ...piece, statements: piece.statements.slice(-1) };
  const endsInRethrow = piece.rethrows || onlyRethrows(move, last);
  return position.kind === "throw" && endsInRethrow && !onlyRethrows(move, piece);
}

/** A predicate reads worse than its `if` once it stands in a list or is wrapped. */
function hasUnwieldyTest(proof: Proof, { matchers, body }: Arm): boolean {
  const hasPredicate = matchers.some((matcher) => takesPredicate(proof.move, [matcher]));
  const frame = heightOfRow(proof, body) - lineCountOf(proof.move.file, body);
  return hasPredicate && (matchers.length > 1 || frame > FRAME_LINES);
}

function rowsLoss(proof: Proof): string | undefined {
  const { move } = proof;
  const { file, error, arms, fallback, block, classes } = move;
  const rows = branchesOf(move);
  if (rows.some((piece) => hidesRethrow(proof, piece)))
    return "A clause would do some work and then rethrow";
  if (arms.some((arm) => hasUnwieldyTest(proof, arm)))
    return "A `where` predicate would be wrapped, or be part of a list";
  if (arms.some((arm) => arm.isMerged)) return undefined;
  if (block && arms.flatMap((arm) => arm.matchers).length < Math.min(classes, 2))
    return "The rewrite would have only one clause";
  // A list of classes, or a long table, saves enough to pay for wrapped rows.
  const isLong = arms.length >= MANY_ROWS && (!fallback || isShort(file, fallback));
  const mayWrap = (piece: Piece): boolean =>
    piece.statements.length === 1 &&
    (isLong || arms.some(({ body, matchers }) => body === piece && matchers.length > 1));
  const short = rows.filter((piece) => frameOf(proof, piece) <= (mayWrap(piece) ? FRAME_LINES : 0));
  const different = new Set(
    short.map(({ statements }) => fingerprint(file, statements, { error })),
  );
  // Two rows are enough where a `try`, or their braces and a rethrow, go with them.
  const hasBraces = (piece: Piece): boolean =>
    piece.statements[0]?.parent?.type === "BlockStatement" && !onlyRethrows(move, piece);
  const shedsFrame = !!block || (!fallback && different.size === 2 && rows.every(hasBraces));
  // Rows that give no value have only their brevity to offer.
  const fewestShort =
    shedsFrame || proof.position.kind === "statement" ? rows.length : rows.length / 2;
  const isEnough = short.length >= fewestShort && (shedsFrame || different.size >= FEWEST_ROWS);
  return isEnough
    ? undefined
    : "No branches would merge, and too few of the clauses would be short";
}

/** Why a safe rewrite would read no better than the original, if it would not. */
export function gainSkip(proof: Proof): Skip | undefined {
  const { move, typing } = proof;
  const loss =
    structureLoss(move) ??
    (typing.returnTypes?.size ? "A clause would need a return type" : undefined) ??
    (keepsItsTry(move)
      ? "An async or long `try` block with several statements would move into a callback"
      : undefined) ??
    rowsLoss(proof);
  return loss === undefined ? undefined : skip("no-gain", `${loss}. \`--all\` rewrites it anyway.`);
}
