import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { UserError } from "../../codemods/rewrite-options.ts";
import { parseFlags } from "../flags.ts";
import { describeError } from "../system-error.ts";
import { colorsFor, printable, terminalColumns, wrapped, type Colors } from "../terminal.ts";
import { plainTextOf } from "./markdown.ts";
import { nearestName } from "../nearest-name.ts";
import { RULES, type RuleFacts } from "./rules.ts";

export const HELP = `Usage: catchwise explain [RULE]

Shows the documentation of a rule: what it reports, examples and options. The
"catchwise/" prefix is optional. Without a rule name, lists all rules.

Options:
  -h, --help     Print this help
  -v, --version  Print the version

Examples:
  catchwise explain                   List all rules
  catchwise explain no-masked-error   Show one rule

Exit codes:
  0  The documentation or the list was printed
  2  Invalid usage or an unknown rule
`;

/** Longer lines of prose are hard to read. */
const MOST_COLUMNS = 100;

/** What comes before is generated, and has emoji for what `headerOf` says in words. */
const END_OF_HEADER = "<!-- end auto-generated rule header -->";

function ruleNamed(written: string): RuleFacts {
  const name = written.replace(/^catchwise\//, "");
  const rule = RULES.find((each) => each.name === name);
  if (rule) return rule;
  const nearest = nearestName(
    name,
    RULES.map((each) => each.name),
  );
  const guess = nearest ? ` Did you mean ${nearest}?` : "";
  throw new UserError(
    `Unknown rule "${printable(written)}".${guess} Run "catchwise explain" to list the rules.`,
  );
}

function levelsOf({ levels }: RuleFacts): string {
  return `recommended: ${levels.recommended}, strict: ${levels.strict}`;
}

function headerOf(rule: RuleFacts): string {
  const { description, hasFix, hasSuggestions } = rule;
  const flags = [...(hasFix ? ["--fix"] : []), ...(hasSuggestions ? ["--fix-suggestions"] : [])];
  const fixing = flags.length > 0 ? `\n- Some reports can be fixed with ${flags.join(" or ")}` : "";
  return `## ${rule.id}\n\n${description}.\n\n- Level in ${levelsOf(rule)}${fixing}\n`;
}

function readPage(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    const problem = `${printable(file)} cannot be read: ${describeError(error)}. Reinstall catchwise.`;
    throw new UserError(problem, { cause: error });
  }
}

function pageText(rule: RuleFacts, columns: number, colors: Colors): string {
  const body = readPage(fileURLToPath(rule.page)).split(END_OF_HEADER).at(-1);
  return plainTextOf(headerOf(rule) + body, columns, colors);
}

function listText(columns: number, { bold, dim }: Colors): string {
  const entries = RULES.map(
    (rule) =>
      `${bold(rule.name)}  ${dim(`(${levelsOf(rule)})`)}\n  ${wrapped(rule.description, columns, "  ", 2)}\n`,
  );
  return `${entries.join("")}\nRun "catchwise explain RULE" for the documentation of a rule.\n`;
}

/** Takes the words after `explain`, and gives the exit code. */
export function main(words: readonly string[]): Promise<number> {
  const { paths: names } = parseFlags(words, {});
  if (names.length > 1) throw new UserError(`explain takes one rule, not ${names.length}.`);
  const name = names.find((each) => words.includes(each));
  const columns = Math.min(terminalColumns(), MOST_COLUMNS);
  const colors = colorsFor(process.stdout);
  process.stdout.write(
    name === undefined ? listText(columns, colors) : pageText(ruleNamed(name), columns, colors),
  );
  return Promise.resolve(0);
}
