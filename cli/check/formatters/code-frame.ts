import stringWidth from "string-width";
import { printable, type Colors } from "../../terminal.ts";
import type { Report } from "../outcome.ts";
import type { Preview } from "../preview.ts";

const ELLIPSIS = "…";

/** How much of a long line stays in sight before the mark. */
const LEAD_IN = 30;

export function shown(code: string): string {
  return printable(code).replaceAll("\t", "    ");
}

/** Cuts a text to so many columns of a terminal. */
export function cutTo(columns: number, text: string): string {
  let kept = text.slice(0, columns);
  if (kept === text && stringWidth(kept) <= columns) return text;
  while (kept !== "" && stringWidth(kept) >= columns) kept = kept.slice(0, -1);
  return kept.replace(/[\uD800-\uDBFF]$/, "") + ELLIPSIS;
}

function sharedIndent(lines: readonly string[]): number {
  return Math.min(...lines.filter((line) => line !== "").map((line) => line.search(/\S/)));
}

/** The line on which a report starts, and the marks that go under it. */
function markedLine(
  line: string,
  from: number,
  to: number,
  columns: number,
): [code: string, marks: string] {
  const start = to > columns && from > LEAD_IN ? from - LEAD_IN : 0;
  const before = (start > 0 ? ELLIPSIS : "") + shown(line.slice(start, from));
  const offset = stringWidth(before);
  const marked = stringWidth(shown(line.slice(from, Math.min(to, from + columns))));
  const marks = "^".repeat(Math.max(Math.min(marked, columns - offset), 1));
  return [
    cutTo(columns, before + shown(line.slice(from, from + columns))),
    " ".repeat(offset) + marks,
  ];
}

export function gutterWidthOf({ excerpt }: Report): number {
  return String(excerpt.firstLine + excerpt.lines.length - 1).length;
}

/** The numbered lines of code of a report, moved left as far as they all go. */
export function codeFrame(report: Report, columns: number, colors: Colors): string[] {
  const { start, end, excerpt, level } = report;
  const width = gutterWidthOf(report);
  const room = Math.max(columns - width - 3, 2 * LEAD_IN);
  const indent = sharedIndent(excerpt.lines);
  const row = (label: string, text = ""): string =>
    colors.blue(`${label.padStart(width)} |`) + (text && ` ${text}`);
  const rows = excerpt.lines.flatMap((whole, index) => {
    const number = excerpt.firstLine + index;
    const line = whole.slice(indent);
    if (number !== start.line)
      return row(String(number), cutTo(room, shown(line.slice(0, room + 1))));
    const to = end.line === number ? end.column - 1 - indent : line.length;
    const [code, marks] = markedLine(line, Math.max(start.column - 1 - indent, 0), to, room);
    return [
      row(String(number), code),
      row("", colors[level === "error" ? "red" : "yellow"](marks)),
    ];
  });
  return [row(""), ...rows, row("")];
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The lines of an edit, with their marks in line with the frame's bar. */
export function diffFrame(
  preview: Preview,
  indent: string,
  columns: number,
  { dim, green, red }: Colors,
): string[] {
  const room = Math.max(columns - indent.length - 3, 2 * LEAD_IN);
  const margin = sharedIndent(preview.map(({ text }) => text));
  const lines = preview.map(({ mark, text }) => ({ mark, text: shown(text.slice(margin)) }));
  return lines.map(({ mark, text }) => {
    // A long line is cut so that the change stays in sight.
    const opposite = lines.filter((other) => ["+-", "-+"].includes(mark + other.mark));
    const change = Math.max(0, ...opposite.map((other) => sharedStart(text, other.text)));
    const isFar =
      change > room / 2 &&
      [text, ...opposite.map((other) => other.text)].some(({ length }) => length > room);
    const code = isFar ? ELLIPSIS + text.slice(change - LEAD_IN / 2) : text;
    const paint = mark === "+" ? green : mark === "-" ? red : dim;
    return `${indent} ${paint(`${mark} ${cutTo(room, code)}`.trimEnd())}`;
  });
}
