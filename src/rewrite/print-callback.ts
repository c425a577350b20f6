import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../analysis/ast.ts";
import { awaitsIn } from "../analysis/flow.ts";
import { isWithin, type Edit } from "./edits.ts";
import { concat, indent, linesOf, widthOf, withoutBlankEnds, type Lines } from "./lines.ts";
import { commentsIn, type Piece } from "./pieces.ts";
import { arrowHead, type Printer } from "./printer.ts";
import { indentationAt, lineStartAt, styleOf } from "./style.ts";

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
  if (commentsIn(move.file, piece.range).length > 0) return undefined;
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

function printConcise(printer: Printer, piece: Piece, value: Node, isTyped: boolean): Lines {
  const { file } = printer.move;
  // The library awaits the callback's value itself.
  const body =
    value.type === "AwaitExpression" && !awaitsIn([value.argument]) ? value.argument : value;
  const returnType = printer.typing.returnTypes?.get(piece);
  const head = arrowHead(printer, {
    code: [body],
    isTyped,
    isAsync: awaitsIn([body]) || (body !== value && !!returnType),
    returnType,
  });
  const lines = linesOf(file, { range: body.range, nodes: [body] });
  const needsParentheses =
    lines[0]?.startsWith("{") === true ||
    body.type === "SequenceExpression" ||
    body.type === "AssignmentExpression";
  return needsParentheses ? concat(`${head} (`, lines, ")") : concat(`${head} `, lines);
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

/** A piece as an arrow function, without braces where it is one value that fits in `room`. */
export function printCallback(
  printer: Printer,
  piece: Piece,
  isTyped: boolean,
  room: number,
): Lines {
  const value = soleValueOf(printer, piece);
  const concise = value && printConcise(printer, piece, value, isTyped);
  const isTidy =
    concise &&
    widthOf(concise[0]) <= room &&
    (concise.length === 1 || /^[)\]}]/.test(concise.at(-1) ?? ""));
  return isTidy ? concise : printBlock(printer, piece, isTyped);
}
