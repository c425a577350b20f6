import { parseArgs } from "node:util";
import { InputError } from "../input-error.ts";
import { sourcesFrom, type CopySources } from "./sources.ts";

const USAGE = `Usage: npm run bench -- [SECTION…] [options]

  --on CHECKOUT  Measure on a git checkout (default: the corpus)
  --rounds N     Take the median of N runs of each command (default: 3)
  --no-oxlint    Leave oxlint out of the check section`;

export interface Options {
  readonly copy: CopySources;
  readonly rounds: number;
  readonly withOxlint: boolean;
}

function parse(args: string[]) {
  const options = {
    on: { type: "string" },
    rounds: { type: "string", default: "3" },
    "no-oxlint": { type: "boolean" },
  } as const;
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new InputError(`${(error as Error).message}\n\n${USAGE}`, { cause: error });
  }
}

export function parseCommand(
  words: string[],
  sections: readonly string[],
): { wanted: readonly string[]; options: Options } {
  const { values, positionals } = parse(words);
  const unknown = positionals.find((name) => !sections.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${unknown} is no section. The sections are ${sections.join(", ")}.`);
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new InputError(`--rounds takes a whole number from 1 up, not ${values.rounds}.`);
  return {
    wanted: positionals.length > 0 ? positionals : sections,
    options: {
      copy: sourcesFrom(values.on),
      rounds: Number(values.rounds),
      withOxlint: !values["no-oxlint"],
    },
  };
}
