import { counted, printable, type Colors } from "../../terminal.ts";
import { countOf, groupedBy, type Level, type Report, type Run } from "../outcome.ts";

export function paint(level: Level, text: string, { bold, red, yellow }: Colors): string {
  return bold((level === "error" ? red : yellow)(text));
}

export function countsByRule(reports: readonly Report[], colors: Colors): string {
  const groups = [...groupedBy(reports, ({ level, rule }) => level + rule).values()];
  const width = String(Math.max(...groups.map(({ length }) => length))).length;
  return (["error", "warning"] as const)
    .flatMap((level) =>
      groups
        .filter(([first]) => first?.level === level)
        .sort((a, b) => b.length - a.length)
        .map(
          (group) =>
            `${String(group.length).padStart(width)}  ${paint(level, level.padEnd(7), colors)}  ${group[0]?.rule}\n`,
        ),
    )
    .join("");
}

function fixableSentence(reports: readonly Report[]): string | false {
  const fixes = reports.filter(({ fix }) => fix).length;
  const suggestions = reports.filter(({ fix, suggestion }) => !fix && suggestion).length;
  if (fixes === 0) return suggestions > 0 && `${suggestions} can be fixed with --fix-suggestions.`;
  const more = suggestions > 0 ? `, and ${suggestions} more with --fix-suggestions` : "";
  return `${fixes} can be fixed with --fix${more}.`;
}

/** Each note on a line of its own, and then the totals. */
export function summaryOf(
  { checked, reports, failures, passedOver, notes = [] }: Run,
  colors: Colors,
): string {
  const found = (["error", "warning"] as const)
    .filter((level) => countOf(level, reports) > 0)
    .map((level) => paint(level, counted(countOf(level, reports), level), colors));
  const words = notes.length > 0 ? "nothing else" : "nothing";
  const nothing = failures.length > 0 ? words : colors.green(words);
  const skipped = [...groupedBy(passedOver.toSorted(), String)].map(([reason, { length }]) =>
    counted(length, `${reason} file`),
  );
  const totals = [
    checked.length > 0 &&
      `Found ${found.join(" and ") || nothing} in ${counted(checked.length, "file")}.`,
    failures.length > 0 && `${counted(failures.length, "file")} could not be checked.`,
    fixableSentence(reports),
    skipped.length > 0 && `Passed over ${skipped.join(" and ")}.`,
  ]
    .filter((sentence) => sentence !== false)
    .join(" ");
  return [...notes.map(printable), totals].filter((line) => line !== "").join("\n");
}
