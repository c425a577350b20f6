import path from "node:path";
import plugin from "../../rules/index.ts";
import { resolveImportFrom } from "../../src/libraries/catchwise/calls.ts";
import {
  choiceOf,
  fieldsOf,
  integerOf,
  propertiesOf,
  textOf,
  unknownName,
  wrongValue,
} from "./json-values.ts";
import { errorAt, type Json } from "./jsonc.ts";

export const PREFIX = "catchwise/";
export const LEVELS = ["off", "warn", "error"] as const;

/** As in ESLint: by full name, a level and perhaps options. */
export type RuleEntries = Readonly<Record<string, readonly unknown[]>>;

/** As much of JSON Schema as our rules use. */
interface OptionSchema {
  readonly type: "boolean" | "integer" | "string";
  readonly enum?: readonly string[];
  readonly minimum?: number;
}

type OptionSchemas = Readonly<Record<string, OptionSchema>>;

const OPTIONS = new Map(
  Object.entries(plugin.rules ?? {}).map(([name, { meta }]) => [
    name,
    (meta?.schema as { properties: OptionSchemas }[])[0]?.properties,
  ]),
);

export function moduleOf(node: Json): string {
  return resolveImportFrom(textOf(node, '"importFrom"'), path.dirname(node.file.path));
}

function optionOf(node: Json, name: string, schema: OptionSchema): unknown {
  const subject = `"${name}"`;
  if (name === "importFrom") return moduleOf(node);
  if (schema.enum) return choiceOf(node, subject, schema.enum);
  if (schema.type === "string") return textOf(node, subject);
  if (schema.type === "integer") return integerOf(node, subject, schema.minimum ?? 0);
  if (typeof node.value === "boolean") return node.value;
  throw wrongValue(node, subject, "true or false");
}

function optionsOf(node: Json, rule: string): Record<string, unknown> {
  const schemas = OPTIONS.get(rule);
  if (!schemas) throw errorAt(node, `${rule} has no options.`);
  if (!(node.value instanceof Map)) throw wrongValue(node, `The options of ${rule}`, "an object");
  const given = fieldsOf(node, rule, Object.keys(schemas), "option");
  return Object.fromEntries(
    Object.entries(schemas).flatMap(([name, schema]) =>
      given[name] ? [[name, optionOf(given[name], name, schema)]] : [],
    ),
  );
}

function entryOf(node: Json, rule: string): unknown[] {
  const [level, options, extra] = Array.isArray(node.value) ? node.value : [node];
  if (!level) throw errorAt(node, `${rule} needs a level, such as "error".`);
  if (extra) throw errorAt(extra, `${rule} takes a level and at most one options object.`);
  const numbered = typeof level.value === "number" ? LEVELS[level.value] : undefined;
  const word = numbered ?? choiceOf(level, `The level of ${rule}`, LEVELS);
  return options ? [word, optionsOf(options, rule)] : [word];
}

/** Checks a `rules` object against the rules' own names and schemas. */
export function ruleEntriesOf(rules: Json | undefined): RuleEntries {
  const entries: Record<string, unknown[]> = {};
  for (const { name, key, node } of rules ? propertiesOf(rules, '"rules"') : []) {
    const rule = name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name;
    if (!OPTIONS.has(rule))
      throw unknownName(key, `Unknown rule ${JSON.stringify(name)}.`, rule, [...OPTIONS.keys()]);
    if (entries[PREFIX + rule]) throw errorAt(key, `The rule ${rule} is repeated.`);
    entries[PREFIX + rule] = entryOf(node, rule);
  }
  return entries;
}
