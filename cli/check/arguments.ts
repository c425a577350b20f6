import { UserError } from "../../codemods/rewrite-options.ts";
import { settingsOf } from "../../rules/settings.ts";
import { assertModuleName, oneOf, parseFlags } from "../flags.ts";

export const HELP = `Usage: catchwise check [paths…] [options]

Reports errors that are swallowed, lost or handled in vain, in JavaScript,
TypeScript, Vue, Svelte and Astro files. It needs no configuration and writes
nothing. Paths are files or folders; the default is ".".

Options:
  --strict                 Run the strict rules, not the recommended ones
  --max-warnings N         Fail on more than N warnings
  --exclude GLOB           Leave out the files and folders that match; repeatable
  --format text|json|github
                           The form of the report (default: text)
  --import-from MODULE     Your own module or file that exports the library
  --logger NAME            A function of yours that logs errors; repeatable
  --assertion NAME         A function of yours that asserts; repeatable
  -h, --help               Print this help
  -v, --version            Print the version

Exit codes: 0 no error; 1 an error, or more warnings than --max-warnings;
            2 a wrong call, a file that failed, or no file to check.
`;

const FLAGS = {
  strict: { type: "boolean" },
  "max-warnings": { type: "string" },
  exclude: { type: "string", multiple: true },
  format: { type: "string" },
  "import-from": { type: "string" },
  logger: { type: "string", multiple: true },
  assertion: { type: "string", multiple: true },
} as const;

/** What ESLint would take from its config. */
export interface Configuration {
  readonly name: "recommended" | "strict";
  /** `settings.catchwise`. */
  readonly settings: {
    readonly importFrom?: string;
    readonly loggers?: readonly string[];
    readonly assertions?: readonly string[];
  };
}

export interface CheckCommand {
  readonly paths: readonly string[];
  readonly exclude: readonly string[];
  readonly configuration: Configuration;
  readonly maxWarnings: number;
  readonly format: "text" | "json" | "github";
}

/** As in ESLint, -1 sets no limit. */
function warningLimitOf(written = "-1"): number {
  if (written === "-1") return Infinity;
  if (/^\d+$/.test(written)) return Number(written);
  throw new UserError(
    `--max-warnings takes a whole number from 0 up, not ${JSON.stringify(written)}.`,
  );
}

function namesOf(flag: string, written: readonly string[]): string[] {
  const names = written.flatMap((list) => list.split(",")).map((name) => name.trim());
  try {
    settingsOf({ loggers: names }, process.cwd());
    return names;
  } catch (error) {
    const problem = `${flag} takes a function's name, such as audit or "telemetry.*", not ${JSON.stringify(written.join())}.`;
    throw new UserError(problem, { cause: error });
  }
}

export function parseCommand(words: readonly string[]): CheckCommand {
  const { values, paths } = parseFlags(words, FLAGS);
  const { "import-from": importFrom, logger, assertion } = values;
  assertModuleName(importFrom);
  const settings = {
    ...(importFrom && { importFrom }),
    ...(logger && { loggers: namesOf("--logger", logger) }),
    ...(assertion && { assertions: namesOf("--assertion", assertion) }),
  };
  return {
    paths,
    exclude: values.exclude ?? [],
    configuration: { name: values.strict ? "strict" : "recommended", settings },
    maxWarnings: warningLimitOf(values["max-warnings"]),
    format: oneOf("--format", values.format, ["text", "json", "github"]),
  };
}
