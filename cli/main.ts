#!/usr/bin/env node
import manifest from "../package.json" with { type: "json" };
import { UserError } from "../codemods/rewrite-options.ts";
import { HELP, parseCommand } from "./migrate/arguments.ts";
import { jsonReport } from "./migrate/json-report.ts";
import { migrate } from "./migrate/migrate.ts";
import { isChange } from "./migrate/outcome.ts";
import { showProgress } from "./progress.ts";
import { describeError } from "./system-error.ts";
import { problemReport, textReport } from "./migrate/text-report.ts";

async function main(words: readonly string[]): Promise<number> {
  const command = parseCommand(words);
  if (command.kind !== "migrate") {
    process.stdout.write(command.kind === "help" ? HELP : `${manifest.version}\n`);
    return 0;
  }
  const run = await migrate(command).finally(showProgress);
  process.stdout.write((command.format === "json" ? jsonReport : textReport)(run, command));
  process.stderr.write(problemReport(run));
  if (run.refusal || run.files.some((file) => file.status === "failed")) return 2;
  return command.mode === "check" && run.files.some(isChange) ? 1 : 0;
}

function fail(message: string): void {
  process.stderr.write(`error: ${message}\n`);
  process.exitCode = 2;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, which is no failure of ours.
  if (error.code !== "EPIPE") fail(`The report cannot be written: ${describeError(error)}.`);
});
// With standard error gone there is nowhere to complain, and a write under way must still finish.
process.stderr.on("error", () => undefined);

try {
  const exitCode = await main(process.argv.slice(2));
  process.exitCode ??= exitCode;
} catch (error) {
  fail(error instanceof UserError ? error.message : String((error as Error).stack ?? error));
}
