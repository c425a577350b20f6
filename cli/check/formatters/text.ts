import type { CallStep } from "../../../rules/evidence.ts";
import { displayPath } from "../../paths.ts";
import { colorsFor, counted, printable, shortened, type Colors } from "../../terminal.ts";
import {
  countOf,
  errorsFirst,
  groupedBy,
  nameOfPlace,
  type Level,
  type Place,
  type Report,
  type Run,
} from "../outcome.ts";
import { codeFrame, gutterWidthOf } from "./code-frame.ts";

/** Where the output is no terminal, code is cut here and sentences are not wrapped. */
const USUAL_COLUMNS = 140;

function paint(level: Level, text: string, { bold, red, yellow }: Colors): string {
  return bold((level === "error" ? red : yellow)(text));
}

/** A message says what is wrong, and then in its last sentence what to do. */
function splitMessage(message: string): [fault: string, remedy?: string] {
  const outsideCode = message.replace(/`[^`]*`/g, (code) => "X".repeat(code.length));
  const cut = [...outsideCode.matchAll(/\. (?=[A-Z])/g)].at(-1)?.index;
  return cut === undefined ? [message] : [message.slice(0, cut + 1), message.slice(cut + 2)];
}

/** Breaks at spaces, for a first line that starts at `column`. */
function wrapped(text: string, column: number, columns: number): string {
  let used = column;
  const words = printable(text)
    .split(" ")
    .map((word) => {
      const fits = used + 1 + word.length <= columns;
      used = (fits ? used + 1 : 2) + word.length;
      return (fits ? " " : "\n  ") + word;
    });
  return words.join("");
}

/** Places in one file with the same values share a line. The values go below if they do not fit. */
function placeLines(
  places: readonly Place[],
  indent: string,
  columns: number,
  { dim }: Colors,
): string[] {
  const rows = groupedBy(places, ({ path, values }) => JSON.stringify([path, values]));
  return [...rows.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const more = others.map(({ line, column }) => `, ${line}:${column}`).join("");
    const name = indent + printable(nameOfPlace(first)) + more;
    const values = printable(first.values.join(", "));
    if (values === "") return name;
    const fits = name.length + 2 + values.length <= columns;
    return fits ? `${name}  ${dim(values)}` : [name, dim(`${indent}    ${values}`)];
  });
}

function callPathLines(steps: readonly CallStep[], indent: string, { dim }: Colors): string[] {
  return shortened(
    steps.map(({ path, line, name }) => `${displayPath(path)}:${line}  ${name}`),
  ).map((step, index) => `${indent}${dim(index === 0 ? "path:" : "   ->")} ${printable(step)}`);
}

function reportText(report: Report, colors: Colors): string {
  const { level, rule, path, start, places = [], callPath = [] } = report;
  const { bold, blue, cyan } = colors;
  const terminal = process.stdout.isTTY ? process.stdout.columns : undefined;
  const columns = terminal || USUAL_COLUMNS;
  const [fault, remedy] = splitMessage(report.message);
  const title = `${level}[${rule}]:`;
  const indent = " ".repeat(gutterWidthOf(report));
  return [
    paint(level, title, colors) + bold(wrapped(fault, title.length, terminal || Infinity)),
    `${indent}${blue("-->")} ${printable(nameOfPlace({ path, ...start }))}`,
    ...codeFrame(report, columns, colors),
    ...placeLines(places, `${indent}   `, columns, colors),
    ...callPathLines(callPath, `${indent}   `, colors),
    ...(remedy
      ? [bold(cyan("help:")) + wrapped(remedy, "help:".length, terminal || Infinity)]
      : []),
    "",
  ].join("\n");
}

function countsByRule(reports: readonly Report[], colors: Colors): string {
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

export function summaryOf(
  { checked, reports, failures, passedOver, notes = [] }: Run,
  colors: Colors,
): string {
  const found = (["error", "warning"] as const)
    .filter((level) => countOf(level, reports) > 0)
    .map((level) => paint(level, counted(countOf(level, reports), level), colors));
  const nothing = failures.length > 0 ? "nothing" : colors.green("nothing");
  const skipped = [...groupedBy(passedOver.toSorted(), String)].map(([reason, { length }]) =>
    counted(length, `${reason} file`),
  );
  return [
    checked.length > 0 &&
      `Found ${found.join(" and ") || nothing} in ${counted(checked.length, "file")}.`,
    failures.length > 0 && `${counted(failures.length, "file")} could not be checked.`,
    skipped.length > 0 && `Passed over ${skipped.join(" and ")}.`,
    ...notes,
  ]
    .filter((sentence) => sentence !== false)
    .join(" ");
}

/** For standard output: each report with its code, the count by rule, and the totals. */
export function textReport(run: Run): string {
  const colors = colorsFor(process.stdout);
  const summary = summaryOf(run, colors);
  return [
    ...errorsFirst(run.reports).map((report) => reportText(report, colors)),
    countsByRule(run.reports, colors),
    summary && `${summary}\n`,
  ]
    .filter((part) => part !== "")
    .join("\n");
}
