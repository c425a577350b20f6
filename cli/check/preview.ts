import { applyEdits, inOrder, spanOf, type Edit } from "../../src/rewrite/edits.ts";
import { offsetAt, positionOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { markStretch } from "../migrate/formatters/diff.ts";

/** A line of a diff. Its mark is `-`, `+`, a space, or `…` for lines that are left out. */
interface Line {
  readonly mark: string;
  readonly text: string;
}

export type Preview = readonly Line[];

const MOST_LINES = 12;

const GAP: Line = { mark: "…", text: "" };

/** Edits that are at most a line apart belong together. An added import is a hunk of its own. */
function hunksOf(whole: SourceFile, edits: readonly Edit[]): Edit[][] {
  const hunks: Edit[][] = [];
  let lastLine = -Infinity;
  for (const edit of inOrder(edits)) {
    if (positionOf(whole, edit.range[0]).line > lastLine + 2) hunks.push([]);
    hunks.at(-1)?.push(edit);
    lastLine = positionOf(whole, edit.range[1]).line;
  }
  return hunks;
}

function linesOf(text: string): string[] {
  return text
    .trimEnd()
    .split(/\r\n|[\r\n\u2028\u2029]/)
    .map((line) => line.trimEnd());
}

function diffOf(whole: SourceFile, edits: readonly Edit[]): Line[] {
  const [start, end] = spanOf(edits);
  const from = offsetAt(whole, { line: Math.max(positionOf(whole, start).line - 1, 1), column: 1 });
  const to = offsetAt(whole, { line: positionOf(whole, end).line + 2, column: 1 });
  const lines = markStretch(
    linesOf(whole.text.slice(from, to)),
    linesOf(applyEdits(whole.text, edits, [from, to])),
  ).map((line) => ({ mark: line.charAt(0), text: line.slice(1) }));
  const isChanged = ({ mark }: Line): boolean => mark !== " ";
  // Only its neighbours show where a new line goes.
  const context = lines.some(({ mark }) => mark === "-") ? 0 : 1;
  const first = Math.max(lines.findIndex(isChanged) - context, 0);
  return lines.slice(first, lines.findLastIndex(isChanged) + context + 1);
}

/** What edits would do to a file. A long diff loses its middle, so that both sides stay in sight. */
export function previewOf(
  whole: SourceFile,
  edits: readonly Edit[] | undefined,
): Preview | undefined {
  if (!edits) return undefined;
  const lines = hunksOf(whole, edits)
    .flatMap((hunk) => [GAP, ...diffOf(whole, hunk)])
    .slice(1);
  if (lines.length <= MOST_LINES + 1) return lines;
  return [...lines.slice(0, MOST_LINES / 2), GAP, ...lines.slice(-MOST_LINES / 2)];
}
