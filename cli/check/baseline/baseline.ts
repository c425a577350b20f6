import { statSync } from "node:fs";
import { PREFIX } from "../../config/rule-entries.ts";
import { displayPath } from "../../paths.ts";
import { counted, printable } from "../../terminal.ts";
import { FAMILY_RULE } from "../duplicates/family-members.ts";
import type { Report, Run } from "../outcome.ts";
import { readBaseline, writeBaseline, type BaselineFile, type Entry } from "./baseline-file.ts";

export interface Baseline {
  /** The run without the reports that the baseline holds. */
  readonly filter: (run: Run) => Run;
  /** Records a run's reports, and gives what is left to show. */
  readonly update: (run: Run) => Run;
}

/** By file and rule. */
type Counts = ReadonlyMap<string, Entry>;

const MOST_EXCESS_NOTES = 5;

function keyOf({ path, rule }: Pick<Entry, "path" | "rule">): string {
  return `${path}\0${rule}`;
}

function countsOf(entries: readonly Entry[]): Counts {
  const counts = new Map<string, Entry>();
  for (const entry of entries)
    counts.set(keyOf(entry), { ...entry, count: countFor(entry, counts) + entry.count });
  return counts;
}

function countFor(entry: Entry, counts: Counts): number {
  return counts.get(keyOf(entry))?.count ?? 0;
}

/** A family counts at each of its places, since the place of its report depends on the paths checked. */
function entriesOf(report: Report): Entry[] {
  return (report.places ?? [report]).map(({ path }) => ({ path, rule: report.rule, count: 1 }));
}

/** A file in a folder that cannot be read may still be there. */
function isGone(file: string): boolean {
  try {
    return !statSync(file).isFile();
  } catch (error) {
    return ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");
  }
}

/** The entries that a run cannot show to be too high. */
function unverified(recorded: Counts, run: Run): Entry[] {
  const checked = new Set(run.checked);
  const present = [...recorded.values()].filter(({ path }) => checked.has(path) || !isGone(path));
  // A handler may be a copy of one in a file that was not checked.
  const mayMissFamilies = present.some(
    ({ path, rule }) => rule === FAMILY_RULE && !checked.has(path),
  );
  return present.filter(
    ({ path, rule }) =>
      !checked.has(path) || !rule.startsWith(PREFIX) || (rule === FAMILY_RULE && mayMissFamilies),
  );
}

/** What the baseline becomes if it is updated with a run. */
function updated(recorded: Counts, found: Counts, run: Run): Counts {
  const kept = unverified(recorded, run).filter((entry) => entry.count > countFor(entry, found));
  return new Map([...found, ...countsOf(kept)]);
}

/** For the reports that are shown in the end, which `--since` and `--quiet` may have thinned out. */
export function excessNotes(reports: readonly Report[]): string[] {
  const notes = [...new Set(reports.flatMap(({ excess }) => excess ?? []))];
  if (notes.length === 0) return [];
  const more = notes.splice(MOST_EXCESS_NOTES).length;
  const rest =
    more > 0
      ? [`${counted(more, "more count")} in the baseline ${more === 1 ? "is" : "are"} exceeded.`]
      : [];
  return [
    ...notes,
    ...rest,
    "The baseline stores only counts, so it cannot tell which reports are new.",
  ];
}

function withNotes(run: Run, reports: readonly Report[], notes: readonly string[]): Run {
  return { ...run, reports, notes: [...(run.notes ?? []), ...notes.map(printable)] };
}

function filter(recorded: Counts, run: Run): Run {
  const found = countsOf(run.reports.flatMap(entriesOf));
  const shown = run.reports.flatMap((report) => {
    const entry = entriesOf(report).find(
      (each) => countFor(each, found) > countFor(each, recorded),
    );
    if (!entry) return [];
    const allowed = countFor(entry, recorded);
    const excess = `${displayPath(entry.path)} has ${countFor(entry, found)} reports of ${entry.rule}, and the baseline allows ${allowed}.`;
    return allowed > 0 ? { ...report, excess } : report;
  });
  const hidden = run.reports.length - shown.length;
  const needed = updated(recorded, found, run);
  const spare = [...recorded.values()].reduce(
    (sum, entry) => sum + Math.max(0, entry.count - countFor(entry, needed)),
    0,
  );
  const notes = [
    hidden > 0 && `${counted(hidden, "report")} ${hidden === 1 ? "is" : "are"} in the baseline.`,
    spare > 0 &&
      `The baseline allows ${counted(spare, "report")} that no longer ${spare === 1 ? "occurs" : "occur"}. If the code was fixed, moved or renamed, run catchwise check --update-baseline.`,
  ].filter((note) => note !== false);
  return withNotes(run, shown, notes);
}

function update(file: BaselineFile, recorded: Counts, run: Run): Run {
  // Most likely the folder is wrong, and a stray baseline would hide the project's own.
  if (run.checked.length === 0 && !file.bytes) return run;
  const found = countsOf(run.reports.flatMap(entriesOf));
  writeBaseline(file, [...updated(recorded, found, run).values()]);
  const note = `Recorded ${counted(run.reports.length, "report")} in ${displayPath(file.path)}.`;
  return withNotes(run, [], [note]);
}

/** Reads the project's baseline, which may not exist yet. */
export function openBaseline(): Baseline {
  const file = readBaseline();
  const recorded = countsOf(file.entries);
  return { filter: (run) => filter(recorded, run), update: (run) => update(file, recorded, run) };
}
