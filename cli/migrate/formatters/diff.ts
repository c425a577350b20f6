import { diffArrays } from "diff";
import type { Change } from "../outcome.ts";
import { displayPath } from "../../paths.ts";

const CONTEXT = 3;

/** Past this many edits between two anchors, the stretch is shown as replaced whole. */
const MAXIMUM_EDITS = 1000;

/** The position of each line that occurs once. */
function uniqueLines(lines: readonly string[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (const [index, line] of lines.entries())
    positions.set(line, positions.has(line) ? -1 : index);
  return positions;
}

/** Every line of both sides behind its mark: a space, `-` or `+`. */
export function markStretch(before: string[], after: string[]): string[] {
  if (before.length === after.length && before.every((line, index) => line === after[index])) {
    return before.map((line) => ` ${line}`);
  }
  const parts = diffArrays(before, after, { maxEditLength: MAXIMUM_EDITS });
  if (!parts) return [...before.map((line) => `-${line}`), ...after.map((line) => `+${line}`)];
  return parts.flatMap(({ added, removed, value }) =>
    value.map((line) => (added ? "+" : removed ? "-" : " ") + line),
  );
}

/** Every line behind its mark. Cutting at lines that both sides hold once keeps the time linear. */
function markLines(before: readonly string[], after: readonly string[]): string[] {
  const inAfter = uniqueLines(after);
  const stretches: string[][] = [];
  let [beforeStart, afterStart] = [0, 0];
  for (const [line, beforeEnd] of uniqueLines(before)) {
    const afterEnd = inAfter.get(line) ?? -1;
    // A short line such as `});` is the same line on both sides only by chance.
    if (beforeEnd < beforeStart || afterEnd < afterStart || !/\w/.test(line)) continue;
    stretches.push(
      markStretch(before.slice(beforeStart, beforeEnd), after.slice(afterStart, afterEnd)),
    );
    stretches.push([` ${line}`]);
    [beforeStart, afterStart] = [beforeEnd + 1, afterEnd + 1];
  }
  stretches.push(markStretch(before.slice(beforeStart), after.slice(afterStart)));
  return stretches.flat();
}

/** The spans of marked lines to show: the changes and their context. */
function spansOf(lines: readonly string[]): [start: number, end: number][] {
  const spans: [number, number][] = [];
  for (const [index, line] of lines.entries()) {
    if (line.startsWith(" ")) continue;
    const last = spans.at(-1);
    if (last && index - CONTEXT <= last[1]) last[1] = index + CONTEXT + 1;
    else spans.push([Math.max(0, index - CONTEXT), index + CONTEXT + 1]);
  }
  return spans;
}

function hunksOf(lines: readonly string[]): string[] {
  let [added, removed] = [0, 0];
  return spansOf(lines).map(([start, end]) => {
    const shown = lines.slice(start, end);
    const count = (mark: string): number => shown.filter((line) => line.startsWith(mark)).length;
    const header = `@@ -${start - added + 1},${shown.length - count("+")} +${start - removed + 1},${shown.length - count("-")} @@\n`;
    added += count("+");
    removed += count("-");
    const ended = shown.map((line) =>
      line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`,
    );
    return header + ended.join("");
  });
}

/** A name as git writes it: quoted if it must be, and closed by a tab if it has a space. */
function headerName(name: string): string {
  if (/["\\\t\n\r]/.test(name)) return JSON.stringify(name);
  return name.includes(" ") ? `${name}\t` : name;
}

/** A unified diff that `git apply` and `patch -p1` take in the working folder. */
export function diffOf({ path, before, after }: Change): string {
  const linesOf = (bytes: Buffer): string[] => bytes.toString().match(/[^\n]*\n|[^\n]+/g) ?? [];
  const name = displayPath(path);
  const header = `--- ${headerName(`a/${name}`)}\n+++ ${headerName(`b/${name}`)}\n`;
  return header + hunksOf(markLines(linesOf(before), linesOf(after))).join("");
}
