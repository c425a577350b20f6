import { existsSync } from "node:fs";
import path from "node:path";
import { projectConfig, type Settings } from "../config/project-config.ts";
import { assertModuleName, oneOf, parseFlags } from "../flags.ts";

export const HELP = `Usage: catchwise throws [paths…] [options]

Lists the errors that each exported function and each public method of an
exported class can throw or reject with. Paths are files or folders; the default
is ".". PATH:LINE asks for the one function or try block at that line.
It reads "exclude" and "settings" from catchwise.json if present.

Options:
  --exclude GLOB           Leave out the files and folders that match; repeatable
  --format text|json       The form of the list (default: text)
  --import-from MODULE     Your own module or file that exports the library
  -h, --help               Print this help
  -v, --version            Print the version

Exit codes: 0 done; 2 a wrong call, a file that failed, or no file to read.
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
