import { groupedBy, type Report } from "../outcome.ts";

/** Reports that are shown as one. */
export interface Group {
  readonly reports: readonly [Report, ...Report[]];
  /** Their `sharedCause`, if that is what joins them. */
  readonly cause: string | undefined;
}

const FEWEST = 3;

/** The lists of those with one key that are long enough. A report with no key joins none. */
function repeats(
  reports: readonly Report[],
  keyOf: (report: Report) => string | undefined,
): Report[][] {
  return [...groupedBy(reports, keyOf)]
    .filter(([key, { length }]) => key !== undefined && length >= FEWEST)
    .map(([, list]) => list);
}

/** Joins the reports of one cause, and then those of one message in one file. The order stays. */
export function groupsOf(reports: readonly Report[]): Group[] {
  const byCause = repeats(reports, ({ rule, sharedCause }) => sharedCause && rule + sharedCause);
  const caused = new Set(byCause.flat());
  // A family has a list of places already.
  const byFile = repeats(
    reports.filter((report) => !caused.has(report) && !report.places),
    ({ rule, messageId, path }) => `${rule} ${messageId} ${path}`,
  );
  const lists = new Map(
    [...byCause, ...byFile].flatMap((list) => list.map((report) => [report, list] as const)),
  );
  return reports.flatMap((report): Group[] => {
    const list = lists.get(report) ?? [report];
    if (list[0] !== report) return [];
    const cause = caused.has(report) ? report.sharedCause : undefined;
    return [{ reports: [report, ...list.slice(1)], cause }];
  });
}
