import { parseForESLint } from "@typescript-eslint/parser";
import fc from "fast-check";
import { format, type Options } from "prettier";
import { descendants, type Node } from "../../src/syntax/ast.ts";

/** What a search of the text might take for code. */
export const MISLEADING = [
  "throw new Error()",
  "async function load() { await save(); }",
  "catch then finally",
  'import express from "express"',
  'import { redirect } from "next/navigation"',
  'import assert from "node:assert"',
  'export * from "./other"',
  "static [Symbol.hasInstance]() {} Object.setPrototypeOf(this)",
  "status 500",
  '"use server"',
  "catchwise",
  "new Promise",
  "if (error instanceof Error) case ? :",
  "beforeEach(() => expect.hasAssertions()); t.plan(1)",
  "toJSON enumerable super() Object.assign(this)",
  "stream.destroyed %s any unknown",
  "class Missing {} function Missing() {} exports",
];

/** Each is a reminder, which no rule takes for a reason, so that it may stand inside a handler too. */
export function commentsSaying(words: string) {
  return [`/* TODO: ${words} */`, `// TODO: ${words}\n`, `/* TODO:\n${words}\n*/`];
}

/** A place between two tokens. */
export interface Gap {
  offset: number;
  /** A line break after `return`, say, would change the meaning. */
  mayBreak: boolean;
}

const BREAKS_AFTER =
  /^(?:[([{,;.:?=]|\?\.|=>|&&|\|\||[!=]==?|new|instanceof|await|const|class|extends|catch|from|import)$/;
const BREAKS_BEFORE = /^(?:[)\]}.]|\?\.|catch|instanceof)$/;

/** The gaps of a text, but for those on or below a line with a comment, and those that `isSpared` holds. */
export function gapsIn(text: string, filePath: string, isSpared = (_node: Node) => false): Gap[] {
  const { ast } = parseForESLint(text, { filePath, range: true, comment: true, tokens: true });
  const nodes = descendants([ast as Node]);
  const jsx = nodes.some(({ type }) => type.startsWith("JSX")) ? nodes : [];
  const spared = nodes.filter(isSpared);
  const commented = new Set(ast.comments.flatMap(({ loc }) => [loc.start.line, loc.end.line]));
  return ast.tokens.flatMap((next, index) => {
    const before = ast.tokens[index - 1];
    const offset = next.range[0];
    if (!before || text.slice(before.range[1], offset).trim() !== "") return [];
    if (commented.has(before.loc.end.line) || commented.has(next.loc.start.line)) return [];
    if (spared.some(({ range }) => range[0] <= offset && offset <= range[1])) return [];
    const around = jsx.findLast(({ range }) => range[0] < offset && offset < range[1]);
    if (around?.type.startsWith("JSX")) return [];
    const opensLine = before.loc.end.line < next.loc.start.line;
    const mayBreak = opensLine || BREAKS_AFTER.test(before.value) || BREAKS_BEFORE.test(next.value);
    return [{ offset, mayBreak }];
  });
}

/** Puts one filler in each gap that can take it. */
export function filled(text: string, gaps: Gap[], fillerAt: (index: number) => string) {
  const pieces = gaps.map(({ offset, mayBreak }, index) => {
    const filler = fillerAt(index);
    const fits = filler !== "" && (mayBreak || !filler.includes("\n"));
    return text.slice(gaps[index - 1]?.offset ?? 0, offset) + (fits ? ` ${filler}` : "");
  });
  return pieces.join("") + text.slice(gaps.at(-1)?.offset ?? 0);
}

const anyFiller = fc.oneof(
  { weight: 20, arbitrary: fc.constantFrom(...MISLEADING.flatMap(commentsSaying)) },
  { weight: 8, arbitrary: fc.constantFrom("\n", "\n\n\n", " ".repeat(300)) },
  { weight: 1, arbitrary: fc.constant("// TODO: a long story\n".repeat(400)) },
);

/** The text with comments and blank lines in some of its gaps, and prose at its end. */
export function anyPadding(text: string, gaps: Gap[]) {
  const insertions = fc.array(fc.tuple(fc.nat(gaps.length), anyFiller), { size: "medium" });
  return fc.tuple(insertions, fc.subarray(MISLEADING)).map(([pairs, prose]) => {
    const fillers = new Map(pairs);
    const padded = filled(text, gaps, (index) => fillers.get(index) ?? "");
    return `${padded}\n${prose.map((words) => `// ${words}\n`).join("")}`;
  });
}

export const STYLES: Options[] = [
  { printWidth: 20, singleQuote: true, trailingComma: "all", quoteProps: "consistent" },
  { printWidth: 50, semi: false, arrowParens: "avoid", useTabs: true, endOfLine: "crlf" },
  {
    printWidth: 400,
    singleQuote: true,
    semi: false,
    bracketSpacing: false,
    objectWrap: "collapse",
  },
];

export function formatted(text: string, filepath: string, style: Options) {
  return format(text, { ...style, filepath });
}
