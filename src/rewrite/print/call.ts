import type { TSESTree } from "@typescript-eslint/utils";
import type { Piece } from "../clauses/pieces.ts";
import type { Arm } from "../clauses/rows.ts";
import { looseComments } from "../comments.ts";
import { styleOf } from "../style.ts";
import { callbackOf } from "./callback.ts";
import { printAlone, printClause } from "./clause.ts";
import { indent, linesOf, stacked, widthOf, type Lines } from "./lines.ts";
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

function printChain(printer: Printer, block: Piece, room: number, taken: number): Lines {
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
  return [...printCatchAll(printer, open, block, room - taken), ...indent(file, links)];
}

/** The call in `room` columns, of which `taken` are used on its first line. */
export function printCall(printer: Printer, room: number, taken: number): Lines {
  const { form, block } = printer.move;
  return form === "result" && block
    ? printChain(printer, block, room, taken)
    : printClauses(printer, room);
}
