// Measures recall on faults that maintainers went on to fix: lints each file before and after its
// fix, under our presets and the related rules of ESLint, sonarjs and typescript-eslint.
// Nothing in a clone is run or installed.
import type { Linter } from "eslint";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { printTally } from "../corpus/tally.ts";
import { REPOSITORY } from "../package/install.ts";
import {
  configFor,
  CONTENDERS,
  isTypeScript,
  lint,
  type Contender,
  type Plugin,
} from "./contenders.ts";
import { FAULTS, FITTING_RULES, type Fault } from "./faults.ts";
import { InputError } from "../input-error.ts";
import { extract, fillOnce } from "./snapshot.ts";
import { verdictOn, type Verdict } from "./verdict.ts";

const USAGE = `Usage: npm run recall:commits -- FOLDER [options]

FOLDER holds a clone of each repository in scripts/recall/commits.json, under its name.
  --misses       List what each preset misses
  --by-rule      Count the finds of each rule
  --cache DIR    Keep the extracted files there (default: .cache/recall)
  --plugin FILE  Score another build of the plugin (default: rules/index.ts)`;

const LEGEND = `"Reported at all" also counts the reports that remain after the fix.
typescript-eslint runs its four typed promise rules. Dependencies are NOT installed: it has the
types of the repository and of the standard library, but none of a package or of Node.js, so it
may find more in an installed project. Our presets run without type information.`;

const REMARKS = {
  stays: " (reported, but also after the fix)",
  unread: " (in Flow, not parsed)",
  silent: "",
};

interface Score {
  readonly fault: Fault;
  readonly verdicts: Record<Contender, Verdict>;
}

function readArguments() {
  const options = {
    misses: { type: "boolean" },
    "by-rule": { type: "boolean" },
    cache: { type: "string", default: path.join(REPOSITORY, ".cache/recall") },
    plugin: { type: "string", default: path.join(REPOSITORY, "rules/index.ts") },
  } as const;
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    throw new InputError(`${(error as Error).message}\n\n${USAGE}`, { cause: error });
  }
}

function cloneOf(folder: string, repository: string): string {
  return path.join(folder, path.posix.basename(repository));
}

function requireClones(folder: string): void {
  const commands = [...new Set(FAULTS.map(({ repository }) => repository))]
    .filter((repository) => !fs.existsSync(cloneOf(folder, repository)))
    .map((name) => `  git clone https://github.com/${name}.git ${cloneOf(folder, name)}`);
  if (commands.length > 0) {
    throw new InputError(`${folder} lacks clones. Make them with:\n${commands.join("\n")}`);
  }
}

async function loadPlugin(file: string): Promise<Plugin> {
  if (!fs.existsSync(file)) throw new InputError(`${file} does not exist.`);
  const { default: plugin } = await import(pathToFileURL(file).href);
  if (plugin?.configs?.strict) return plugin;
  throw new InputError(`${file} does not export the catchwise plugin.`);
}

function scoreOf(fault: Fault, config: Linter.Config, folder: string, cache: string): Score {
  const { repository, commit, file } = fault;
  const lintAt = (revision: string, name: string) => {
    const root = path.resolve(cache, repository, commit, name);
    fillOnce(root, (stage) => extract(cloneOf(folder, repository), revision, file, stage));
    return lint(config, root, file);
  };
  const before = lintAt(`${commit}^`, "before");
  const after = lintAt(commit, "after");
  const verdicts = CONTENDERS.map((each) => [each, verdictOn(fault, before(each), after(each))]);
  return { fault, verdicts: Object.fromEntries(verdicts) };
}

function printMisses(scores: readonly Score[], preset: Contender): void {
  console.log(`\nMissed by ${preset}:`);
  for (const { fault, verdicts } of scores) {
    const { kind } = verdicts[preset];
    if (kind === "found") continue;
    const place = `${fault.repository} ${fault.commit.slice(0, 10)} ${fault.file}:${fault.lines[0]}`;
    const remark = REMARKS[kind];
    console.log(`  ${place} ${fault.kind}: ${fault.note}${remark}`);
  }
}

function printFinds(scores: readonly Score[], contender: Contender): void {
  const rules = scores.flatMap(({ verdicts: { [contender]: verdict } }) =>
    verdict.kind === "found" ? verdict.rules : [],
  );
  printTally(`Finding reports of ${contender}`, rules);
}

/** A column with several contenders counts what any of them finds. */
function printTable(heading: string, scores: readonly Score[], columns: Contender[][]): void {
  const counts = (rows: readonly Score[], kinds: Verdict["kind"][] = ["found"]) =>
    columns.map(
      (column) =>
        rows.filter(({ verdicts }) => column.some((each) => kinds.includes(verdicts[each].kind)))
          .length,
    );
  const print = (title: string, cells: (string | number)[]) =>
    console.log(title.padEnd(18) + cells.map((cell) => String(cell).padStart(18)).join(""));

  console.log(`\n${heading}`);
  print("Kind", ["faults", ...columns.map((column) => column.join("+"))]);
  for (const kind of Object.keys(FITTING_RULES)) {
    const rows = scores.filter(({ fault }) => fault.kind === kind);
    if (rows.length > 0) print(kind, [rows.length, ...counts(rows)]);
  }
  const withShare = (count: number) => `${count} (${Math.round((100 * count) / scores.length)}%)`;
  print("Found", [scores.length, ...counts(scores).map(withShare)]);
  print("Reported at all", [scores.length, ...counts(scores, ["found", "stays"]).map(withShare)]);
}

async function main(): Promise<void> {
  const { values, positionals } = readArguments();
  const [folder, ...more] = positionals;
  if (folder === undefined || more.length > 0) throw new InputError(USAGE);
  requireClones(folder);
  const config = configFor(await loadPlugin(values.plugin));
  const scores = FAULTS.map((fault) => scoreOf(fault, config, folder, values.cache));
  if (values.misses) {
    printMisses(scores, "recommended");
    printMisses(scores, "strict");
  }
  if (values["by-rule"]) for (const contender of CONTENDERS) printFinds(scores, contender);
  const ours: Contender[][] = [["recommended"], ["strict"]];
  printTable("All files", scores, [...ours, ["eslint"], ["sonarjs"], ["eslint", "sonarjs"]]);
  const typed = scores.filter(({ fault }) => isTypeScript(fault.file));
  printTable("TypeScript files", typed, [...ours, ["typescript-eslint"]]);
  console.log(`\n${LEGEND}`);
  const unread = scores.filter(({ verdicts }) => verdicts.strict.kind === "unread");
  console.log(
    `${unread.length} faults are in Flow files that do not parse, and count as missed by all.`,
  );
}

try {
  await main();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
