import { descendants, type Node } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { applyEdits, isWithin, type Edit, type Range } from "../edits.ts";
import { indentationAt, styleOf } from "../style.ts";

/**
 * Code as lines that may be indented at will. A line break that is part of a value, as in a
 * template literal, stays inside its line.
 */
export type Lines = readonly string[];

function holdsText({ type }: Node): boolean {
  return type === "TemplateElement" || type === "JSXText" || type === "Literal";
}

export interface Excerpt {
  readonly range: Range;
  /** The nodes in the range. */
  readonly nodes: readonly Node[];
  readonly edits?: readonly Edit[];
  /** The indentation to take off each line. By default, that of the line where the range starts. */
  readonly margin?: string;
}

export function linesOf(file: SourceFile, { range, nodes, edits = [], margin }: Excerpt): Lines {
  const [start, end] = range;
  const source = file.text.slice(start, end);
  const texts = /[\r\n]/.test(source)
    ? descendants(nodes).filter(
        (node) => holdsText(node) && /[\r\n]/.test(file.text.slice(...node.range)),
      )
    : [];
  const kept = [...texts, ...edits];
  const ranges: Range[] = [];
  let lineStart = start;
  for (const { index, 0: lineBreak } of source.matchAll(/\r\n|\r|\n/g)) {
    const offset = start + index;
    if (kept.some(({ range }) => range[0] <= offset && offset < range[1])) continue;
    ranges.push([lineStart, offset]);
    lineStart = offset + lineBreak.length;
  }
  ranges.push([lineStart, end]);
  const cut = margin ?? indentationAt(file, start);
  return ranges.map((line, index) => {
    const text = applyEdits(
      file.text,
      edits.filter((edit) => isWithin(line, edit)),
      line,
    );
    if (text.trim() === "") return "";
    return index > 0 && text.startsWith(cut) ? text.slice(cut.length) : text.trimStart();
  });
}

export function withoutBlankEnds(lines: Lines): Lines {
  const trimmed = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  return trimmed.map((line, index) => (index === trimmed.length - 1 ? line.trimEnd() : line));
}

export function indent(file: SourceFile, lines: Lines): Lines {
  return lines.map((line) => line && styleOf(file).indent + line);
}

/** Joins parts so that each starts on the line where the one before it ends. */
export function concat(...parts: readonly (string | Lines)[]): Lines {
  const lines: string[] = [];
  for (const part of parts) {
    const [first = "", ...others] = typeof part === "string" ? [part] : part;
    lines.push((lines.pop() ?? "") + first);
    for (const line of others) lines.push(line);
  }
  return lines;
}

export function joined(items: readonly Lines[], separator: string): Lines {
  return concat(...items.flatMap((item, index) => (index === 0 ? [item] : [separator, item])));
}

/** One item a line between brackets. */
export function stacked(
  file: SourceFile,
  open: string,
  items: readonly Lines[],
  close: string,
): Lines {
  const { trailingComma } = styleOf(file);
  const lines = items.flatMap((item, index) =>
    concat(item, index === items.length - 1 ? trailingComma : ","),
  );
  return [open, ...indent(file, lines), close];
}

export function widthOf(line: string | undefined): number {
  return (line?.split("\n", 1)[0] ?? "").replaceAll("\t", "    ").length;
}
