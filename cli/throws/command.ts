import { statSync } from "node:fs";
import { UserError } from "../../codemods/rewrite-options.ts";
import { analyseFiles, type Analyses } from "../analyse-file.ts";
import { findFiles } from "../find-files.ts";
import { displayPath } from "../paths.ts";
import { noFileProblem, problemReport } from "../problems.ts";
import { showProgress } from "../progress.ts";
import { parseThrowsCommand, type ThrowsCommand } from "./arguments.ts";
import { jsonList, textList } from "./formatters.ts";
import { LISTING, type Listing } from "./list-file.ts";

export { HELP } from "./arguments.ts";

const FORMATS = { text: textList, json: jsonList };

async function listAll(command: ThrowsCommand): Promise<Analyses<Listing>[]> {
  const { paths, spots, exclude, settings } = command;
  const folder = spots.find(({ path }) => statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (folder) throw new UserError(`${folder.path} is a folder, so it has no line ${folder.line}.`);
  const runs = spots.map(({ path, line }) => ({ line, found: findFiles([path]) }));
  const whole = paths.length > 0 ? [{ line: undefined, found: findFiles(paths, exclude) }] : [];
  const results = [];
  for (const { line, found } of [...whole, ...runs])
    results.push(await analyseFiles(LISTING, { settings, line }, found));
  return results;
}

/** Takes the words after `throws`, and gives the exit code. */
export async function main(words: readonly string[]): Promise<number> {
  const command = parseThrowsCommand(words);
  const runs = await listAll(command).finally(showProgress);
  const files = runs.flatMap((run) => run.files);
  const failures = runs.flatMap((run) => run.failures);
  const missed = runs
    .slice(runs.length - command.spots.length)
    .flatMap((run, index) =>
      run.files
        .filter(({ values }) => values.length === 0)
        .map(
          ({ path }) =>
            `${displayPath(path)} has no function or try block at line ${command.spots[index]?.line}.`,
        ),
    );
  const isEmpty = files.length === 0 && failures.length === 0;
  const verdicts = isEmpty ? [noFileProblem(command.paths, "read")] : missed;
  const listings = files.flatMap(({ values }) => values);
  const isSilent =
    listings.length === 0 && command.format === "text" && verdicts.length + failures.length > 0;
  if (!isSilent) process.stdout.write(FORMATS[command.format](listings));
  process.stderr.write(
    problemReport({ failures, warnings: runs.flatMap((run) => run.warnings) }, verdicts),
  );
  return verdicts.length + failures.length > 0 ? 2 : 0;
}
