import path from "node:path";
import { parseArgs } from "node:util";
import { InputError } from "../input-error.ts";

export const USAGE = `Usage: npm run ecosystem -- FOLDER [options]
       npm run ecosystem -- --merge FILE

Runs \`check\` on pinned repositories and scores its reports against the stored labels.
FOLDER holds clones of those in scripts/ecosystem/pins.json, each under its name.

  --against BUILD  Show what changed since another build: a folder with dist/cli.js
  --batch N…       Only these batches
  --repo NAME…     Only these repositories
  --strict         Run the strict rules
  --sample FILE    Write unlabelled reports of this build to a new file, for a labeller
  --merge FILE     Add a labeller's verdicts to scripts/ecosystem/labels.json`;

const OPTIONS = {
  against: { type: "string" },
  batch: { type: "string", multiple: true },
  repo: { type: "string", multiple: true },
  strict: { type: "boolean" },
  sample: { type: "string" },
  merge: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

export interface RunCommand {
  readonly kind: "run";
  readonly folder: string;
  readonly against: string | undefined;
  readonly batches: readonly string[];
  readonly repositories: readonly string[];
  readonly strict: boolean;
  readonly sample: string | undefined;
}

export type Command =
  RunCommand | { readonly kind: "merge"; readonly file: string } | { readonly kind: "help" };

/** Turns `--batch 1 2` into `--batch 1 --batch 2`, the only form that `parseArgs` knows. */
function withRepeatedFlags(words: readonly string[]): string[] {
  let flag = "";
  return words.flatMap((word, index) => {
    if (word.startsWith("-")) flag = word;
    const continuesList =
      /^--(?:batch|repo)$/.test(flag) && ![word, words[index - 1]].includes(flag);
    return continuesList ? [flag, word] : word;
  });
}

function parse(words: readonly string[]) {
  try {
    return parseArgs({ args: withRepeatedFlags(words), options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new InputError(`${(error as Error).message}\n\n${USAGE}`, { cause: error });
  }
}

export function parseCommand(words: readonly string[], cwd: string): Command {
  const { values, positionals } = parse(words);
  if (values.help) return { kind: "help" };
  if (values.merge !== undefined) {
    if (positionals.length > 0 || Object.keys(values).length > 1)
      throw new InputError("--merge takes one file, and no folder or other option.");
    return { kind: "merge", file: path.resolve(cwd, values.merge) };
  }
  const [folder, ...more] = positionals;
  if (folder === undefined || more.length > 0)
    throw new InputError(`Name one folder of clones, before the options.\n\n${USAGE}`);
  const resolved = (name: string | undefined): string | undefined =>
    name === undefined ? undefined : path.resolve(cwd, name);
  const listed = (lists: string[] = []): string[] => lists.flatMap((list) => list.split(","));
  return {
    kind: "run",
    folder: path.resolve(cwd, folder),
    against: resolved(values.against),
    batches: listed(values.batch),
    repositories: listed(values.repo),
    strict: values.strict ?? false,
    sample: resolved(values.sample),
  };
}
