import type { CallStep } from "../../../rules/evidence.ts";
import { displayPath } from "../../paths.ts";
import {
  colorsFor,
  printable,
  safeForLog,
  shortened,
  terminalColumns,
  wrapped,
  type Colors,
} from "../../terminal.ts";
import { groupedBy, nameOfPlace, type Place, type Report, type Run } from "../outcome.ts";
import { codeFrame, cutTo, diffFrame, gutterWidthOf, shown } from "./code-frame.ts";
import { reportLine } from "./concise.ts";
import { groupsOf, type Group } from "./groups.ts";
import { differencesOf, splitMessage } from "./message.ts";
import { countsByRule, paint, summaryOf } from "./summary.ts";

/** Where the output is no terminal, code is cut here. */
const USUAL_COLUMNS = 140;

const FEWEST_CODE_COLUMNS = 24;

/** Past this many reports, warnings take one line each. */
const MOST_IN_FULL = 20;

function codeColumns(): number {
  return Number.isFinite(terminalColumns()) ? terminalColumns() : USUAL_COLUMNS;
}

/** A sentence that reads on from a label, such as `help:`. */
function after(label: string, text: string): string {
  return wrapped(` ${printable(text)}`, terminalColumns(), "  ", label.length);
}

function labelled(label: string, text: string, { bold, cyan }: Colors): string {
  return bold(cyan(label)) + (text && after(label, text));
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

/** A line for each report of one message id: its place, its own words, and its code if that fits. */
function memberLines(reports: readonly Report[], indent: string, { dim }: Colors): string[] {
  const differences = differencesOf(reports.map(({ message }) => message));
  return reports.map(({ path, start, excerpt }, index) => {
    const words = `${nameOfPlace({ path, ...start })}  ${differences[index] ?? ""}`;
    const line = indent + printable(words.trimEnd());
    const room = codeColumns() - line.length - 2;
    const code = excerpt.lines[start.line - excerpt.firstLine]?.trim() ?? "";
    if (room < FEWEST_CODE_COLUMNS) return line;
    return `${line}  ${dim(cutTo(room, shown(code.slice(0, room + 1))))}`;
  });
}

/** The first message stands above. Reports with one cause may have others. */
function groupLines({ reports, cause }: Group, indent: string, colors: Colors): string[] {
  const heading = `${reports.length} reports ${cause ? `come from ${cause}` : "of this kind are in this file"}:`;
  const kinds = [...groupedBy(reports, ({ messageId }) => messageId).values()];
  return [
    labelled("note:", heading, colors),
    ...kinds.flatMap((kind, index) => [
      ...(index > 0 ? [labelled("also:", kind[0]?.message ?? "", colors)] : []),
      ...memberLines(kind, indent, colors),
    ]),
  ];
}

function editLines({ fix, suggestion, preview }: Report, indent: string, colors: Colors): string[] {
  if (!preview) return [];
  return [
    fix
      ? labelled("fix:", "", colors)
      : labelled("suggestion:", suggestion?.description ?? "", colors),
    ...diffFrame(preview, indent, codeColumns(), colors),
  ];
}

function fullText(group: Group, colors: Colors): string {
  const [report] = group.reports;
  const { level, rule, path, start, places = [], callPath = [] } = report;
  const [fault, remedy] = splitMessage(report.message);
  const title = `${level}[${rule}]:`;
  const indent = " ".repeat(gutterWidthOf(report));
  return [
    paint(level, title, colors) + colors.bold(after(title, fault)),
    `${indent}${colors.blue("-->")} ${printable(nameOfPlace({ path, ...start }))}`,
    ...codeFrame(report, codeColumns(), colors),
    ...placeLines(places, `${indent}   `, codeColumns(), colors),
    ...callPathLines(callPath, `${indent}   `, colors),
    ...(remedy ? [labelled("help:", remedy, colors)] : []),
    ...editLines(report, indent, colors),
    ...(group.reports.length > 1 ? groupLines(group, `${indent}   `, colors) : []),
    "",
  ].join("\n");
}

/** One line for each report. Those that repeat a message only add their place. */
function briefText({ reports }: Group, colors: Colors): string {
  return [...groupedBy(reports, ({ messageId }) => messageId).values()]
    .flatMap((kind) => [
      ...kind.slice(0, 1).map((first) => reportLine(first, splitMessage(first.message)[0], colors)),
      ...memberLines(kind, "  also ", colors).slice(1),
    ])
    .map((line) => `${line}\n`)
    .join("");
}

/** For standard output. What matters most comes last, where a terminal still shows it. */
export function textReport(run: Run): string {
  const colors = colorsFor(process.stdout);
  const warnings = groupsOf(run.reports.filter(({ level }) => level === "warning"));
  const errors = groupsOf(run.reports.filter(({ level }) => level === "error"));
  const summary = summaryOf(run, colors);
  const parts = [
    ...(run.reports.length > MOST_IN_FULL
      ? [warnings.map((group) => briefText(group, colors)).join("")]
      : warnings.map((group) => fullText(group, colors))),
    ...errors.map((group) => fullText(group, colors)),
    countsByRule(run.reports, colors),
    summary && `${wrapped(summary, terminalColumns())}\n`,
  ];
  return safeForLog(parts.filter((part) => part !== "").join("\n"));
}
