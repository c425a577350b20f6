import path from "node:path";
import { settingsOf } from "../../rules/settings.ts";
import { anchoredAt, exclusionOf } from "../exclude.ts";
import { nearestFolderWith } from "../paths.ts";
import { choiceOf, fieldsOf, itemsOf, textOf, wrongValue } from "./json-values.ts";
import { errorAt, readJsonc, type Json } from "./jsonc.ts";
import { moduleOf, ruleEntriesOf, type RuleEntries } from "./rule-entries.ts";

export const CONFIG_FILE = "catchwise.json";
export const PRESETS = ["recommended", "strict"] as const;

const KEYS = ["$schema", "extends", "rules", "exclude", "overrides", "settings"] as const;

/** `settings.catchwise`. */
export interface Settings {
  readonly importFrom?: string;
  readonly loggers?: readonly string[];
  readonly assertions?: readonly string[];
}

export interface Override {
  readonly files: readonly string[];
  readonly rules: RuleEntries;
}

/** Its patterns and paths are tied to its folder, so they hold in any working folder. */
export interface ProjectConfig {
  readonly preset: (typeof PRESETS)[number];
  readonly rules: RuleEntries;
  readonly overrides: readonly Override[];
  readonly exclude: readonly string[];
  readonly settings: Settings;
}

const DEFAULTS: ProjectConfig = {
  preset: "recommended",
  rules: {},
  overrides: [],
  exclude: [],
  settings: {},
};

function patternsOf(list: Json | undefined, subject: string): string[] {
  return itemsOf(list, subject).map((node) => {
    const written = textOf(node, `A pattern in ${subject}`);
    if (written.startsWith("!"))
      throw errorAt(node, `A pattern in ${subject} cannot be negated with "!".`);
    const pattern = anchoredAt(path.dirname(node.file.path), written);
    try {
      exclusionOf([pattern], "");
    } catch (error) {
      throw errorAt(node, `This pattern cannot be used: ${(error as Error).message}.`, {
        cause: error,
      });
    }
    return pattern;
  });
}

function overrideOf(node: Json): Override {
  const fields = fieldsOf(node, "An override", ["files", "rules"]);
  const files = patternsOf(fields.files, '"files"');
  if (files.length === 0)
    throw errorAt(fields.files ?? node, 'An override needs "files", such as ["tests/**"].');
  return { files, rules: ruleEntriesOf(fields.rules) };
}

function namesOf(list: Json, subject: string): string[] {
  return itemsOf(list, subject).map((node) => {
    try {
      settingsOf({ loggers: [node.value] }, "");
      return node.value as string;
    } catch (ignored) {
      // Its own message is about ESLint's config.
      const expected = `a function name, such as "audit" or "telemetry.*"`;
      throw wrongValue(node, `An entry of ${subject}`, expected);
    }
  });
}

function settingsIn(node: Json): Settings {
  const keys = ["importFrom", "loggers", "assertions"] as const;
  const { importFrom, loggers, assertions } = fieldsOf(node, '"settings"', keys);
  return {
    ...(importFrom && { importFrom: moduleOf(importFrom) }),
    ...(loggers && { loggers: namesOf(loggers, '"loggers"') }),
    ...(assertions && { assertions: namesOf(assertions, '"assertions"') }),
  };
}

export function readConfig(file: string): ProjectConfig {
  const fields = fieldsOf(readJsonc(file).root, "The configuration", KEYS);
  if (fields.$schema) textOf(fields.$schema, '"$schema"');
  return {
    preset: fields.extends ? choiceOf(fields.extends, '"extends"', PRESETS) : DEFAULTS.preset,
    rules: ruleEntriesOf(fields.rules),
    overrides: itemsOf(fields.overrides, '"overrides"').map(overrideOf),
    exclude: patternsOf(fields.exclude, '"exclude"'),
    settings: fields.settings ? settingsIn(fields.settings) : {},
  };
}

/** The nearest config, if any. A flag replaces its setting, and `--exclude` adds to the list. */
export function projectConfig(flags: Pick<ProjectConfig, "exclude" | "settings">): ProjectConfig {
  const folder = nearestFolderWith(CONFIG_FILE, process.cwd());
  const config = folder === undefined ? DEFAULTS : readConfig(path.join(folder, CONFIG_FILE));
  return {
    ...config,
    exclude: [...config.exclude, ...flags.exclude],
    settings: { ...config.settings, ...flags.settings },
  };
}
