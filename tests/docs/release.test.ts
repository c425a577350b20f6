import { readFileSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import plugin from "../../rules/index.ts";
import { REPOSITORY } from "../../scripts/package/install.ts";

const read = (page) => readFileSync(path.join(REPOSITORY, page), "utf8");

test.each(["README.md", "docs/installation.md"])("%s installs this version's tarballs", (page) => {
  expect(read(page).match(/(?<=^npm install .*\/)[^/\s]+\.tgz/gm)).toEqual([
    `catchwise-${manifest.version}.tgz`,
    `catchwise-runtime-${manifest.version}.tgz`,
  ]);
});

test("the changelog has a section for this version", () => {
  expect(read("CHANGELOG.md").match(/^## .*/gm)).toContain(`## ${manifest.version}`);
});

test("the changelog's setting restores no-swallowed-error as it was in 0.1.0", () => {
  const [, setting] = /options of 0\.1\.0, set it to `(.*?)`/.exec(read("CHANGELOG.md"))!;
  const severitiesWith = (entry) =>
    new Linter()
      .verify("try { work(); } finally { try { notify(); } catch {} }", [
        plugin.configs.recommended,
        { rules: { "catchwise/no-swallowed-error": entry } },
      ])
      .map(({ severity }) => severity);
  expect(severitiesWith("error")).toEqual([]);
  expect(severitiesWith(structuredClone(runInNewContext(setting)))).toEqual([2]);
});
