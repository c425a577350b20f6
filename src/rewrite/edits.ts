import type { TSESTree } from "@typescript-eslint/utils";

export type Range = Readonly<TSESTree.Range>;

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export function insertAt(offset: number, text: string): Edit {
  return { range: [offset, offset], text };
}

export function isWithin([start, end]: Range, { range }: { readonly range: Range }): boolean {
  return start <= range[0] && range[1] <= end;
}

export function inOrder<Item extends { readonly range: Range }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
}

/** A range of the text with the edits, which do not overlap, made in it. */
export function applyEdits(
  text: string,
  edits: readonly Edit[],
  [start, end]: Range = [0, text.length],
): string {
  let result = "";
  let offset = start;
  for (const edit of inOrder(edits)) {
    result += text.slice(offset, edit.range[0]) + edit.text;
    offset = edit.range[1];
  }
  return result + text.slice(offset, end);
}

/** From the start of the first edit to the end of the last. */
export function spanOf(edits: readonly Edit[]): Range {
  return [
    Math.min(...edits.map(({ range }) => range[0])),
    Math.max(...edits.map(({ range }) => range[1])),
  ];
}

/** Where a range stands once the edits are made. Inside an edit, it is all of the edit's text. */
export function rangeAfter(edits: readonly Edit[], range: Range): Range {
  const [start, end] = edits.find((edit) => isWithin(edit.range, { range }))?.range ?? range;
  const shifted = (offset: number): number =>
    edits
      .filter((edit) => edit.range[1] <= offset)
      .reduce((sum, edit) => sum + edit.text.length - (edit.range[1] - edit.range[0]), offset);
  return [shifted(start), shifted(end)];
}
