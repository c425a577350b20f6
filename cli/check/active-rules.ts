import { ConfigCommentParser } from "@eslint/plugin-kit";
import type { TSESLint } from "@typescript-eslint/utils";
import plugin from "../../rules/index.ts";
import { configurationComments } from "../../src/syntax/disable-comments.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import type { Configuration } from "./configuration.ts";
import type { Level } from "./outcome.ts";

export interface ActiveRule {
  readonly id: string;
  readonly module: TSESLint.RuleModule<string, readonly unknown[]>;
  readonly level: Level;
  readonly options: readonly unknown[];
}

const PREFIX = "catchwise/";

const LEVELS = new Map<unknown, Level>([
  [1, "warning"],
  ["warn", "warning"],
  [2, "error"],
  ["error", "error"],
]);

/** A comment that gives only a level keeps the configured options. */
function activeRule(id: string, configured: unknown, inline: unknown = configured): ActiveRule[] {
  const module = id.startsWith(PREFIX) ? plugin.rules?.[id.slice(PREFIX.length)] : undefined;
  const [severity, ...ownOptions] = [inline].flat();
  const level = LEVELS.get(severity);
  const options = ownOptions.length > 0 ? ownOptions : [configured].flat().slice(1);
  return module && level
    ? [{ id, module: module as unknown as ActiveRule["module"], level, options }]
    : [];
}

/** The first comment to name a rule counts. */
function inlineSettings(file: SourceFile): Record<string, unknown> {
  const comments = configurationComments(file).filter((text) => text.includes(PREFIX));
  const parsed = comments.map((text) => new ConfigCommentParser().parseJSONLikeConfig(text));
  return Object.assign({}, ...parsed.map((result) => (result.ok ? result.config : {})).reverse());
}

function rulesOf(name: Configuration["name"], inline: Record<string, unknown>): ActiveRule[] {
  const configured = plugin.configs[name].rules ?? {};
  return Object.keys({ ...configured, ...inline }).flatMap((id) =>
    activeRule(id, configured[id], inline[id]),
  );
}

const UNAMENDED = { recommended: rulesOf("recommended", {}), strict: rulesOf("strict", {}) };

/** The rules of one of the plugin's configs, as a file's `eslint` comments amend it. */
export function activeRules(
  { name }: Configuration,
  _path: string,
  file: SourceFile,
): ActiveRule[] {
  return file.text.includes(PREFIX) ? rulesOf(name, inlineSettings(file)) : UNAMENDED[name];
}
