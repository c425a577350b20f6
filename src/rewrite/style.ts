import { descendants, type Node } from "../analysis/ast.ts";
import { oncePerFile, type SourceFile } from "../analysis/source-file.ts";

/** How a file is written, so that new code looks like the old. */
export interface Style {
  /** One level. */
  readonly indent: string;
  readonly eol: string;
  readonly quote: string;
  /** Empty in a file without semicolons. */
  readonly semicolon: string;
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

export function lineStartAt({ text }: SourceFile, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start -= 1;
  return start;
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
  };
});
