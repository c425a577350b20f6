import { showProgress } from "../progress.ts";
import { parseCommand } from "./arguments.ts";
import { jsonReport } from "./formatters/json.ts";
import { migrate } from "./migrate.ts";
import { isChange, typeErrorsIn } from "./outcome.ts";
import { problemReport, textReport } from "./formatters/text.ts";

export { HELP } from "./arguments.ts";

/** Takes the words after `migrate`, and gives the exit code. */
export async function main(words: readonly string[]): Promise<number> {
  const command = parseCommand(words);
  const run = await migrate(command).finally(showProgress);
  process.stdout.write((command.format === "json" ? jsonReport : textReport)(run, command));
  process.stderr.write(problemReport(run, command));
  if (run.refusal || run.files.some((file) => file.status === "failed")) return 2;
  if (command.typecheck?.isRequired && run.files.flatMap(typeErrorsIn).length > 0) return 2;
  return command.mode === "check" && run.files.some(isChange) ? 1 : 0;
}
