import Ajv from "ajv";
import fs from "node:fs";
import path from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, onTestFinished, test } from "vitest";
import { readConfig } from "../../../cli/config/project-config.ts";
import { CONFIG_SCHEMA } from "../../../packaging/config-schema.ts";
import plugin from "../../../rules/index.ts";
import { emptyProject, REPOSITORY } from "../../../scripts/package/install.ts";

const validate = new Ajv().compile(CONFIG_SCHEMA);

/** What the schema and the CLI each say of some configs. */
function verdicts(configs) {
  const project = emptyProject();
  onTestFinished(project.remove);
  return configs.map((config) => {
    project.write({ "catchwise.json": JSON.stringify(config) });
    const verdict = { config, bySchema: validate(config) };
    try {
      readConfig(path.join(project.root, "catchwise.json"));
      return { ...verdict, byCli: true };
    } catch (error) {
      expect(error.message).toMatch(/catchwise\.json:1:\d+: /);
      return { ...verdict, byCli: false };
    }
  });
}

test("schema.json is what the rules' own schemas give", async () => {
  const filepath = path.join(REPOSITORY, "schema.json");
  const options = { ...(await resolveConfig(filepath)), filepath };
  await expect(await format(JSON.stringify(CONFIG_SCHEMA), options)).toMatchFileSnapshot(filepath);
});

test("the schema and the CLI agree on every key, rule and option", () => {
  const values = [true, null, -1, 0, 1, 3, 1.5, "", "warn", "result", "strict", [], ["a"], [1], {}];
  const configs = values.flatMap((value) => [
    value,
    ...["$schema", "extends", "rules", "exclude", "overrides", "settings", "other"].map((key) => ({
      [key]: value,
    })),
    ...["importFrom", "loggers", "assertions"].map((key) => ({ settings: { [key]: value } })),
    { overrides: [{ files: value }] },
    ...Object.entries(plugin.rules).flatMap(([name, { meta }]) => [
      { rules: { [`catchwise/${name}`]: value } },
      { rules: { [name]: ["warn", value] } },
      ...Object.keys(meta.schema[0]?.properties ?? {}).map((option) => ({
        rules: { [name]: [2, { [option]: value }] },
      })),
    ]),
  ]);
  const results = verdicts(configs);
  expect(results.filter(({ bySchema, byCli }) => bySchema !== byCli)).toEqual([]);
  expect(results.filter(({ byCli }) => byCli).length).toBeGreaterThan(50);
});

test("both presets and the manual's samples are valid", () => {
  const page = fs.readFileSync(path.join(REPOSITORY, "docs/configuration.md"), "utf8");
  const [about] = page.split("## The baseline");
  const samples = [...about.matchAll(/^```json\n(.*?)^```/gms)].map(([, text]) => JSON.parse(text));
  const presets = Object.values(plugin.configs).map(({ rules }) => ({ rules }));
  const results = verdicts([...samples, ...presets]);
  expect(results.map(({ bySchema, byCli }) => bySchema && byCli)).toEqual([true, true, true, true]);
});
