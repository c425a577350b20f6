import { parseArgs } from "node:util";
import { UserError } from "../codemods/rewrite-options.ts";

type Flags = Readonly<Record<string, { type: "string" | "boolean"; multiple?: boolean }>>;

type Values<Known extends Flags> = {
  readonly [Name in keyof Known]?: Known[Name] extends { multiple: true }
    ? string[]
    : Known[Name] extends { type: "string" }
      ? string
      : boolean;
};

/** Reads the words after a command's name. With no path among them, the path is `.`. */
export function parseFlags<Known extends Flags>(
  words: readonly string[],
  flags: Known,
): { values: Values<Known>; paths: string[] } {
  const options: Flags = flags;
  const { values, positionals, tokens } = parseArgs({
    args: [...words],
    options,
    strict: false,
    tokens: true,
  });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(flags, name)) {
      const known = [...Object.keys(flags), "help", "version"].map((flag) => `--${flag}`);
      throw new UserError(`Unknown option ${rawName}. The options are ${known.join(", ")}.`);
    }
    if (flags[name]?.type === "boolean") {
      if (value !== undefined) throw new UserError(`${rawName} takes no value.`);
    } else if (value === undefined || (!inlineValue && value.startsWith("--"))) {
      throw new UserError(`${rawName} needs a value. Run the command with --help for details.`);
    }
  }
  return { values: values as Values<Known>, paths: positionals.length > 0 ? positionals : ["."] };
}

/** The first choice is the default. */
export function oneOf<const Choice>(
  flag: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((candidate) => candidate === (value ?? choices[0]));
  if (choice) return choice;
  const listed = `${choices.slice(0, -1).join(", ")} or ${String(choices.at(-1))}`;
  throw new UserError(`${flag} takes ${listed}, not ${JSON.stringify(value)}.`);
}

export function assertModuleName(importFrom: string | undefined): void {
  if (importFrom?.trim() === "") {
    throw new UserError("--import-from takes a module name, or a file path such as ./errors.js.");
  }
}
