import type { Edit, Range } from "../../../src/rewrite/edits.ts";
import { offsetAt, type SourceFile } from "../../../src/syntax/source-file.ts";
import type { Report } from "../outcome.ts";
import { editsOf, type Correction } from "./corrections.ts";

/** A suggestion that is not to be applied again, should its report come back. */
export interface Applied {
  readonly key: string;
  /** Where in the file's present text that report would start. */
  readonly range: Range;
}

function keyOf({ rule, suggestion }: Report): string {
  return `${rule} ${suggestion?.description}`;
}

function growthOf(edits: readonly Edit[]): number {
  return edits.reduce((sum, { range, text }) => sum + text.length - (range[1] - range[0]), 0);
}

/** Where a range is after the edits. It takes in the text of those that touch it. */
function widened([from, to]: Range, edits: readonly Edit[]): Range {
  const touching = edits.filter(({ range }) => range[0] <= to && from <= range[1]);
  const shift = growthOf(edits.filter(({ range }) => range[1] < from));
  return [
    Math.min(from, ...touching.map(({ range }) => range[0])) + shift,
    Math.max(to, ...touching.map(({ range }) => range[1])) + shift + growthOf(touching),
  ];
}

export function isRepeat(applied: readonly Applied[], file: SourceFile, report: Report): boolean {
  const offset = offsetAt(file, report.start);
  return applied.some(
    ({ key, range }) => key === keyOf(report) && range[0] <= offset && offset <= range[1],
  );
}

/** The earlier suggestions and those among the corrections, at their places in the corrected text. */
export function appliedAfter(
  earlier: readonly Applied[],
  file: SourceFile,
  corrections: readonly Correction[],
): Applied[] {
  // One that removes code cannot go on for ever, and the next report may move into its place.
  const added = corrections
    .filter(({ report, edits }) => !report.fix && growthOf(edits) >= 0)
    .map(({ report }): Applied => {
      const offset = offsetAt(file, report.start);
      return { key: keyOf(report), range: [offset, offset] };
    });
  const edits = editsOf(corrections);
  return [...earlier, ...added].map(({ key, range }) => ({ key, range: widened(range, edits) }));
}
