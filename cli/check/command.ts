import { noFileProblem, problemReport } from "../problems.ts";
import { showProgress } from "../progress.ts";
import { counted } from "../terminal.ts";
import { parseCommand, type CheckCommand } from "./arguments.ts";
import { excessNotes, openBaseline } from "./baseline/baseline.ts";
import { check, checkNothing } from "./check.ts";
import { checkAndFix } from "./fixing/fix.ts";
import { conciseReport } from "./formatters/concise.ts";
import { githubReport } from "./formatters/github.ts";
import { jsonReport } from "./formatters/json.ts";
import { sarifReport } from "./formatters/sarif.ts";
import { textReport } from "./formatters/text.ts";
import { countOf, type Run } from "./outcome.ts";
import { openSince } from "./since/since.ts";

export { HELP } from "./arguments.ts";

const FORMATS = {
  text: textReport,
  concise: conciseReport,
  json: jsonReport,
  github: githubReport,
  sarif: sarifReport,
};

function errorsOnly(run: Run): Run {
  const hidden = countOf("warning", run.reports);
  const note = hidden > 0 ? [`Left out ${counted(hidden, "warning")} for --quiet.`] : [];
  const reports = run.reports.filter(({ level }) => level === "error");
  return { ...run, reports, notes: [...(run.notes ?? []), ...note] };
}

/** A file that could not be written was checked all the same, so only standard error names it. */
function shownOf(run: Run, isQuiet: boolean): Run {
  const checked = new Set(run.checked);
  const failures = run.failures.filter(({ path }) => !checked.has(path));
  const { reports, notes = [] } = isQuiet ? errorsOnly(run) : run;
  return { ...run, reports, failures, notes: [...excessNotes(reports), ...notes] };
}

interface Outcome {
  /** What is left to report after the fixes, the baseline and `--since`. */
  readonly run: Run;
  readonly foundNoFile: boolean;
}

async function outcomeOf(command: CheckCommand): Promise<Outcome> {
  const { paths, fixing, updatesBaseline, isQuiet } = command;
  const baseline = openBaseline();
  const since = command.since === undefined ? undefined : openSince(command.since, paths);
  if (since?.isUnchanged) return { run: since.filter(checkNothing(command)), foundNoFile: false };
  // The baseline counts a file's reports, so it has to see them all.
  const select = (run: Run): Run => since?.filter(baseline.filter(run)) ?? baseline.filter(run);
  const checkOnce = (only = paths): Promise<Run> =>
    check({ ...command, paths: only }).finally(showProgress);
  const toFix = (run: Run): Run => {
    // A baseline that is about to be replaced holds nothing back.
    const selected = updatesBaseline ? run : select(run);
    return isQuiet ? errorsOnly(selected) : selected;
  };
  const run = await (fixing === "nothing" ? checkOnce() : checkAndFix(fixing, checkOnce, toFix));
  return {
    run: updatesBaseline ? baseline.update(run) : select(run),
    foundNoFile: run.checked.length === 0 && run.failures.length === 0,
  };
}

/** Takes the words after `check`, and gives the exit code. */
export async function main(words: readonly string[]): Promise<number> {
  const command = parseCommand(words);
  const { paths, maxWarnings, format, isQuiet, allowsNoFile } = command;
  const { run, foundNoFile } = await outcomeOf(command);
  // As in ESLint, warnings that are not shown still count against the limit.
  const warnings = countOf("warning", run.reports);
  const isEmpty = foundNoFile && !allowsNoFile;
  const verdicts = [
    isEmpty && noFileProblem(paths, "checked"),
    warnings > maxWarnings &&
      `Found ${counted(warnings, "warning")}, and --max-warnings allows ${maxWarnings}.`,
  ].filter((verdict) => verdict !== false);
  process.stdout.write(FORMATS[format](shownOf(run, isQuiet)));
  process.stderr.write(problemReport(run, verdicts));
  if (isEmpty || run.failures.length > 0) return 2;
  return countOf("error", run.reports) > 0 || warnings > maxWarnings ? 1 : 0;
}
