import { parseArgs } from "node:util";
import type { RewriteOptions } from "../../src/rewrite/plan.ts";
import { rewriteOptionsOf, UserError } from "../../codemods/rewrite-options.ts";

export const HELP = `Usage: catchwise migrate [paths…] [options]

Rewrites instanceof cascades in error handlers into catchwise calls, and says
why where it leaves one alone. Paths are files or folders; the default is ".".

Options:
  --to multi-catch|result  The form to write (default: multi-catch)
  --min-classes N          How many classes a site must test (default: 2)
  --dry                    Print a diff and write nothing
  --check                  Like --dry, but exit 1 if anything would change
  --force                  Write even to files that git could not restore
  --typecheck [tsconfig]   Run the project's tsc before and after, and restore
                           the files that cause new errors
  --import-from MODULE     Import the library from this module or file
                           (default: catchwise)
  --format text|json       The form of the report (default: text)
  -h, --help               Print this help
  -v, --version            Print the version

Exit codes: 0 done, skipped sites included; 1 --check found changes;
            2 a wrong call, a refusal, or a file that failed.
`;

const FLAGS = {
  to: { type: "string" },
  "min-classes": { type: "string" },
  dry: { type: "boolean" },
  check: { type: "boolean" },
  force: { type: "boolean" },
  typecheck: { type: "string" },
  "import-from": { type: "string" },
  format: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export interface MigrateCommand {
  readonly kind: "migrate";
  readonly paths: readonly string[];
  readonly rewrite: RewriteOptions;
  readonly mode: "write" | "dry" | "check";
  readonly force: boolean;
  /** A tsconfig file or its folder; empty for the nearest one. */
  readonly typecheck: string | undefined;
  readonly format: "text" | "json";
}

export type Command = MigrateCommand | { readonly kind: "help" } | { readonly kind: "version" };

/** What follows `--typecheck` is its value only if it is a JSON file, which no path to migrate is. */
function withTypecheckValue(words: readonly string[]): string[] {
  return words.map((word, index) =>
    word === "--typecheck" && !words[index + 1]?.endsWith(".json") ? "--typecheck=" : word,
  );
}

function checkFlag(name: string, written: string, value?: string, isInline?: boolean): void {
  if (!Object.hasOwn(FLAGS, name)) {
    const known = Object.keys(FLAGS).map((flag) => `--${flag}`);
    throw new UserError(`Unknown option ${written}. The options are ${known.join(", ")}.`);
  }
  if (FLAGS[name as keyof typeof FLAGS].type === "boolean") {
    if (value !== undefined) throw new UserError(`${written} takes no value.`);
  } else if (value === undefined || (!isInline && value.startsWith("--"))) {
    throw new UserError(`${written} needs a value. See catchwise --help.`);
  }
}

/** The first choice is the default. */
function oneOf<const Choice>(flag: string, value: unknown, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === (value ?? choices[0]));
  if (choice) return choice;
  throw new UserError(`${flag} takes ${choices.join(" or ")}, not ${JSON.stringify(value)}.`);
}

export function parseCommand(words: readonly string[]): Command {
  const { values, positionals, tokens } = parseArgs({
    args: withTypecheckValue(words),
    options: FLAGS,
    strict: false,
    tokens: true,
  });
  const [name, ...paths] = positionals;
  if (values.help || name === "help") return { kind: "help" };
  for (const token of tokens) {
    if (token.kind === "option")
      checkFlag(token.name, token.rawName, token.value, token.inlineValue);
  }
  if (values.version) return { kind: "version" };
  if (name === undefined) throw new UserError(`No command given.\n\n${HELP.trimEnd()}`);
  if (name !== "migrate") {
    throw new UserError(`Unknown command ${JSON.stringify(name)}. The only command is migrate.`);
  }

  const mode = values.check ? "check" : values.dry ? "dry" : "write";
  const typecheck = values.typecheck as string | undefined;
  if (typecheck !== undefined && mode !== "write") {
    throw new UserError(`--typecheck checks written files, so it cannot go with --${mode}.`);
  }
  const to = oneOf("--to", values.to, ["multi-catch", "result"]);
  return {
    kind: "migrate",
    paths: paths.length > 0 ? paths : ["."],
    rewrite: rewriteOptionsOf(to, values["min-classes"], values["import-from"]),
    mode,
    force: values.force === true,
    typecheck,
    format: oneOf("--format", values.format, ["text", "json"]),
  };
}
