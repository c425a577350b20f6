import { counted, printable } from "../../terminal.ts";
import type { Run } from "../outcome.ts";
import { changedFilesOf } from "./change.ts";
import { comparisonsOf } from "./merge-base.ts";
import { touchesPath, touchesReport, type Change } from "./touches.ts";

export interface Since {
  /** Whether no code was added, edited or moved, so that no file needs checking. */
  readonly isUnchanged: boolean;
  /** Keeps the reports and the failures that the change touches. */
  readonly filter: (run: Run) => Run;
}

function noteOn(ref: string, change: Change, reports: number, failures: number): string[] {
  if (change.size === 0) return [`No code was added or edited since ${ref}.`];
  const parts = [
    reports > 0 && counted(reports, "report"),
    failures > 0 && counted(failures, "broken file"),
  ].filter((part) => part !== false);
  return parts.length > 0
    ? [`Left out ${parts.join(" and ")} that the change since ${ref} does not touch.`]
    : [];
}

/** Asks git first, so that a wrong ref fails before any file is checked. */
export function openSince(ref: string, paths: readonly string[]): Since {
  const comparisons = comparisonsOf(ref, paths);
  const readChange = (): Change =>
    new Map(comparisons.flatMap(changedFilesOf).map((file) => [file.path.normalize(), file]));
  let unused: Change | undefined = readChange();
  return {
    isUnchanged: unused.size === 0,
    filter(run) {
      // Fixes move lines, so each later run needs a new diff.
      const change = unused ?? readChange();
      unused = undefined;
      const reports = run.reports.filter((report) => touchesReport(change, report));
      const failures = run.failures.filter(({ path }) => touchesPath(change, path));
      const note = noteOn(
        printable(ref),
        change,
        run.reports.length - reports.length,
        run.failures.length - failures.length,
      );
      return { ...run, reports, failures, notes: [...(run.notes ?? []), ...note] };
    },
  };
}
