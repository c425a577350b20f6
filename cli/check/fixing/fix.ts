import { expectDiskChanges, forgetDisk } from "../../../src/project/disk-memo.ts";
import { displayPath } from "../../paths.ts";
import { problemReport } from "../../problems.ts";
import { counted } from "../../terminal.ts";
import { nameOfPlace, type Run } from "../outcome.ts";
import { Fixer, type Fixing, type Plan } from "./fixer.ts";

/** As in ESLint. */
const MOST_PASSES = 10;

function tallyOf({ fixed }: Fixer): string {
  const reports = [...fixed.values()].reduce((sum, count) => sum + count, 0);
  if (reports === 0) return "Fixed nothing.";
  return `Fixed ${counted(reports, "report")} in ${counted(fixed.size, "file")}.`;
}

/** Says what the last plan leaves undone. */
function warningsOf({ changes, withheld, rejected }: Plan): string[] {
  return [
    ...rejected.map(
      ({ path, start, rule }) =>
        `${nameOfPlace({ path, ...start })} was not fixed: the fix from ${rule} would cause a syntax error.`,
    ),
    ...withheld.map(({ path, cause }) => `${displayPath(path)} ${cause}.`),
    withheld.length > 0 &&
      `Suggestions were not applied to ${counted(withheld.length, "file")} because git could not undo the changes. Commit or stage ${withheld.length > 1 ? "them" : "it"} in a git repository, and run again.`,
    changes.length > 0 && `Fixing stopped after ${MOST_PASSES} passes. Run again to fix the rest.`,
  ].filter((warning) => warning !== false);
}

/** The reports are out of date by now, so none is shown. The signal has set the exit code. */
function stop(fixer: Fixer, { message }: Error): never {
  const problems = { failures: [...fixer.failures.values()], warnings: [] };
  process.stderr.write(problemReport(problems, [`${message} ${tallyOf(fixer)}`]));
  process.exit();
}

/**
 * Fixes the reports that `select` keeps, and gives the whole run on the files as they then are.
 * `check` may be given some files, to which it can limit itself. `select` is called once after each check.
 */
export async function checkAndFix(
  kind: Fixing,
  check: (only?: readonly string[]) => Promise<Run>,
  select: (run: Run) => Run,
): Promise<Run> {
  expectDiskChanges();
  const fixer = new Fixer(kind);
  let run = await check();
  let plan = fixer.plan(select(run).reports);
  for (let pass = 1; pass <= MOST_PASSES && plan.changes.length > 0; pass++) {
    const interruption = await fixer.write(plan);
    if (interruption) stop(fixer, interruption);
    forgetDisk();
    const edited = plan.changes.map(({ path }) => path).filter((path) => !fixer.failures.has(path));
    // Most further fixes are in the edited files, so the others wait until those have none.
    if (pass < MOST_PASSES && edited.length > 0 && edited.length < run.checked.length) {
      plan = fixer.plan(select(await check(edited)).reports);
      if (plan.changes.length > 0) continue;
    }
    // An edit can add or remove a report in any file that calls the edited code.
    run = await check();
    plan = fixer.plan(select(run).reports);
  }
  return {
    ...run,
    failures: [...run.failures, ...fixer.failures.values()],
    warnings: [...run.warnings, ...warningsOf(plan)],
    notes: [...(run.notes ?? []), tallyOf(fixer)],
  };
}
