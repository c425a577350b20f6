import type { Node } from "../src/syntax/ast.ts";
import { textOf, type SourceFile } from "../src/syntax/source-file.ts";

const MAX_LENGTH = 60;

/** An expression as a message shows it: on one line, and short. */
export function nameFor(file: SourceFile, node: Node): string {
  const text = textOf(file, node)
    .replace(/\s*\n\s*(?=\.)/g, "")
    .replace(/\s+/g, " ");
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH).trimEnd()}…` : text;
}
