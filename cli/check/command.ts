import { noFileProblem, problemReport } from "../problems.ts";
import { showProgress } from "../progress.ts";
import { counted } from "../terminal.ts";
import { parseCommand } from "./arguments.ts";
import { check } from "./check.ts";
import { githubReport } from "./formatters/github.ts";
import { jsonReport } from "./formatters/json.ts";
import { textReport } from "./formatters/text.ts";
import { countOf } from "./outcome.ts";

export { HELP } from "./arguments.ts";

const FORMATS = { text: textReport, json: jsonReport, github: githubReport };

/** Takes the words after `check`, and gives the exit code. */
export async function main(words: readonly string[]): Promise<number> {
  const command = parseCommand(words);
  const { paths, maxWarnings, format } = command;
  const run = await check(command).finally(showProgress);
  const warnings = countOf("warning", run.reports);
  const isEmpty = run.checked.length === 0 && run.failures.length === 0;
  const verdicts = [
    isEmpty && noFileProblem(paths, "checked"),
    warnings > maxWarnings &&
      `Found ${counted(warnings, "warning")}, and --max-warnings allows ${maxWarnings}.`,
  ].filter((verdict) => verdict !== false);
  process.stdout.write(FORMATS[format](run));
  process.stderr.write(problemReport(run, verdicts));
  if (isEmpty || run.failures.length > 0) return 2;
  return countOf("error", run.reports) > 0 || warnings > maxWarnings ? 1 : 0;
}
