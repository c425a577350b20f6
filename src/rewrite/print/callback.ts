import type { TSESTree } from "@typescript-eslint/utils";
import { descendants, type Node } from "../../syntax/ast.ts";
import { isError } from "../../syntax/caught-error.ts";
import { awaitsIn, returnsIn } from "../../syntax/flow.ts";
import { textOf } from "../../syntax/source-file.ts";
import { commentsIn, onlyRethrows, type Piece } from "../clauses/pieces.ts";
import { holdsDirective } from "../comments.ts";
import { insertAt, isWithin, type Edit } from "../edits.ts";
import { indentationAt, lineStartAt, styleOf } from "../style.ts";
import { indent, linesOf, withoutBlankEnds, type Lines } from "./lines.ts";
import { arrowHead, type Printer } from "./printer.ts";

/** A piece as a function, yet to be fitted into its place. */
export type Callback = {
  /** The piece's comments for which this form has no room. They go above the clause. */
  readonly comments: readonly TSESTree.Comment[];
} & (
  | { readonly kind: "block" | "name"; readonly lines: Lines }
  | {
      /** A `thrown` value stands in `throwing(…)`. */
      readonly kind: "value" | "thrown";
      readonly head: string;
      readonly value: Node;
      readonly edits: readonly Edit[];
    }
);

/** `x = ` becomes `return `. */
function returnInsteadOf(text: string, { left, right }: TSESTree.AssignmentExpression): Edit {
  const operator = /^\s*=\s*/.exec(text.slice(left.range[1], right.range[0]))?.[0] ?? "";
  return { range: [left.range[0], left.range[1] + operator.length], text: "return " };
}

function assignmentsIn(
  { position }: Printer,
  piece: Piece,
): readonly TSESTree.AssignmentExpression[] {
  return position.kind === "assignment"
    ? position.assignments.filter((node) => isWithin(piece.range, node))
    : [];
}

function assertionsIn({ typing: { constants = [] } }: Printer, piece: Piece): Edit[] {
  return constants
    .filter((node) => isWithin(piece.range, node))
    .map(({ range }) => insertAt(range[1], " as const"));
}

/** The `throw`s whose value the call throws instead. One under a `try` or in a loop stays. */
function liftedThrowsIn({ move, position }: Printer, piece: Piece): Node[] {
  if (position.kind !== "throw") return [];
  const isOpaque = ({ type }: Node): boolean => !/^(?:If|Block|Switch)\w+$/.test(type);
  return descendants(piece.statements, isOpaque).filter(
    (node) => node.type === "ThrowStatement" && !isError(move.error, node.argument),
  );
}

/** A `return;` that only kept its branch from running on into the next. */
function deadReturnOf({ move: { file, fallback } }: Printer, piece: Piece): Node | undefined {
  const { statements } = piece;
  // Alone in the catch-all, it says that other errors are dropped on purpose.
  if (piece === fallback && statements.length === 1) return undefined;
  const last = statements.at(-1);
  const givesNothing = returnsIn(statements).every(({ argument }) => !argument);
  const isDead = last?.type === "ReturnStatement" && givesNothing;
  return isDead && commentsIn(file, last.range).length === 0 ? last : undefined;
}

/** The one expression that a piece comes down to. */
function soleValueOf(printer: Printer, piece: Piece): Node | undefined {
  const { move, position } = printer;
  const dead = deadReturnOf(printer, piece);
  const [only, ...others] = piece.statements.filter((statement) => statement !== dead);
  if (!only || others.length > 0 || piece.rethrows || piece === move.observer) return undefined;
  if (only.type === "ReturnStatement") return only.argument ?? undefined;
  if (only.type === "ThrowStatement") return piece === move.block ? undefined : only.argument;
  if (only.type !== "ExpressionStatement") return undefined;
  const { expression } = only;
  if (piece.halts) return expression;
  const assignment = assignmentsIn(printer, piece).find((node) => node === expression);
  if (assignment) return assignment.right;
  // The call's value is dropped, but an async call would wait for it first.
  const isDropped = expression.type === "CallExpression" && !move.isAsync && piece !== move.block;
  return position.kind === "statement" && (isDropped || expression.type === "AwaitExpression")
    ? expression
    : undefined;
}

/** The comments of a piece outside what stays of it, if they can go above its clause. */
function hoistedComments(
  { move }: Printer,
  piece: Piece,
  kept: Node | undefined,
): Callback["comments"] | undefined {
  const { file, arms } = move;
  const comments = commentsIn(file, piece.range).filter(
    (comment) => !kept || !isWithin(kept.range, comment),
  );
  if (comments.length === 0) return comments;
  // A comment inside a catch-all is its reason for dropping an error, and stays there.
  const isMovable =
    (arms.some(({ body }) => body === piece) || piece.statements[0]?.type === "ThrowStatement") &&
    piece !== move.block &&
    !holdsDirective(file, piece.range) &&
    comments.every((comment) => !piece.statements.some(({ range }) => isWithin(range, comment)));
  return isMovable ? comments : undefined;
}

function conciseCallback(printer: Printer, piece: Piece, isTyped: boolean): Callback | undefined {
  const { move, position, typing, nameOf } = printer;
  if (piece !== move.block && piece !== move.observer && onlyRethrows(move, piece)) {
    const comments = hoistedComments(printer, piece, undefined);
    return comments && { kind: "name", lines: [nameOf("rethrow")], comments };
  }
  const sole = soleValueOf(printer, piece);
  if (!sole) return undefined;
  const isThrown = sole.parent?.type === "ThrowStatement" && position.kind !== "throw";
  if (isThrown && awaitsIn([sole])) return undefined;
  // The library awaits the callback's value itself.
  const value =
    sole.type === "AwaitExpression" && !awaitsIn([sole.argument]) ? sole.argument : sole;
  const comments = hoistedComments(printer, piece, value);
  const isLongJsx = value.type.startsWith("JSX") && /[\r\n]/.test(textOf(move.file, value));
  if (!comments || isLongJsx) return undefined;
  const returnType = typing.returnTypes?.get(piece);
  const isAsync = awaitsIn([value]) || (value !== sole && returnType !== undefined);
  const head = arrowHead(printer, { code: [value], isTyped, isAsync, returnType });
  return {
    kind: isThrown ? "thrown" : "value",
    head,
    value,
    comments,
    edits: assertionsIn(printer, piece),
  };
}

/** The indentation of the first statement or comment that opens a line. */
function marginOf({ move: { file } }: Printer, { statements, range }: Piece): string {
  const opensLine = ({ range: [start] }: { range: TSESTree.Range }): boolean =>
    file.text.slice(lineStartAt(file, start), start).trim() === "";
  const first = statements[0] ?? commentsIn(file, range).find(opensLine);
  return indentationAt(file, first?.range[0] ?? range[0]);
}

function editsIn(printer: Printer, piece: Piece): Edit[] {
  const dead = deadReturnOf(printer, piece);
  return [
    ...assignmentsIn(printer, piece).map((node) => returnInsteadOf(printer.move.file.text, node)),
    ...liftedThrowsIn(printer, piece).map(({ range: [start] }): Edit => ({
      range: [start, start + "throw".length],
      text: "return",
    })),
    ...assertionsIn(printer, piece),
    ...(dead ? [{ range: dead.range, text: "" }] : []),
  ];
}

/** A piece as an arrow function with braces. `isTyped` says whether its matcher tells the error's type. */
export function blockCallback(printer: Printer, piece: Piece, isTyped: boolean): Callback {
  const { file, subject } = printer.move;
  const { statements, range, rethrows } = piece;
  const returnType = printer.typing.returnTypes?.get(piece);
  const isAsync = awaitsIn(statements);
  const head = arrowHead(printer, { code: statements, isTyped, rethrows, isAsync, returnType });
  const edits = editsIn(printer, piece);
  const body = [
    ...withoutBlankEnds(
      linesOf(file, { range, nodes: statements, edits, margin: marginOf(printer, piece) }),
    ),
    ...(rethrows ? [`throw ${subject.name}${styleOf(file).semicolon}`] : []),
  ];
  const lines = body.length === 0 ? [`${head} {}`] : [`${head} {`, ...indent(file, body), "}"];
  return { kind: "block", lines, comments: [] };
}

/** The same, without braces where the piece is one value. */
export function callbackOf(printer: Printer, piece: Piece, isTyped: boolean): Callback {
  return conciseCallback(printer, piece, isTyped) ?? blockCallback(printer, piece, isTyped);
}
