import type { TSESTree } from "@typescript-eslint/utils";
import { looseComments } from "./comments.ts";
import type { Arm } from "./dispatch.ts";
import { typesItsError } from "./error-type.ts";
import { concat, indent, linesOf, stacked, widthOf, type Lines } from "./lines.ts";
import type { Piece } from "./pieces.ts";
import { printCallback } from "./print-callback.ts";
import { printMatchers } from "./print-matchers.ts";
import type { Printer } from "./printer.ts";
import { styleOf } from "./style.ts";

/** The width of `, (error) => {` and the closing `),` beside a matcher, less the error's name. */
const CALLBACK_OPENING = 9;
const CLOSING = 2;

function printArm(printer: Printer, open: string, { matchers, body }: Arm, room: number): Lines {
  const { move } = printer;
  const isTyped = typesItsError(move, matchers);
  const hugged = printMatchers(
    printer,
    matchers,
    room - open.length - CALLBACK_OPENING - move.subject.name.length,
  );
  if (hugged.length === 1) {
    const head = `${open}${hugged.join("")}, `;
    return concat(head, printCallback(printer, body, isTyped, room - widthOf(head) - CLOSING), ")");
  }
  const inner = room - widthOf(styleOf(move.file).indent) - 1;
  return stacked(
    move.file,
    open,
    [printMatchers(printer, matchers, inner), printCallback(printer, body, isTyped, inner)],
    ")",
  );
}

function printCatchAll(printer: Printer, open: string, piece: Piece, room: number): Lines {
  return concat(open, printCallback(printer, piece, false, room - open.length - CLOSING), ")");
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
      ? [...commentsBefore(block.range[0]), ...printCallback(printer, block, true, inner - 1)]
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
