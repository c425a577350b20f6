import type { TSESTree } from "@typescript-eslint/utils";
import { type Node } from "../../syntax/ast.ts";
import { canComplete } from "../../syntax/flow.ts";
import { lineEndAt, nodeAt, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { insertAt, type Edit } from "../edits.ts";
import { indentationAt, styleOf } from "../style.ts";

export function isOneLine(file: SourceFile, node: Node): boolean {
  return lineEndAt(file, node.range[0]) >= node.range[1];
}

/** What must stand between a statement and another on the same line. */
export function separatorAfter(file: SourceFile, statement: Node): string {
  const last = nodeAt(file, statement.range[1] - 1);
  const endsInBlock = last.type === "BlockStatement" && last.parent.type.endsWith("Statement");
  return endsInBlock || textOf(file, statement).endsWith(";") ? "" : ";";
}

/** Adds lines before the closing brace of a block or a `switch`, below any comments. */
export function appendTo(
  file: SourceFile,
  block: Node,
  lines: readonly string[],
  last?: Node,
): Edit {
  const { eol, indent } = styleOf(file);
  const brace = block.range[1] - 1;
  const end = file.text.slice(0, brace).trimEnd().length;
  if (last && isOneLine(file, block)) {
    return insertAt(
      end,
      `${separatorAfter(file, last)} ${lines.map((line) => line.trim()).join(" ")}`,
    );
  }
  const outer = indentationAt(file, brace);
  const inner = last ? indentationAt(file, last.range[0]) : outer + indent;
  const added = lines.map((line) => eol + inner + line).join("");
  return { range: [end, brace], text: added + eol + outer };
}

export function throwOf(file: SourceFile, name: string): string {
  return `throw ${name}${styleOf(file).semicolon}`;
}

export function appendThrow(
  file: SourceFile,
  block: TSESTree.BlockStatement,
  name: string,
): Edit[] | undefined {
  return canComplete(block.body)
    ? [appendTo(file, block, [throwOf(file, name)], block.body.at(-1))]
    : undefined;
}
