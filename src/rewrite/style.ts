import { descendants, type Node } from "../syntax/ast.ts";
import { oncePerFile, positionOf, type SourceFile } from "../syntax/source-file.ts";

/** How a file is written, so that new code looks like the old. */
export interface Style {
  /** One level. */
  readonly indent: string;
  readonly eol: string;
  readonly quote: string;
  /** Empty in a file without semicolons. */
  readonly semicolon: string;
  /** Empty in a file that puts no comma after the last argument on a line of its own. */
  readonly trailingComma: string;
  /** What stands inside the braces of an import. */
  readonly bracePadding: string;
  /** `(error) => …` rather than `error => …`. */
  readonly parenthesisesParameter: boolean;
  /** The columns that a line should not exceed. */
  readonly width: number;
}

/** Enough of a file to tell its habits. */
const SAMPLE_LENGTH = 4000;

const ENDS_IN_SEMICOLON = new Set([
  "ExpressionStatement",
  "ImportDeclaration",
  "ReturnStatement",
  "ThrowStatement",
  "VariableDeclaration",
]);

function commonest(values: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((first, second) => second[1] - first[1])[0]?.[0];
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Calls decide where the file has any over several lines, and otherwise objects and arrays. */
function trailingCommaOf(text: string): string {
  for (const bracket of ["\\)", "[}\\]]"]) {
    const withComma = count(text, new RegExp(`,\\r?\\n[ \\t]*${bracket}`, "g"));
    const item = bracket === "\\)" ? "\\S.*" : "\\w+: .*";
    const without = count(
      text,
      new RegExp(`,\\r?\\n[ \\t]*${item}[^,;\\s]\\r?\\n[ \\t]*${bracket}`, "g"),
    );
    if (withComma + without > 0) return withComma >= without ? "," : "";
  }
  return ",";
}

/** A long file with hardly a line past 80 columns is formatted to that width. */
function widthOf(text: string): number {
  const wide = count(text, /^[ \t]*[^\s/*].{84,}/gm);
  return count(text, /\n/g) > 60 * (wide + 1) ? 80 : 100;
}

/** Without a semicolon before it, a statement that starts like this joins the one above. */
export function startsLikeContinuation({ text }: SourceFile, offset: number): boolean {
  return /[([`+\-*/<]/.test(text.charAt(offset));
}

export function lineStartAt(file: SourceFile, offset: number): number {
  return offset - positionOf(file, offset).column + 1;
}

/** The white space that opens the line on which an offset lies. */
export function indentationAt(file: SourceFile, offset: number): string {
  const blanks = /[ \t]*/y;
  blanks.lastIndex = lineStartAt(file, offset);
  return blanks.exec(file.text)?.[0] ?? "";
}

function indentStepOf(file: SourceFile, node: Node): string[] {
  const first = node.type === "BlockStatement" || node.type === "ClassBody" ? node.body[0] : null;
  if (!first) return [];
  const outer = indentationAt(file, node.range[1] - 1);
  const inner = indentationAt(file, first.range[0]);
  return inner.length > outer.length && inner.startsWith(outer) ? [inner.slice(outer.length)] : [];
}

/** The nodes near the top of the file and near its first handler. */
function sampleOf(file: SourceFile): Node[] {
  const handler = file.text.search(/\bcatch\s*[({]/);
  const isFar = ({ range: [start, end] }: Node): boolean =>
    start > SAMPLE_LENGTH && (end < handler || start > handler + SAMPLE_LENGTH);
  return descendants([file.ast], isFar).filter((node) => !isFar(node));
}

export const styleOf = oncePerFile((file): Style => {
  const { text } = file;
  const nodes = sampleOf(file);
  const quotes = nodes
    .filter((node) => node.type === "Literal" && typeof node.value === "string")
    .filter((node) => node.parent?.type !== "JSXAttribute")
    .map((node) => text.charAt(node.range[0]));
  // In `a()\n;[b]` the semicolon belongs to the first statement, but opens the second's line.
  const endings = nodes
    .filter((node) => ENDS_IN_SEMICOLON.has(node.type) && !node.parent?.type.startsWith("For"))
    .map(({ range: [, end] }) => (/\S;/.test(text.slice(end - 2, end)) ? ";" : ""));
  return {
    indent: commonest(nodes.flatMap((node) => indentStepOf(file, node))) ?? "  ",
    eol: commonest(text.match(/\r\n|\r|\n/g) ?? []) ?? "\n",
    quote: commonest(quotes) ?? '"',
    semicolon: commonest(endings) ?? ";",
    trailingComma: trailingCommaOf(text),
    bracePadding:
      /^(?:import|const) \{\w/m.test(text) && !/^(?:import|const) \{ /m.test(text) ? "" : " ",
    parenthesisesParameter: count(text, /\(\w+\) =>/g) >= count(text, /[(,=] ?(?:async )?\w+ =>/g),
    width: widthOf(text),
  };
});
