import type { Node } from "../../../src/syntax/ast.ts";
import { oncePerFile, positionOf, type SourceFile } from "../../../src/syntax/source-file.ts";

/** One name that a file takes from another module. */
export interface ImportedName {
  /** As in `save`, `save as store` or `* as db`. */
  readonly written: string;
  readonly source: string;
  /** The file to which `source` leads. */
  readonly target: string | undefined;
}

/** Some lines of a file, as git counts them. */
export interface Lines {
  readonly path: string;
  readonly first: number;
  readonly last: number;
  /** Set on an import, where a change to the other names does not count. */
  readonly imported?: ImportedName;
  /** Set where a change counts only if the lines that it removes match. */
  readonly removing?: RegExp;
}

/** Git ends a line only at a line feed. */
const asGitReadsIt = oncePerFile((file): SourceFile => ({
  ...file,
  text: file.text.replace(/[\r\u2028\u2029]/g, " "),
  facts: new Map(),
}));

export function linesBetween(file: SourceFile, start: number, end: number): Lines {
  const lineOf = (offset: number): number => positionOf(asGitReadsIt(file), offset).line;
  return { path: file.path, first: lineOf(start), last: lineOf(Math.max(start, end - 1)) };
}

export function linesOf(file: SourceFile, { range }: Node): Lines {
  return linesBetween(file, ...range);
}

/** A function's name, and a method's `async`, may stand in the node around it. */
function startOf({ parent, range }: Node): number {
  const isNamed = /^(?:MethodDefinition|Property(?:Definition)?|VariableDeclarator)$/;
  return parent && isNamed.test(parent.type) ? parent.range[0] : range[0];
}

/** A function or a class, with its name. */
export function linesOfDefinition(file: SourceFile, node: Node): Lines {
  return linesBetween(file, startOf(node), node.range[1]);
}

/** A function or a class up to its body. A signature is all head. */
export function linesOfHead(file: SourceFile, node: Node): Lines {
  const body = "body" in node && !Array.isArray(node.body) ? node.body : undefined;
  const opening = body && body.range[0] + Number(file.text[body.range[0]] === "{");
  return linesBetween(file, startOf(node), opening ?? node.range[1]);
}
