import { childKeys, descendants, isFunction, type Node } from "../../syntax/ast.ts";
import { commentsBetween, type SourceFile } from "../../syntax/source-file.ts";
import { isJsxFiller, jsxContentOf } from "./jsx-content.ts";

/** Without `;`, `,`, `(`, `)`, `|` and `&`, which formatters add and remove. The tree tells how many are due. */
const TOKEN =
  /[\p{ID_Continue}$#]+|\.\.\.|=>|\?\.|\+\+|--|[|&]=|(?:&&|\|\||\?\?|\*\*|[-+*/%^<>]|[!=]=?)=?|[^\s;,()|&]/gu;

const TAKES_SEMICOLON =
  /^(?:(?:Expression|Return|Throw|Break|Continue|DoWhile)Statement|VariableDeclaration|PropertyDefinition)$/;
const TAKES_PARENTHESES =
  /^(?:(?:Call|New|Import)Expression|(?:If|Switch|While|DoWhile|For|ForIn|ForOf)Statement)$/;
const SEPARATED = new Set([
  "arguments",
  "params",
  "elements",
  "properties",
  "declarations",
  "types",
]);

function punctuationOf(node: Node): number {
  const separators = childKeys(node)
    .filter((key) => SEPARATED.has(key))
    .map((key) => Math.max((node[key as keyof Node] as unknown as Node[]).length - 1, 0));
  const hasParentheses =
    TAKES_PARENTHESES.test(node.type) ||
    isFunction(node) ||
    (node.type === "CatchClause" && node.param !== null);
  const isBitwise = node.type === "BinaryExpression" && /^[|&]$/.test(node.operator);
  const own = (hasParentheses ? 2 : 0) + (TAKES_SEMICOLON.test(node.type) || isBitwise ? 1 : 0);
  return separators.reduce((sum, count) => sum + count, own);
}

function isLiteral({ type }: Node): boolean {
  return type === "Literal" || type === "TemplateElement";
}

function textsIn(node: Node): number {
  if (node.type !== "JSXElement" && node.type !== "JSXFragment") return 0;
  return jsxContentOf(node).filter((part) => typeof part === "string").length;
}

/**
 * The size of code in tokens, however it is formatted: every statement has its semicolon, and
 * trailing commas and grouping parentheses do not count. Not every host has a list of tokens.
 */
export function tokenCountOf(file: SourceFile, node: Node): number {
  const nodes = descendants([node], isJsxFiller);
  const literals = nodes.filter(isLiteral);
  const gaps = [...literals, ...nodes.filter(isJsxFiller), ...commentsBetween(file, ...node.range)]
    .map(({ range }) => range)
    .sort((first, second) => first[0] - second[0]);
  let count = nodes.reduce(
    (sum, part) => sum + punctuationOf(part) + textsIn(part),
    literals.length,
  );
  let offset = node.range[0];
  for (const [start, end] of [...gaps, [node.range[1], node.range[1]] as const]) {
    count += file.text.slice(offset, start).match(TOKEN)?.length ?? 0;
    offset = Math.max(offset, end);
  }
  return count;
}
