import { descendants, type Node } from "../../src/syntax/ast.ts";
import { commentsBetween, type SourceFile } from "../../src/syntax/source-file.ts";

const TOKEN =
  /[\p{ID_Continue}$#]+|\.\.\.|=>|\?\.|\+\+|--|(?:&&|\|\||\?\?|\*\*|[-+*/%&|^<>]|[!=]=?)=?|\S/gu;

function isOneToken({ type }: Node): boolean {
  return type === "Literal" || type === "TemplateElement" || type === "JSXText";
}

/** Counted from the tree and the text, since not every host has a list of tokens. */
export function tokenCountOf(file: SourceFile, node: Node): number {
  const literals = descendants([node]).filter(isOneToken);
  const gaps = [...literals, ...commentsBetween(file, ...node.range)]
    .map(({ range }) => range)
    .sort((first, second) => first[0] - second[0]);
  let count = literals.length;
  let offset = node.range[0];
  for (const [start, end] of [...gaps, [node.range[1], node.range[1]] as const]) {
    count += file.text.slice(offset, start).match(TOKEN)?.length ?? 0;
    offset = end;
  }
  return count;
}
