import { applyEdits, inOrder, spanOf, type Edit, type Range } from "../../../src/rewrite/edits.ts";
import { scriptsOf, type ComponentScript } from "../../../src/syntax/component-scripts.ts";
import { parseWith } from "../../../src/syntax/parse.ts";
import type { SourceFile } from "../../../src/syntax/source-file.ts";
import { isComponent } from "../../find-files.ts";
import type { Report } from "../outcome.ts";

/** A report's autofix, or else its suggestion. Its edits are made together or not at all. */
export interface Correction {
  readonly report: Report;
  readonly edits: readonly Edit[];
  readonly range: Range;
}

export interface Choice {
  readonly chosen: readonly Correction[];
  /** Those that would leave the file broken. */
  readonly rejected: readonly Correction[];
}

const BARE_LINE_FEED = /(?<!\r)\n/g;

function correctionsOf({ text }: SourceFile, reports: readonly Report[]): Correction[] {
  const eol = text.includes("\r\n") && text.search(BARE_LINE_FEED) === -1 ? "\r\n" : "\n";
  return reports.map((report) => {
    const edits = (report.fix ?? report.suggestion?.edits ?? []).map((edit) => ({
      ...edit,
      text: edit.text.replace(BARE_LINE_FEED, eol),
    }));
    return { report, edits, range: spanOf(edits) };
  });
}

export function editsOf(corrections: readonly Correction[]): Edit[] {
  return corrections.flatMap(({ edits }) => edits);
}

/** What is left of a component without its scripts and its spaces. */
function markupOf(text: string, scripts: readonly ComponentScript[]): string {
  return text.replace(/[^]/g, (character, offset: number) =>
    /\s/.test(character) || scripts.some((script) => script.text[offset] === character)
      ? ""
      : character,
  );
}

/** Whether the file parses after the corrections. In a component, only the scripts may differ. */
function isSound({ path, text: before }: SourceFile, corrections: readonly Correction[]): boolean {
  const after = applyEdits(before, editsOf(corrections));
  if (!isComponent(path)) return readingOf(path, after) === readingOf(path, before);
  const scripts = scriptsOf(path, after);
  return (
    markupOf(after, scripts) === markupOf(before, scriptsOf(path, before)) &&
    scripts.every(
      ({ language, text, mayReturn }) =>
        parseWith(`${path}.${language}`, text, { mayReturn }).kind === "parsed",
    )
  );
}

/** As in ESLint, a correction that overlaps or touches an earlier one waits for the next pass. */
function choose(all: readonly Correction[], accepts: (tried: Correction[]) => boolean): Choice {
  const chosen: Correction[] = [];
  const rejected: Correction[] = [];
  for (const correction of all) {
    if (correction.range[0] <= (chosen.at(-1)?.range[1] ?? -1)) continue;
    (accepts([...chosen, correction]) ? chosen : rejected).push(correction);
  }
  return { chosen, rejected };
}

/** The corrections of one pass over a file. Each report has an autofix or a suggestion. */
export function chooseCorrections(file: SourceFile, reports: readonly Report[]): Choice {
  const all = inOrder(correctionsOf(file, reports));
  const hoped = choose(all, () => true);
  return isSound(file, hoped.chosen) ? hoped : choose(all, (tried) => isSound(file, tried));
}

/** Broken JavaScript may still parse as TypeScript. */
function readingOf(path: string, text: string): "failed" | "typed" | "plain" {
  const parsed = parseWith(path, text, {});
  if (parsed.kind === "failed") return "failed";
  return parsed.file.isTypedJavaScript ? "typed" : "plain";
}
