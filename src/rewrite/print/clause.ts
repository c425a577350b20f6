import type { Node } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Matcher } from "../clauses/matchers.ts";
import { commentsIn, type Piece } from "../clauses/pieces.ts";
import { styleOf } from "../style.ts";
import { typesItsError } from "../typing/error-type.ts";
import { blockCallback, callbackOf, type Callback } from "./callback.ts";
import { layoutOf } from "./layout.ts";
import { concat, indent, linesOf, stacked, widthOf, type Lines } from "./lines.ts";
import { printMatchers, takesPredicate } from "./matchers.ts";
import type { Printer } from "./printer.ts";

// The layouts here are Prettier's, so that the lines counted for a rewrite are the lines it keeps.

/** A call whose arguments were spread over lines, on one line if it now fits in `room`. */
function rejoined(lines: Lines, room: number): Lines {
  const isSpreadCall = lines.every(
    (line, index) =>
      !/\/[/*]|\n/.test(line) &&
      (index === lines.length - 1 || /[(,]$/.test(line) || /^\s*\)/.test(lines[index + 1] ?? "")),
  );
  if (lines.length === 1 || !isSpreadCall) return lines;
  const line = lines
    .map((each) => each.trim())
    .reduce((joined, next) => {
      if (next.startsWith(")")) return joined.replace(/,$/, "") + next;
      return joined.endsWith(",") ? `${joined} ${next}` : joined + next;
    });
  return widthOf(line) <= room ? [line] : lines;
}

function valueLines(
  file: SourceFile,
  { value, edits }: Extract<Callback, { value: Node }>,
  room: number,
): Lines {
  const lines = rejoined(linesOf(file, { range: value.range, nodes: [value], edits }), room);
  const needsParentheses = lines[0]?.startsWith("{") || /^(?:Sequence|Assignment)/.test(value.type);
  return needsParentheses ? concat("(", lines, ")") : lines;
}

/** An object that stood on one line, with one property on each. */
function spread(file: SourceFile, callback: Callback): Lines | undefined {
  if (callback.kind !== "value" || callback.value.type !== "ObjectExpression") return undefined;
  const { head, value } = callback;
  if (value.properties.length === 0 || commentsIn(file, value.range).length > 0) return undefined;
  const properties = value.properties.map((node) =>
    linesOf(file, { range: node.range, nodes: [node] }),
  );
  const lines = properties.flatMap((property) => concat(property, ","));
  return [`${head} ({`, ...indent(file, lines), "})"];
}

/** The callback with its body starting on the arrow's line. */
function flat({ move: { file } }: Printer, callback: Callback, room: number): Lines {
  if (!("value" in callback)) return callback.lines;
  const lines = valueLines(file, callback, room);
  const isChoice = callback.value.type === "ConditionalExpression" && lines.length === 1;
  return concat(`${callback.head} `, isChoice ? concat("(", lines, ")") : lines);
}

/** Whether a flat callback, with whatever stands around it, may be left as it is. */
function fits(callback: Callback, lines: Lines, room: number): boolean {
  const opensBracket =
    callback.kind === "block" ||
    (callback.kind === "value" && /^(?:Object|Array)Expression$/.test(callback.value.type));
  return (
    (lines.length === 1 || opensBracket) && widthOf(lines[0]) <= room - (lines.length === 1 ? 1 : 0)
  );
}

function innerRoom(file: SourceFile, room: number): number {
  return room - widthOf(styleOf(file).indent);
}

/** The callback as an argument on lines of its own. */
export function printAlone(printer: Printer, callback: Callback, room: number): Lines {
  const { file } = printer.move;
  const inner = innerRoom(file, room) - 1;
  const lines = flat(printer, callback, inner);
  if (!("value" in callback) || fits(callback, lines, room)) return lines;
  return [callback.head, ...indent(file, valueLines(file, callback, inner))];
}

/** The callback as the last argument after `opening`, if it can start on that line. */
function hugged(
  printer: Printer,
  opening: string,
  callback: Callback,
  room: number,
): Lines | undefined {
  const { file } = printer.move;
  const inner = innerRoom(file, room) - 1;
  const lines = concat(opening, flat(printer, callback, inner), ")");
  if (fits(callback, lines, room)) return lines;
  const object = lines.length === 1 && spread(file, callback);
  if (object && widthOf(opening + (object[0] ?? "")) <= room) return concat(opening, object, ")");
  if (callback.kind !== "value" || !/^(?:Call|Conditional)Expression$/.test(callback.value.type))
    return undefined;
  const body = concat(valueLines(file, callback, inner), styleOf(file).trailingComma);
  const head = opening + callback.head;
  return widthOf(head) <= room ? [head, ...indent(file, body), ")"] : undefined;
}

export interface Clause {
  /** Such as `on(`. */
  readonly open: string;
  /** Empty for a catch-all, or for a block. */
  readonly matchers: readonly Matcher[];
  readonly piece: Piece;
}

function laidOut(
  printer: Printer,
  { open, matchers }: Clause,
  callback: Callback,
  room: number,
  wrapsFunction = false,
): Lines {
  const { move } = printer;
  const { file } = move;
  const inner = innerRoom(file, room);
  const matcher = matchers.length > 0 ? [printMatchers(printer, matchers, inner - 1)] : [];
  const [[first, ...others] = []] = matcher;
  const isComposed = first !== undefined && (wrapsFunction || takesPredicate(move, matchers));
  const mayHug = others.length === 0 && !(isComposed && layoutOf(file).isFormatted);
  return (
    (mayHug && hugged(printer, first === undefined ? open : `${open}${first}, `, callback, room)) ||
    stacked(file, open, [...matcher, printAlone(printer, callback, inner)], ")")
  );
}

/** A clause with the comments that its callback gave up above it. */
export function printClause(printer: Printer, clause: Clause, room: number): Lines {
  const { move, nameOf } = printer;
  const { file } = move;
  const { matchers, piece } = clause;
  const isTyped = matchers.length > 0 && typesItsError(move, matchers);
  const callback = callbackOf(printer, piece, isTyped);
  const comments = callback.comments.flatMap(({ range }) => linesOf(file, { range, nodes: [] }));
  if (callback.kind !== "thrown") return [...comments, ...laidOut(printer, clause, callback, room)];

  const withBraces = laidOut(printer, clause, blockCallback(printer, piece, isTyped), room);
  const withThrowing = (name: string): Lines => {
    const lines = concat(`${name}(`, flat(printer, callback, room), ")");
    return [
      ...comments,
      ...laidOut(printer, clause, { kind: "name", lines, comments: [] }, room, true),
    ];
  };
  // Asking for a name imports it, so the trial goes without.
  const trial = withThrowing("throwing");
  const isShorter =
    flat(printer, callback, room).length === 1 &&
    trial.length <= withBraces.length &&
    trial.slice(comments.length).every((line) => widthOf(line) <= room);
  return isShorter ? withThrowing(nameOf("throwing")) : withBraces;
}
