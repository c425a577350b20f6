import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../syntax/ast.ts";
import { awaitsIn } from "../../syntax/flow.ts";
import { textOf } from "../../syntax/source-file.ts";
import { isWithin, type Edit } from "../edits.ts";
import { concat, indent, linesOf, widthOf, withoutBlankEnds, type Lines } from "./lines.ts";
import { commentsIn, type Piece } from "../pieces.ts";
import { arrowHead, type Printer } from "./printer.ts";
import { indentationAt, lineStartAt, styleOf } from "../style.ts";

/** Where a callback is to stand. */
export interface Slot {
  /** Whether its matcher tells the error's type. */
  readonly isTyped: boolean;
  /** The columns left for its first line. */
  readonly room: number;
  readonly opensLine?: boolean;
}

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

/** The one expression that a piece comes down to. */
function soleValueOf(printer: Printer, piece: Piece): Node | undefined {
  const { move, position } = printer;
  const [only, ...others] = piece.statements;
  if (!only || others.length > 0 || piece.rethrows || piece === move.observer) return undefined;

  if (only.type === "ReturnStatement") return only.argument ?? undefined;
  if (only.type !== "ExpressionStatement") return undefined;
  const { expression } = only;
  if (
    expression.type === "AssignmentExpression" &&
    assignmentsIn(printer, piece).includes(expression)
  )
    return expression.right;
  // Any other statement keeps its braces: its value must be neither awaited nor returned.
  return position.kind === "statement" && expression.type === "AwaitExpression"
    ? expression
    : undefined;
}

function printConcise(
  printer: Printer,
  piece: Piece,
  value: Node,
  { isTyped, room, opensLine }: Slot,
): Lines | undefined {
  const { file } = printer.move;
  // The library awaits the callback's value itself.
  const body =
    value.type === "AwaitExpression" && !awaitsIn([value.argument]) ? value.argument : value;
  const hasOtherComments = commentsIn(file, piece.range).some(
    (comment) => !isWithin(body.range, comment),
  );
  if (hasOtherComments) return undefined;
  const returnType = printer.typing.returnTypes?.get(piece);
  const isAsync = awaitsIn([body]) || (body !== value && returnType !== undefined);
  const head = arrowHead(printer, { code: [body], isTyped, isAsync, returnType });
  const bare = linesOf(file, { range: body.range, nodes: [body] });
  const needsParentheses =
    bare[0]?.startsWith("{") === true ||
    /^(?:Sequence|Assignment)/.test(body.type) ||
    (body.type === "ConditionalExpression" && bare.length === 1);
  if (body.type.startsWith("JSX") && /[\r\n]/.test(textOf(file, body))) return undefined;
  const lines = needsParentheses ? concat("(", bare, ")") : bare;
  const flat = concat(`${head} `, lines);
  const isBracketed = body.type === "ObjectExpression" || body.type === "ArrayExpression";
  if (widthOf(flat[0]) <= room && (flat.length === 1 || isBracketed)) return flat;
  return opensLine ? [head, ...indent(file, lines)] : undefined;
}

/** The indentation of the first statement or comment that opens a line. */
function marginOf({ move: { file } }: Printer, { statements, range }: Piece): string {
  const opensLine = ({ range: [start] }: { range: TSESTree.Range }): boolean =>
    file.text.slice(lineStartAt(file, start), start).trim() === "";
  const first = statements[0] ?? commentsIn(file, range).find(opensLine);
  return indentationAt(file, first?.range[0] ?? range[0]);
}

function printBlock(printer: Printer, piece: Piece, isTyped: boolean): Lines {
  const { file, subject } = printer.move;
  const { statements, range, rethrows } = piece;
  const returnType = printer.typing.returnTypes?.get(piece);
  const head = arrowHead(printer, {
    code: statements,
    isTyped,
    rethrows,
    isAsync: awaitsIn(statements),
    returnType,
  });
  const edits = assignmentsIn(printer, piece).map((node) => returnInsteadOf(file.text, node));
  const body = [
    ...withoutBlankEnds(
      linesOf(file, { range, nodes: statements, edits, margin: marginOf(printer, piece) }),
    ),
    ...(rethrows ? [`throw ${subject.name}${styleOf(file).semicolon}`] : []),
  ];
  return body.length === 0 ? [`${head} {}`] : [`${head} {`, ...indent(file, body), "}"];
}

/** A piece as an arrow function, without braces where it is one value that fits its slot. */
export function printCallback(printer: Printer, piece: Piece, slot: Slot): Lines {
  const value = soleValueOf(printer, piece);
  return (
    (value && printConcise(printer, piece, value, slot)) ?? printBlock(printer, piece, slot.isTyped)
  );
}
