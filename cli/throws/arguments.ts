import { existsSync } from "node:fs";
import path from "node:path";
import { projectConfig, type Settings } from "../config/project-config.ts";
import { assertModuleName, oneOf, parseFlags } from "../flags.ts";

export const HELP = `Usage: catchwise throws [paths…] [options]

Lists the errors that each exported function or public method can throw or
reject with. Paths are files or folders (default: the current folder). Use
PATH:LINE to select the function or try block at that line. Reads "exclude" and
"settings" from catchwise.json if it exists.

Options:
  --exclude GLOB        Do not list matching files and folders (repeatable)
  --format NAME         Output format: text (default) or json
  --import-from MODULE  Your module that re-exports the catchwise library
  -h, --help            Print this help
  -v, --version         Print the version

Examples:
  catchwise throws src/orders.ts      Every exported function in a file
  catchwise throws src/orders.ts:42   The function or try block at line 42

Exit codes:
  0  The list was printed
  2  Invalid usage or config; a file that could not be read or parsed; no files
     to read; or no function or try block at the given line
`;

const FLAGS = {
  exclude: { type: "string", multiple: true },
  format: { type: "string" },
  "import-from": { type: "string" },
} as const;

/** One function or `try` block that was asked for. */
export interface Spot {
  readonly path: string;
  readonly line: number;
}

export interface ThrowsCommand {
  readonly paths: readonly string[];
  readonly spots: readonly Spot[];
  readonly exclude: readonly string[];
  readonly settings: Settings;
  readonly format: "text" | "json";
}

/** Takes `PATH:LINE`, and `PATH:LINE:COLUMN` as a report has it. A file may have such a name too. */
function spotOf(word: string): Spot | undefined {
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?$/s.exec(word) ?? [];
  if (file === undefined || existsSync(word)) return undefined;
  return { path: path.normalize(file), line: Number(line) };
}

export function parseThrowsCommand(words: readonly string[]): ThrowsCommand {
  const { values, paths } = parseFlags(words, FLAGS);
  const { "import-from": importFrom } = values;
  assertModuleName(importFrom);
  const { exclude, settings } = projectConfig({
    exclude: values.exclude ?? [],
    settings: importFrom ? { importFrom } : {},
  });
  return {
    paths: paths.filter((word) => !spotOf(word)),
    spots: paths.flatMap((word) => spotOf(word) ?? []),
    exclude,
    settings,
    format: oneOf("--format", values.format, ["text", "json"]),
  };
}
