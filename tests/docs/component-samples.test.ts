import path from "node:path";
import { runInNewContext } from "node:vm";
import { Linter } from "eslint";
import * as svelteParser from "svelte-eslint-parser";
import tseslint from "typescript-eslint";
import { describe, expect, it } from "vitest";
import vueParser from "vue-eslint-parser";
import plugin from "../../rules/index.ts";
import { REPOSITORY } from "../../scripts/package/install.ts";
import { ruleSamplesOf } from "./rule-pages.ts";

const parserOptions = { parser: tseslint.parser };
const CONFIG = [
  { files: ["**/*.ts"], languageOptions: parserOptions },
  { files: ["**/*.vue"], languageOptions: { parser: vueParser, parserOptions } },
  { files: ["**/*.svelte"], languageOptions: { parser: svelteParser, parserOptions } },
  plugin.configs.strict,
] as Linter.Config[];

/** The text before and after a sample. Each sample starts on line 3. */
const WRAPPERS = {
  ts: ["\n\n", ""],
  vue: [
    '<template><p @click="go().catch(() => {})">{{ a }}</p></template>\n<script setup lang="ts">\n',
    "</script>\n<style>p { color: red }</style>\n",
  ],
  svelte: [
    '<p onclick={() => go().catch(() => {})}>{a}</p>\n<script lang="ts">\n',
    "</script>\n{#await go()}…{:catch error}{error}{/await}\n<style>p { color: red }</style>\n",
  ],
};

const linter = new Linter({ cwd: REPOSITORY });

/** The reports, with each edit's range counted from the start of the sample. */
function reportsOn(code: string, extension: string) {
  const [before, after] = WRAPPERS[extension];
  const lint = () =>
    linter.verify(before + code + after, CONFIG, path.join(REPOSITORY, `sample.${extension}`));
  // Vitest's own timeout cannot stop an endless loop.
  const messages: Linter.LintMessage[] = runInNewContext("lint()", { lint }, { timeout: 60_000 });
  const editOf = (fix) => fix && [fix.text, ...fix.range.map((offset) => offset - before.length)];
  return messages.map(({ message, fix, suggestions = [], ...place }) => ({
    ...place,
    message: message.replaceAll(`sample.${extension}`, "sample"),
    fix: editOf(fix),
    suggestions: suggestions.map((suggestion) => editOf(suggestion.fix)),
  }));
}

const SAMPLES = Object.keys(plugin.rules!).flatMap((rule) =>
  ruleSamplesOf(rule).map(({ line, code }) => ({ place: `${rule}.md:${line}`, code })),
);

describe.each(["vue", "svelte"])("in a .%s file", (extension) => {
  it.each(SAMPLES)("the sample at $place gets the same reports and edits", ({ code }) => {
    expect(reportsOn(code, extension)).toEqual(reportsOn(code, "ts"));
  });
});
