#!/usr/bin/env node
import { UserError } from "../codemods/rewrite-options.ts";
import { describeError } from "./system-error.ts";
import { printableLines } from "./terminal.ts";
import manifest from "../package.json" with { type: "json" };

interface Command {
  readonly HELP: string;
  main(words: readonly string[]): Promise<number>;
}

/** Each is loaded on demand, so that none waits for another's code. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["check", () => import("./check/command.ts")],
  ["throws", () => import("./throws/command.ts")],
  ["explain", () => import("./explain/command.ts")],
  ["migrate", () => import("./migrate/command.ts")],
]);

const OVERVIEW = `catchwise finds and fixes error-handling bugs in JavaScript and TypeScript.

Usage: catchwise <command> [options]

Commands:
  check [paths…]    Report errors that are swallowed, lost or handled incorrectly
      --since --update-baseline --fix --fix-suggestions --strict --quiet
      --max-warnings --exclude --no-error-on-unmatched-pattern --format
      --import-from --logger --assertion

  migrate [paths…]  Rewrite instanceof chains in error handlers as library calls
      --to --min-classes --all --dry --check --force --typecheck --no-typecheck
      --import-from --exclude --format

  throws [paths…]   List the errors that each function can throw
      --exclude --format --import-from

  explain [RULE]    Show the documentation of a rule

Options:
  -h, --help        Print this help
  -v, --version     Print the version

Examples:
  catchwise check src
  catchwise throws src/orders.ts
  catchwise migrate src --dry

Run "catchwise <command> --help" for what its options and exit codes mean.
`;

async function main(words: readonly string[]): Promise<number> {
  const options = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  const has = (...flags: string[]): boolean => flags.some((flag) => options.includes(flag));
  const [first] = words;
  // Options may come before the command.
  const name =
    first?.startsWith("-") || first === "help" ? words.find((word) => COMMANDS.has(word)) : first;
  const load = COMMANDS.get(name ?? "");
  const wantsHelp = first === "help" || has("--help", "-h");
  if (wantsHelp) {
    process.stdout.write(load ? (await load()).HELP : OVERVIEW);
    return 0;
  }
  if (has("--version", "-v")) {
    process.stdout.write(`${manifest.version}\n`);
    return 0;
  }
  if (name === undefined) throw new UserError(`No command given.\n\n${OVERVIEW.trimEnd()}`);
  if (!load) {
    const known = new Intl.ListFormat("en-GB").format(COMMANDS.keys());
    throw new UserError(`Unknown command ${JSON.stringify(name)}. The commands are ${known}.`);
  }
  return (await load()).main(words.toSpliced(words.indexOf(name), 1));
}

function fail(message: string): void {
  process.stderr.write(`error: ${printableLines(message)}\n`);
  process.exitCode = 2;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, which is no failure of ours.
  if (error.code !== "EPIPE") fail(`The report cannot be written: ${describeError(error)}.`);
});
// With standard error gone there is nowhere to complain, and a write under way must still finish.
process.stderr.on("error", () => undefined);

try {
  const exitCode = await main(process.argv.slice(2));
  process.exitCode ??= exitCode;
} catch (error) {
  // By name, since a worker's error arrives without its class.
  const { name, message, stack } = error as Error;
  const isForUser = error instanceof UserError || name === "MissingBinaryError";
  fail(isForUser ? message : String(stack ?? error));
}
