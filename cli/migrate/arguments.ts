import { rewriteOptionsOf, UserError } from "../../codemods/rewrite-options.ts";
import type { RewriteOptions } from "../../src/rewrite/plan.ts";
import { projectConfig } from "../config/project-config.ts";
import { oneOf, parseFlags } from "../flags.ts";
import type { TypeCheck } from "./typecheck/write-checked.ts";

export const HELP = `Usage: catchwise migrate [paths…] [options]

Rewrites chains of instanceof checks in error handlers as calls to multiCatch,
matchError or runCatching, and explains why it skips a handler. Paths are files
or folders (default: "."). Reads "exclude" and "settings" from catchwise.json.

Examples:
  catchwise migrate src --dry        Preview the changes as a diff
  catchwise migrate src              Rewrite the files
  catchwise migrate src --to result  Write Result chains wherever that is safe

Options:
  --to multi-catch|result  Write this form wherever it is safe (default: choose
                           the form, and rewrite only code that gets clearer)
  --min-classes N          Rewrite only handlers that check at least N error
                           classes (default: 2)
  --all                    Rewrite every handler where that is safe, even if it
                           is long or would not get clearer
  --dry                    Print a diff and write nothing
  --check                  Like --dry, but exit 1 if anything would change
  --force                  Write even to files that git could not restore
  --typecheck [tsconfig]   Fail if tsc cannot check the rewrite, or finds a new
                           error (default: run tsc where possible, and revert
                           each rewrite that adds an error)
  --no-typecheck           Do not run tsc
  --import-from MODULE     Import the library from this module or file
                           (default: catchwise-runtime if package.json lists it,
                           otherwise catchwise)
  --exclude GLOB           Ignore matching files and folders (repeatable)
  --format text|json       Output format (default: text)
  -h, --help               Print this help
  -v, --version            Print the version

Exit codes:
  0  Success, even if some handlers were skipped
  1  --check found code to rewrite
  2  Invalid usage, a file could not be read, parsed or safely written, or
     --typecheck failed
`;

const FLAGS = {
  to: { type: "string" },
  "min-classes": { type: "string" },
  all: { type: "boolean" },
  dry: { type: "boolean" },
  check: { type: "boolean" },
  force: { type: "boolean" },
  typecheck: { type: "string" },
  "no-typecheck": { type: "boolean" },
  "import-from": { type: "string" },
  format: { type: "string" },
  exclude: { type: "string", multiple: true },
} as const;

export interface MigrateCommand {
  readonly paths: readonly string[];
  readonly exclude: readonly string[];
  readonly rewrite: RewriteOptions;
  readonly mode: "write" | "dry" | "check";
  readonly force: boolean;
  /** Absent under `--no-typecheck`. */
  readonly typecheck: TypeCheck | undefined;
  readonly format: "text" | "json";
}

/** What follows `--typecheck` is its value only if it is a JSON file, which no path to migrate is. */
function withTypecheckValue(words: readonly string[]): string[] {
  return words.map((word, index) =>
    word === "--typecheck" && !words[index + 1]?.endsWith(".json") ? "--typecheck=" : word,
  );
}

export function parseCommand(words: readonly string[]): MigrateCommand {
  const { values, paths } = parseFlags(withTypecheckValue(words), FLAGS);
  const mode = values.check ? "check" : values.dry ? "dry" : "write";
  const { typecheck } = values;
  if (typecheck !== undefined && mode !== "write") {
    throw new UserError(`--typecheck checks written files, so it cannot be used with --${mode}.`);
  }
  if (typecheck !== undefined && values["no-typecheck"]) {
    throw new UserError("--typecheck cannot be used with --no-typecheck.");
  }
  const to =
    values.to === undefined ? undefined : oneOf("--to", values.to, ["multi-catch", "result"]);
  const { exclude, settings } = projectConfig({ exclude: values.exclude ?? [], settings: {} });
  const importFrom = values["import-from"] ?? settings.importFrom;
  return {
    paths,
    exclude,
    rewrite: rewriteOptionsOf(to, values["min-classes"], importFrom, values.all),
    mode,
    force: values.force === true,
    typecheck: values["no-typecheck"]
      ? undefined
      : { isRequired: typecheck !== undefined, config: typecheck },
    format: oneOf("--format", values.format, ["text", "json"]),
  };
}
