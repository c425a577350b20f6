import { expect, test, vi } from "vitest";
import { MAXIMUM_SIZE } from "../../../src/syntax/limits.ts";
import { checked, ERROR, WARNING } from "./project.ts";

const BYPASSED = "2:29 no-bypassed-catch";

test("exits 1 on an error, or on too many warnings", () => {
  const { check } = checked({ "clean.js": "a();", "error.js": ERROR, "warning.js": WARNING });
  expect(check("clean.js")).toMatchObject({
    status: 0,
    stdout: "Found nothing in 1 file.\n",
    stderr: "",
  });
  expect([check("error.js").status, check("warning.js").status]).toEqual([1, 0]);
  expect(check("warning.js", "--max-warnings", "1").status).toBe(0);
  expect(check("warning.js", "--max-warnings", "0")).toMatchObject({
    status: 1,
    stderr: "error: Found 1 warning, and --max-warnings allows 0.\n",
  });
});

test.each([
  [["--write"], "Unknown option --write. The options are --since, "],
  [["--max-warnings", "few"], '--max-warnings takes a whole number (0 or more), not "few"'],
  [["--format=xml"], "--format takes text, concise, json, github or sarif"],
  [["--logger", "log()"], "--logger takes a function name"],
  [["missing"], "missing: no such file or directory"],
  [["docs"], "No file was checked"],
  [["--exclude", "*.js"], "No file was checked"],
  [["vendor", "--format=json"], "No file was checked"],
])("%j exits 2 and says why", (words, message) => {
  const { check } = checked({ "a.js": "", "docs/a.md": "", "vendor/a.min.js": ERROR });
  expect(check(...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("names each file that fails, and checks the rest", () => {
  const project = checked({
    "broken.ts": "\nlet = = 1",
    "coffee.vue": '<script lang="coffee">a -> b</script>',
    "deep.js": "[".repeat(50_000),
    "good.js": ERROR,
    "large.js": "a();\n".repeat(MAXIMUM_SIZE / 4),
  });
  const { status, stdout, stderr } = project.check();
  expect([status, stdout]).toEqual([
    2,
    expect.stringContaining("Found 1 error in 1 file. 4 files could not be checked."),
  ]);
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringContaining("broken.ts does not parse at 2:7"),
    expect.stringContaining('coffee.vue has a script in "coffee"'),
    expect.stringContaining("deep.js is nested too deeply"),
    expect.stringContaining("large.js is larger than the limit"),
  ]);
  expect(project.results("broken.ts")).toMatchObject([
    {
      errorCount: 1,
      fatalErrorCount: 1,
      messages: [{ ruleId: null, fatal: true, line: 2, column: 7 }],
    },
  ]);
});

test("reads other encodings", () => {
  const { reports } = checked({
    "latin.js": Buffer.from(`/* café */${ERROR}`, "latin1"),
    "wide.js": Buffer.from(`\uFEFF${ERROR}`, "utf16le"),
  });
  expect(reports()).toEqual([`latin.js:${BYPASSED}`, `wide.js:${BYPASSED}`]);
});

test("passes over what a machine made, unless it is named", () => {
  const project = checked({
    "a.js": "",
    "api.js": `/* @generated */${ERROR}`,
    "bundle.js": `${ERROR}${"a=b;".repeat(MAXIMUM_SIZE / 4)}`,
    "lib.min.js": ERROR,
  });
  expect(project.check().stdout).toBe(
    "Found nothing in 1 file. Passed over 1 generated file and 2 minified files.\n",
  );
  expect(project.reports("api.js", "lib.min.js")).toHaveLength(2);
});

test("reads components, with true lines and with their imports followed", () => {
  const [, use] = ERROR.split("\n");
  const { reports } = checked({
    "save.ts": "export async function save(): Promise<void> {}",
    "a.vue": `<template>\n</template>\n<script>\nimport { save } from "./save";\n</script>\n<script setup lang="ts">\nlet n: number\n${use}\n</script>`,
    "b.svelte": `<script>\n${ERROR}$: b = 1;\n// eslint-disable-next-line\n${use}\n</script>\n{#await a() catch e}{/await}`,
    "c.astro": `---\nimport { save } from "./save";\nif (await b()) return;\n${use}\n---\n<script>\n${use}\n</script>\n<script>\n${ERROR}</script>`,
  });
  const places = ["a.vue:8", "b.svelte:3", "c.astro:4", "c.astro:11"];
  expect(reports()).toEqual(places.map((place) => `${place}:29 no-bypassed-catch`));
});

test.each([
  [
    "--import-from=./errors.js",
    'import { runCatching } from "./errors.js";\nrunCatching(load);',
    "ignored",
  ],
  ["--logger=note,jot", "try { load(); } catch (error) { jot(error); }", "logsOnly"],
  [
    "--assertion=insist",
    'it("fails", () => { try { load(); } catch (error) { insist(error.code); } });',
    "unreached",
  ],
])("%s stands in for the setting", (flag, code, messageId) => {
  const { results } = checked({ "a.js": code });
  const found = (...flags) =>
    results("--strict", ...flags)[0].messages.map((message) => message.messageId);
  expect(found()).not.toContain(messageId);
  expect(found(flag)).toContain(messageId);
});

test("several threads report what one does", () => {
  const names = Array.from({ length: 400 }, (_, index) => `${index}.js`);
  const { check } = checked(Object.fromEntries(names.map((name) => [name, ERROR + WARNING])));
  const [one, three, wrong] = ["1", "3", "many"].map((threads) => {
    vi.stubEnv("CATCHWISE_THREADS", threads);
    return check();
  });
  expect(one.stdout).toContain("Found 400 errors");
  expect(three.stdout).toBe(one.stdout);
  expect(wrong.stderr).toContain("CATCHWISE_THREADS takes a whole number");
});
