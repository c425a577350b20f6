import type { ParserServicesWithTypeInformation, TSESTree } from "@typescript-eslint/utils";
import { childKeys, directivesOf, isNode, type Node } from "./ast.ts";
import type { Scopes } from "./scopes/model.ts";

/** A team's own helpers, as its settings name them. */
export interface TeamNames {
  readonly loggers: readonly string[];
  readonly assertions: readonly string[];
}

/** One parsed file, from ESLint or from our own parser. Nodes have `range` and `parent`, maybe no `loc`. */
export interface SourceFile {
  readonly path: string;
  /** Without a byte-order mark. */
  readonly text: string;
  readonly ast: TSESTree.Program;
  /** In source order. */
  readonly comments: readonly TSESTree.Comment[];
  readonly scopes: Scopes;
  /** Set by our parser on a JavaScript file that parses only as TypeScript. Its types may be Flow's. */
  readonly isTypedJavaScript?: boolean;
  /** Present under typed linting. */
  readonly types?: ParserServicesWithTypeInformation | undefined;
  /** A module name, or an absolute path, that stands for the library besides `catchwise`. */
  readonly importFrom?: string | undefined;
  readonly teamNames?: TeamNames | undefined;
  /** Set on a file that is read for another's sake: the one that is being linted. */
  readonly origin?: SourceFile | undefined;
  /** Set on a file that is summarised for others. It gives the file again after its tree was dropped. */
  readonly reopen?: (() => SourceFile | undefined) | undefined;
  /** What each analysis has found. A WeakMap would keep every tree until a full garbage collection. */
  readonly facts: Map<unknown, unknown>;
}

/** A tree of which nothing is known yet. All files get their fields in one order, which keeps reading them fast. */
export function withFreshFacts(
  { path, text, ast, comments, scopes, types }: Omit<SourceFile, "facts">,
  { importFrom, teamNames, origin, reopen }: Partial<SourceFile>,
): SourceFile {
  const facts = new Map();
  return { path, text, ast, comments, scopes, types, importFrom, teamNames, origin, reopen, facts };
}

/** Wraps an analysis so that it runs once for each file, however many rules ask. */
export function oncePerFile<Fact>(analyse: (file: SourceFile) => Fact): (file: SourceFile) => Fact {
  return (file) => {
    const known = file.facts.get(analyse) as Fact;
    if (known !== undefined || file.facts.has(analyse)) return known;
    const fact = analyse(file);
    file.facts.set(analyse, fact);
    return fact;
  };
}

/** Wraps an analysis so that it runs once for each node. */
export function oncePerNode<Key extends object, Fact>(
  analyse: (file: SourceFile, node: Key) => Fact,
): (file: SourceFile, node: Key) => Fact {
  const factsOf = oncePerFile(() => new Map<Key, Fact>());
  return (file, node) => {
    const facts = factsOf(file);
    if (!facts.has(node)) facts.set(node, analyse(file, node));
    return facts.get(node) as Fact;
  };
}

export function isTypeScript(file: Pick<SourceFile, "path">): boolean {
  return /\.[cm]?tsx?$/i.test(file.path);
}

export function textOf(file: SourceFile, node: Node | TSESTree.Comment): string {
  return file.text.slice(node.range[0], node.range[1]);
}

export function lineEndAt({ text }: SourceFile, offset: number): number {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = offset;
  return offset + (rest.exec(text)?.[0].length ?? 0);
}

/** The index of the first item that ends after the offset. Items are in source order. */
export function firstEndingAfter(
  items: readonly { range: Readonly<TSESTree.Range> }[],
  offset: number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.range[1] ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function commentsBetween(file: SourceFile, start: number, end: number): TSESTree.Comment[] {
  const { comments } = file;
  return comments.slice(firstEndingAfter(comments, start), firstEndingAfter(comments, end));
}

function childAt(node: Node, offset: number): Node | undefined {
  const holds = (child: Node | undefined): boolean =>
    child !== undefined && child.range[0] <= offset && offset < child.range[1];
  if (node.type === "Program" || node.type === "BlockStatement" || node.type === "ClassBody") {
    const child = node.body[firstEndingAfter(node.body, offset)];
    return holds(child) ? child : undefined;
  }
  for (const key of childKeys(node)) {
    const held: unknown = node[key as keyof Node];
    const child: unknown = Array.isArray(held)
      ? held.find((each: unknown) => isNode(each) && holds(each))
      : held;
    if (isNode(child) && holds(child)) return child;
  }
  return undefined;
}

export function nodeAt(file: SourceFile, offset: number): Node {
  let node: Node = file.ast;
  for (let child = childAt(node, offset); child; child = childAt(node, offset)) node = child;
  return node;
}

/**
 * The innermost node at each match of a global pattern outside comments, once each.
 * Searching the text costs far less than visiting every node, and most files have no match.
 */
export function nodesMatching(file: SourceFile, pattern: RegExp): Node[] {
  const found = new Set<Node>();
  for (const { index } of file.text.matchAll(pattern)) {
    const comment = file.comments[firstEndingAfter(file.comments, index)];
    if (!comment || index < comment.range[0]) found.add(nodeAt(file, index));
  }
  return [...found];
}

/** ESLint and TypeScript also end a line at U+2028 and U+2029. */
const lineStartsOf = oncePerFile(({ text }) => {
  const lineEnd = /\r\n|[\r\n\u2028\u2029]/g;
  const starts = [0];
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
});

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionOf(file: SourceFile, offset: number): Position {
  const starts = lineStartsOf(file);
  let line = 1;
  for (let last = starts.length; line < last;) {
    const middle = (line + last) >>> 1;
    if ((starts[middle] ?? 0) > offset) last = middle;
    else line = middle + 1;
  }
  return { line, column: offset - (starts[line - 1] ?? 0) + 1 };
}

export function offsetAt(file: SourceFile, { line, column }: Position): number {
  return (lineStartsOf(file)[line - 1] ?? file.text.length) + column - 1;
}

/** A line's text without the space at its end, or `undefined` if the file has no such line. */
export function lineAt(file: SourceFile, line: number): string | undefined {
  const starts = lineStartsOf(file);
  const start = starts[line - 1] ?? file.text.length;
  return start < file.text.length ? file.text.slice(start, starts[line]).trimEnd() : undefined;
}

/** Whether the file opens with React's `"use client"`, and so runs in the browser. */
export function isClientComponent({ ast }: SourceFile): boolean {
  return directivesOf(ast.body).includes("use client");
}

export function isDeclarationFile(file: { readonly path: string }): boolean {
  return /\.d\.[cm]?ts$/i.test(file.path);
}
