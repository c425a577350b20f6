import { UserError } from "../../codemods/rewrite-options.ts";
import { settingsOf } from "../../rules/settings.ts";
import { assertModuleName, oneOf, parseFlags } from "../flags.ts";
import { withProjectConfig, type Configuration } from "./configuration.ts";

export const HELP = `Usage: catchwise check [paths…] [options]

Reports errors that are swallowed, lost or handled incorrectly in JavaScript,
TypeScript, Vue, Svelte and Astro files. Paths are files or folders (default:
the current folder). Reads catchwise.json and catchwise-baseline.json if they
exist.

Options:
  --since REF           Show only reports related to your changes since a git
                        branch or commit
  --update-baseline     Record the current reports, so that later runs show only
                        new ones
  --fix                 Apply autofixes, which do not change behaviour
  --fix-suggestions     Also apply suggestions, which can change behaviour
  --strict              Use the strict preset instead of recommended
  --quiet               Show errors only
  --max-warnings N      Exit with code 1 if there are more than N warnings
  --exclude GLOB        Skip matching files and folders (repeatable)
  --no-error-on-unmatched-pattern
                        Do not fail if a path is missing or has no file to check
  --format NAME         Output format: text (default), concise, json, github or
                        sarif
  --import-from MODULE  Your module that re-exports the catchwise library
  --logger NAME         Treat this function as a logger (repeatable)
  --assertion NAME      Treat this function as a test assertion (repeatable)
  -h, --help            Print this help
  -v, --version         Print the version

Examples:
  catchwise check src                   Check one folder
  catchwise check --since origin/main   Check the changes on your branch

Exit codes:
  0  No errors were reported
  1  Errors were reported, or more warnings than --max-warnings allows
  2  Invalid usage, config or baseline; a git failure with --since; a file that
     could not be read, parsed or written; or no files to check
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
    `--max-warnings takes a whole number (0 or more), not ${JSON.stringify(written)}.`,
  );
}

function namesOf(flag: string, written: readonly string[]): string[] {
  const names = written.flatMap((list) => list.split(",")).map((name) => name.trim());
  try {
    settingsOf({ loggers: names }, process.cwd());
    return names;
  } catch (error) {
    const problem = `${flag} takes a function name, such as audit or "telemetry.*", not ${JSON.stringify(written.join())}.`;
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
    throw new UserError(
      "--update-baseline cannot be used with --since, because a baseline must record every report.",
    );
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
