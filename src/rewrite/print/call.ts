import type { TSESTree } from "@typescript-eslint/utils";
import { looseComments } from "../comments.ts";
import type { Arm } from "../dispatch.ts";
import { typesItsError } from "../typing/error-type.ts";
import { concat, indent, linesOf, stacked, widthOf, type Lines } from "./lines.ts";
import type { Piece } from "../pieces.ts";
import { printCallback } from "./callback.ts";
import { printMatchers } from "./matchers.ts";
import type { Printer } from "./printer.ts";
import { styleOf } from "../style.ts";

/** The width of the closing `),`. */
const CLOSING = 2;

function printArm(printer: Printer, open: string, { matchers, body }: Arm, room: number): Lines {
  const { move } = printer;
  const isTyped = typesItsError(move, matchers);
  const [matcher = "", ...others] = printMatchers(printer, matchers, room);
  const head = `${open}${matcher}, `;
  const hugged = concat(
    head,
    printCallback(printer, body, { isTyped, room: room - widthOf(head) - CLOSING }),
    ")",
  );
  const isOneName = matchers.length === 1 && matchers[0]?.kind === "class";
  if (isOneName || (others.length === 0 && widthOf(hugged[0]) <= room)) return hugged;
  const inner = room - widthOf(styleOf(move.file).indent) - 1;
  const callback = printCallback(printer, body, { isTyped, room: inner, opensLine: true });
  return stacked(move.file, open, [printMatchers(printer, matchers, inner), callback], ")");
}

function printCatchAll(printer: Printer, open: string, piece: Piece, room: number): Lines {
  return concat(
    open,
    printCallback(printer, piece, { isTyped: false, room: room - open.length - CLOSING }),
    ")",
  );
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
          ...printCallback(printer, block, { isTyped: true, room: inner - 1, opensLine: true }),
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
