import { readFileSync } from "node:fs";
import type { ESLint } from "eslint";
import { linterFor } from "../corpus/lint.ts";
import type { Project } from "../package/install.ts";
import { CONFIGS, ESLINT } from "./check.ts";
import type { Options } from "./options.ts";
import { isOurs, timesOf, totalOf } from "./rule-times.ts";
import { median, runOrThrow, seconds, type Row } from "./timing.ts";

const CORE_RULES = ["no-empty", "no-dupe-else-if", "no-useless-catch"];
const SONAR_RULES = ["no-ignored-exceptions", "no-useless-catch", "no-duplicated-branches"].map(
  (name) => `sonarjs/${name}`,
);

function shareOfParsing(
  results: readonly ESLint.LintResult[],
  isCounted: (rule: string) => boolean,
): Omit<Row, "what"> {
  const passes = results.flatMap(({ stats }) => stats?.times.passes ?? []);
  const { parsing, rules } = totalOf(passes.map((pass) => timesOf(pass, isCounted)));
  return {
    beside: `the TypeScript parser on ${results.length} files: ${seconds(parsing)}`,
    result: `${seconds(rules)}, ${((100 * rules) / parsing).toFixed(1)}%`,
  };
}

export async function measureRules(project: Project, { copy }: Options): Promise<Row[]> {
  const { default: sonarjs } = await import("eslint-plugin-sonarjs");
  const files = copy(project.root, "code");
  project.write(CONFIGS);
  const flags = [
    "--config=eslint.config.mjs",
    "--stats",
    "--format=json",
    "--output-file=stats.json",
  ];
  project.node(ESLINT, ...flags, ...files);
  const ofCommand: ESLint.LintResult[] = JSON.parse(project.read("stats.json"));
  const rivals = [...CORE_RULES, ...SONAR_RULES];
  const config = {
    plugins: { sonarjs },
    linterOptions: { noInlineConfig: true },
    rules: Object.fromEntries(rivals.map((rule) => [rule, "error" as const])),
  };
  const results = await linterFor(project.root, [config], true).lintFiles(files);
  const withoutHandler = results.filter(
    ({ filePath }) => !/catch|then/.test(readFileSync(filePath, "utf8")),
  );
  return [
    { what: "The recommended rules, in ESLint's command", ...shareOfParsing(ofCommand, isOurs) },
    { what: "The recommended rules, through ESLint's API", ...shareOfParsing(results, isOurs) },
    { what: "The same, on files with no handler", ...shareOfParsing(withoutHandler, isOurs) },
    { what: rivals.join(", "), ...shareOfParsing(results, (rule) => rivals.includes(rule)) },
  ];
}

export function measureLoading(project: Project): Row[] {
  const timed = (load: string): string =>
    `const start = performance.now(); ${load}; console.log(performance.now() - start);`;
  project.write({
    "load.mjs": timed('await import("catchwise/eslint")'),
    "load.cjs": timed('require("catchwise/eslint")'),
  });
  return Object.entries({ import: "load.mjs", require: "load.cjs" }).map(([way, script]) => {
    const times = Array.from({ length: 11 }, () => Number(runOrThrow(project, [script])));
    return {
      what: `Loading the plugin by ${way}`,
      beside: "",
      result: `${median(times).toFixed(0)} ms`,
    };
  });
}
