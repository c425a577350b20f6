import type { TSESTree } from "@typescript-eslint/utils";
import { stringValue, type Node } from "../../syntax/ast.ts";

/** What a child adds to its element's text. JSX drops the line breaks at either end, and joins the lines. */
function shownBy(child: Node): string | undefined {
  if (child.type === "JSXText") {
    const lines = child.raw.split(/[ \t]*[\r\n][ \t\r\n]*/);
    return lines.filter((line) => line !== "").join(" ");
  }
  if (child.type !== "JSXExpressionContainer") return undefined;
  if (child.expression.type === "JSXEmptyExpression") return "";
  return stringValue(child.expression) === " " ? " " : undefined;
}

/** Text, `{" "}` or a comment in braces: the children that a formatter splits and joins. */
export function isJsxFiller(node: Node): boolean {
  return shownBy(node) !== undefined;
}

/** An element's children, with each run of text as one string, wherever its lines break. */
export function jsxContentOf({
  children,
}: TSESTree.JSXElement | TSESTree.JSXFragment): (Node | string)[] {
  const content: (Node | string)[] = [];
  for (const child of children) {
    const part = shownBy(child) ?? child;
    const last = content.at(-1);
    if (typeof part === "string" && typeof last === "string") content.splice(-1, 1, last + part);
    else if (part !== "") content.push(part);
  }
  return content;
}
