import { rewriteOptionsOf, UserError } from "../../codemods/rewrite-options.ts";
import type { RewriteOptions } from "../../src/rewrite/plan.ts";
import { projectConfig } from "../config/project-config.ts";
import { oneOf, parseFlags } from "../flags.ts";
import type { TypeCheck } from "./typecheck/write-checked.ts";

export const HELP = `Usage: catchwise migrate [paths…] [options]

Rewrites instanceof cascades in error handlers into catchwise calls, and says
why where it leaves one alone. Paths are files or folders; the default is ".".
It reads "exclude" and "settings" from catchwise.json if present.

Options:
  --to multi-catch|result  Write this form wherever it is safe (default: the form
                           that reads best, where the rewrite is a gain)
  --min-classes N          How many classes a site must test (default: 2)
  --all                    Rewrite every safe site, even a long one or one that
                           gains nothing
  --dry                    Print a diff and write nothing
  --check                  Like --dry, but exit 1 if anything would change
  --force                  Write even to files that git could not restore
  --typecheck [tsconfig]   Refuse unless the project's tsc can check the rewrite,
                           and fail if it takes a site back. By default tsc
                           judges where it can, and a warning tells where not
  --no-typecheck           Do not run tsc
  --import-from MODULE     Import the library from this module or file
                           (default: catchwise-runtime if package.json lists it,
                           or else catchwise)
  --exclude GLOB           Leave out the files and folders that match; repeatable
  --format text|json       The form of the report (default: text)
  -h, --help               Print this help
  -v, --version            Print the version

Exit codes: 0 done, skipped sites included; 1 --check found changes;
            2 a wrong call, a refusal, or a file that failed.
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
    throw new UserError(`--typecheck checks written files, so it cannot go with --${mode}.`);
  }
  if (typecheck !== undefined && values["no-typecheck"]) {
    throw new UserError("--typecheck cannot go with --no-typecheck.");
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
