import { ConfigCommentParser } from "@eslint/plugin-kit";
import type { TSESLint } from "@typescript-eslint/utils";
import plugin from "../../rules/index.ts";
import { configurationComments } from "../../src/syntax/disable-comments.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { PREFIX } from "../config/rule-entries.ts";
import { exclusionOf, type Exclusion } from "../exclude.ts";
import type { Configuration } from "./configuration.ts";
import type { Level } from "./outcome.ts";

export interface ActiveRule {
  readonly id: string;
  readonly module: TSESLint.RuleModule<string, readonly unknown[]>;
  readonly level: Level;
  readonly options: readonly unknown[];
}

type Entries = Readonly<Record<string, unknown>>;

const LEVELS = new Map<unknown, Level>([
  [1, "warning"],
  ["warn", "warning"],
  [2, "error"],
  ["error", "error"],
]);

function activeRule([id, entry]: [string, unknown]): ActiveRule[] {
  const module = id.startsWith(PREFIX) ? plugin.rules?.[id.slice(PREFIX.length)] : undefined;
  const [severity, ...options] = [entry].flat();
  const level = LEVELS.get(severity);
  return module && level
    ? [{ id, module: module as unknown as ActiveRule["module"], level, options }]
    : [];
}

/** As in ESLint, a bare level keeps the earlier options, and given options replace them all. */
function amended(earlier: Entries, later: Entries): Entries {
  const changes = Object.entries(later).map(([id, entry]): [string, unknown] => {
    const [severity, ...options] = [entry].flat();
    return [id, [severity, ...(options.length > 0 ? options : [earlier[id]].flat().slice(1))]];
  });
  return { ...earlier, ...Object.fromEntries(changes) };
}

/** The first comment to name a rule counts. */
function inlineSettings(file: SourceFile): Record<string, unknown> {
  const comments = configurationComments(file).filter((text) => text.includes(PREFIX));
  const parsed = comments.map((text) => new ConfigCommentParser().parseJSONLikeConfig(text));
  return Object.assign({}, ...parsed.map((result) => (result.ok ? result.config : {})).reverse());
}

/** Compiling a glob costs too much to do for each file. */
const matchers = new WeakMap<readonly string[], Exclusion>();

function isAmong(patterns: readonly string[], path: string): boolean {
  const matches = matchers.get(patterns) ?? exclusionOf(patterns, "");
  matchers.set(patterns, matches);
  return matches(path);
}

/** The rules of a preset, as catchwise.json and then the file's `eslint` comments amend it. */
export function activeRules(
  { preset, rules, overrides }: Configuration,
  path: string,
  file: SourceFile,
): ActiveRule[] {
  const layers: Entries[] = [
    rules,
    ...overrides.filter(({ files }) => isAmong(files, path)).map((override) => override.rules),
    file.text.includes(PREFIX) ? inlineSettings(file) : {},
  ];
  const entries = layers.reduce(amended, plugin.configs[preset].rules ?? {});
  return Object.entries(entries).flatMap(activeRule);
}
