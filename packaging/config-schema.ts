// The source of schema.json. After a change to a rule's options, write that file again with
// npx vitest run tests/cli/config/schema.test.ts -u

import { PRESETS } from "../cli/config/project-config.ts";
import { LEVELS, PREFIX } from "../cli/config/rule-entries.ts";
import plugin from "../rules/index.ts";

const RULES = Object.entries(plugin.rules ?? {});

function reference(name: string): object {
  return { $ref: `#/definitions/${name}` };
}

function objectWith(properties: object): object {
  return { type: "object", additionalProperties: false, properties };
}

function listOf(item: string, description: string): object {
  return { description, type: "array", items: reference(item) };
}

const entries = RULES.map(([name, { meta }]) => {
  const items = [reference("level"), ...(meta?.schema as object[])];
  const withOptions = { type: "array", items, minItems: 1, maxItems: items.length };
  return [name, { description: meta?.docs?.description, anyOf: [reference("level"), withOptions] }];
});

export const CONFIG_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "catchwise.json",
  // For VS Code, which would otherwise mark them.
  allowComments: true,
  allowTrailingCommas: true,
  ...objectWith({
    $schema: { type: "string", minLength: 1 },
    extends: {
      description: "The preset of rules to start from.",
      enum: PRESETS,
      default: PRESETS[0],
    },
    rules: reference("rules"),
    exclude: listOf("pattern", "Files and folders to skip."),
    overrides: listOf(
      "override",
      "Rule levels and options for specific files. Later entries take precedence.",
    ),
    settings: objectWith({
      importFrom: {
        description: "Your module or file that re-exports the catchwise library.",
        type: "string",
        minLength: 1,
      },
      loggers: listOf("functionName", "Names of additional functions to treat as loggers."),
      assertions: listOf(
        "functionName",
        "Names of additional functions to treat as test assertions.",
      ),
    }),
  }),
  definitions: {
    level: { enum: [...LEVELS, ...LEVELS.keys()] },
    pattern: {
      description:
        "A glob, relative to this file's folder. A glob without a slash matches at any depth.",
      type: "string",
      pattern: "^[^!]",
    },
    functionName: { type: "string", pattern: "^[^\\s.,()]+(\\.[^\\s.,()]+)*$" },
    override: {
      ...objectWith({
        files: { ...listOf("pattern", "The files that this override applies to."), minItems: 1 },
        rules: reference("rules"),
      }),
      required: ["files"],
    },
    rules: objectWith(
      Object.fromEntries(
        ["", PREFIX].flatMap((prefix) => RULES.map(([name]) => [prefix + name, reference(name)])),
      ),
    ),
    ...(Object.fromEntries(entries) as object),
  },
};
