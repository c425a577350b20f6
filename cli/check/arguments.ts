import { UserError } from "../../codemods/rewrite-options.ts";
import { settingsOf } from "../../rules/settings.ts";
import { assertModuleName, oneOf, parseFlags } from "../flags.ts";
import { withProjectConfig, type Configuration } from "./configuration.ts";

export const HELP = `Usage: catchwise check [paths…] [options]

Reports errors that are swallowed, lost or handled in vain, in JavaScript,
TypeScript, Vue, Svelte and Astro files. Paths are files or folders; the
default is ".". It reads catchwise.json and catchwise-baseline.json if present.

Options:
  --since REF              Report only what has changed since a git branch or commit
  --update-baseline        Record today's reports, so that later runs show only new ones
  --fix                    Apply the autofixes
  --fix-suggestions        Also apply each report's first suggestion
  --strict                 Run the strict rules, not the recommended ones
  --quiet                  Report errors only
  --max-warnings N         Fail on more than N warnings
  --exclude GLOB           Leave out the files and folders that match; repeatable
  --no-error-on-unmatched-pattern
                           Succeed if a path is missing or has no file to check
  --format text|concise|json|github|sarif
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
  since: { type: "string" },
  "update-baseline": { type: "boolean" },
  fix: { type: "boolean" },
  "fix-suggestions": { type: "boolean" },
  strict: { type: "boolean" },
  quiet: { type: "boolean" },
  "no-error-on-unmatched-pattern": { type: "boolean" },
  "max-warnings": { type: "string" },
  exclude: { type: "string", multiple: true },
  format: { type: "string" },
  "import-from": { type: "string" },
  logger: { type: "string", multiple: true },
  assertion: { type: "string", multiple: true },
} as const;

const FORMATS = ["text", "concise", "json", "github", "sarif"] as const;

export interface CheckCommand {
  readonly paths: readonly string[];
  readonly exclude: readonly string[];
  readonly configuration: Configuration;
  /** A git ref. */
  readonly since: string | undefined;
  readonly updatesBaseline: boolean;
  readonly fixing: "nothing" | "fixes" | "suggestions";
  readonly isQuiet: boolean;
  readonly allowsNoFile: boolean;
  readonly maxWarnings: number;
  readonly format: (typeof FORMATS)[number];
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
  const { since, "update-baseline": updatesBaseline = false } = values;
  if (updatesBaseline && since !== undefined)
    throw new UserError("--update-baseline records every report, so it cannot go with --since.");
  return {
    paths,
    ...withProjectConfig({ isStrict: !!values.strict, settings, exclude: values.exclude ?? [] }),
    since,
    updatesBaseline,
    fixing: values["fix-suggestions"] ? "suggestions" : values.fix ? "fixes" : "nothing",
    isQuiet: !!values.quiet,
    allowsNoFile: !!values["no-error-on-unmatched-pattern"],
    maxWarnings: warningLimitOf(values["max-warnings"]),
    format: oneOf("--format", values.format, FORMATS),
  };
}
