import type { TSESTree } from "@typescript-eslint/utils";
import type { Piece } from "../clauses/pieces.ts";
import type { Arm } from "../clauses/rows.ts";
import { looseComments } from "../comments.ts";
import type { Proof } from "../proof.ts";
import { indentationAt, styleOf } from "../style.ts";
import { callbackOf } from "./callback.ts";
import { printAlone, printClause } from "./clause.ts";
import { layoutOf } from "./layout.ts";
import { concat, indent, linesOf, stacked, widthOf, type Lines } from "./lines.ts";
import type { Printer } from "./printer.ts";

function printArm(printer: Printer, open: string, { matchers, body }: Arm, room: number): Lines {
  return printClause(printer, { open, matchers, piece: body }, room);
}

function printCatchAll(printer: Printer, open: string, piece: Piece, room: number): Lines {
  return printClause(printer, { open, matchers: [], piece }, room);
}

/** Hands out the loose comments in order: each goes above the first clause that it preceded. */
function commentQueue({ move }: Printer): (before: number) => Lines {
  const waiting: TSESTree.Comment[] = looseComments(move);
  return (before) => {
    const count = waiting.findLastIndex(({ range }) => range[0] < before) + 1;
    return waiting
      .splice(0, count)
      .flatMap(({ range }) => linesOf(move.file, { range, nodes: [] }));
  };
}

function typeArgumentOf({ typing: { typeArgument } }: Printer): string {
  return typeArgument === undefined ? "" : `<${typeArgument}>`;
}

function printClauses(printer: Printer, room: number): Lines {
  const { move, nameOf } = printer;
  const { file, block, arms, fallback } = move;
  const inner = room - widthOf(styleOf(file).indent);
  const commentsBefore = commentQueue(printer);
  const callee = nameOf(block ? (move.isAsync ? "multiCatchAsync" : "multiCatch") : "matchError");
  const items = [
    block
      ? [
          ...commentsBefore(block.range[0]),
          ...printAlone(printer, callbackOf(printer, block, true), inner),
        ]
      : [move.subject.name],
    ...arms.map((arm) => [
      ...commentsBefore(arm.testEnd),
      ...printArm(printer, `${nameOf("on")}(`, arm, inner),
    ]),
    ...(fallback
      ? [
          [
            ...commentsBefore(Infinity),
            ...printCatchAll(printer, `${nameOf("otherwise")}(`, fallback, inner),
          ],
        ]
      : []),
  ];
  const lines = stacked(file, `${callee}${typeArgumentOf(printer)}(`, items, ")");
  return lines.toSpliced(-1, 0, ...indent(file, commentsBefore(Infinity)));
}

/** The start of a chain: its block, or the promise that it stands for. */
function printSource(printer: Printer, open: string, room: number): Lines {
  const { file, block, promise } = printer.move;
  if (!promise) return block ? printCatchAll(printer, open, block, room) : [];
  const { holder, value } = promise;
  const lines = holder ? [holder.name] : linesOf(file, { range: value.range, nodes: [value] });
  const flat = concat(`${open}() => `, lines, ")");
  if (flat.length === 1 && widthOf(flat[0]) <= room) return flat;
  return [`${open}() =>`, ...indent(file, concat(lines, styleOf(file).trailingComma)), ")"];
}

function printChain(printer: Printer, room: number, taken: number): Lines {
  const { file, arms, fallback, observer, isAsync } = printer.move;
  const inner = room - widthOf(styleOf(file).indent);
  const commentsBefore = commentQueue(printer);
  const open = `${printer.nameOf(isAsync ? "runCatchingAsync" : "runCatching")}${typeArgumentOf(printer)}(`;
  const links = [
    ...(observer ? printCatchAll(printer, ".onFailure(", observer, inner) : []),
    ...arms.flatMap((arm) => [
      ...commentsBefore(arm.testEnd),
      ...printArm(printer, ".onException(", arm, inner),
    ]),
    ...commentsBefore(Infinity),
    ...(fallback ? printCatchAll(printer, ".getOrElse(", fallback, inner) : [".getOrThrow()"]),
  ];
  const source = printSource(printer, open, room - taken);
  return [...source, ...indent(file, links)];
}

/** The call in `room` columns, of which `taken` are used on its first line. */
export function printCall(printer: Printer, room: number, taken: number): Lines {
  return printer.move.form === "result"
    ? printChain(printer, room, taken)
    : printClauses(printer, room);
}

/** How many lines the clause of a branch takes, without its comments. */
export function heightOfRow(proof: Proof, piece: Piece): number {
  const { file, arms, anchor } = proof.move;
  const room =
    layoutOf(file).width - widthOf(indentationAt(file, anchor.range[0]) + styleOf(file).indent);
  const matchers = arms.find(({ body }) => body === piece)?.matchers ?? [];
  const open = matchers.length > 0 ? "on(" : "otherwise(";
  const lines = printClause({ ...proof, nameOf: (name) => name }, { open, matchers, piece }, room);
  return lines.filter((line) => !/^\s*(?:\/[/*]|\*|$)/.test(line)).length;
}
