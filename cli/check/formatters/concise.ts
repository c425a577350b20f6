import { colorsFor, printable, safeForLog, type Colors } from "../../terminal.ts";
import { nameOfPlace, type Report, type Run } from "../outcome.ts";
import { paint, summaryOf } from "./summary.ts";

/** `path:line:column: level[rule]: message`, as editors read it. A family adds its other places. */
export function reportLine(report: Report, message: string, colors: Colors): string {
  const { path, start, level, rule, places = [] } = report;
  const own = nameOfPlace({ path, ...start });
  const others = places.map(nameOfPlace).filter((name) => name !== own);
  const also = others.length > 0 ? ` Also at ${others.join(", ")}.` : "";
  return `${printable(own)}: ${paint(level, `${level}[${rule}]:`, colors)} ${printable(message + also)}`;
}

/** A line for each report, errors last, and then the totals. */
export function conciseReport(run: Run): string {
  const colors = colorsFor(process.stdout);
  const lines = (["warning", "error"] as const)
    .flatMap((level) => run.reports.filter((report) => report.level === level))
    .map((report) => reportLine(report, report.message, colors));
  const summary = summaryOf(run, colors);
  return safeForLog([...lines, ...(summary ? [summary] : []), ""].join("\n"));
}
