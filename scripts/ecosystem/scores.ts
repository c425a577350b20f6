import { nameOf, type Pin } from "./clones.ts";
import type { Labels } from "./labels.ts";
import { byText, messageNameOf, nameOfSubject, type Report } from "./reports.ts";

export interface Column {
  readonly title: string;
  readonly reports: readonly Report[];
}

/** As in `75% of 4 labelled, 1 false; 57 reports`. */
function scoreOf(reports: readonly Report[], labels: Labels): string {
  const verdicts = reports.flatMap((report) => labels.get(nameOfSubject(report))?.verdict ?? []);
  const count = (...wanted: string[]): number =>
    verdicts.filter((verdict) => wanted.includes(verdict)).length;
  const total = `${reports.length} ${reports.length === 1 ? "report" : "reports"}`;
  if (verdicts.length === 0) return reports.length === 0 ? "-" : `no labels; ${total}`;
  // Rounded down, so that a score just under a threshold does not seem to meet it.
  const share = Math.floor((100 * count("bug", "worth")) / verdicts.length);
  return `${share}% of ${verdicts.length} labelled, ${count("false")} false; ${total}`;
}

function aligned(rows: readonly string[][]): string {
  const widths = rows[0]!.map((_, index) => Math.max(...rows.map((row) => row[index]!.length)));
  const lineOf = (row: string[]): string =>
    row.map((cell, index) => cell.padEnd(widths[index]!)).join("   ");
  return rows.map((row) => lineOf(row).trimEnd()).join("\n");
}

/** The share of labelled reports that are bugs or worth acting on: in all, by batch, by message. */
export function scoreTables(
  columns: readonly Column[],
  labels: Labels,
  pins: readonly Pin[],
): string {
  const batches = new Map(pins.map((pin) => [nameOf(pin), pin.batch]));
  const groupings: Record<string, (report: Report) => string> = {
    Score: ({ level }) => `${level}s`,
    "By batch": ({ level, repository }) => `${level}s, batch ${batches.get(repository)}`,
    "By message": (report) => `${report.level}s, ${messageNameOf(report)}`,
  };
  const tables = Object.entries(groupings).map(([heading, groupOf]) => {
    const groups = new Set(columns.flatMap(({ reports }) => reports.map(groupOf)));
    const rows = [...groups].sort(byText).map((group) => [
      group,
      ...columns.map(({ reports }) =>
        scoreOf(
          reports.filter((report) => groupOf(report) === group),
          labels,
        ),
      ),
    ]);
    return aligned([[heading, ...columns.map(({ title }) => title)], ...rows]);
  });
  return tables.join("\n\n");
}
