import { ESLint } from "eslint";
import { expect, test, vi } from "vitest";
import { measureEditor } from "../../scripts/bench/editor.ts";
import { parseCommand } from "../../scripts/bench/options.ts";
import { timesOf } from "../../scripts/bench/rule-times.ts";
import { sourcesFrom } from "../../scripts/bench/sources.ts";
import { repository, SITE, workspace } from "../cli/workspace.ts";

test("the copy of a checkout depends on the library, and keeps what resolves its imports", () => {
  const kept = {
    "pnpm-workspace.yaml": "packages:\n  - apps/*\n",
    "apps/web/tsconfig.json": '{ "extends": "../../base.json" }',
    "base.json": "{}",
    "fixtures/package.json": "{",
  };
  const checkout = repository({ ...kept, "apps/web/package.json": "{}", "apps/web/a.ts": SITE });
  const { root, read } = workspace({});
  expect(sourcesFrom(checkout.root)(root, "code")).toEqual(["code/apps/web/a.ts"]);
  const dependencies = (name) => Object.keys(JSON.parse(read(`code/${name}`)).dependencies);
  expect(dependencies("package.json")).toEqual(["catchwise", "catchwise-runtime"]);
  expect(dependencies("apps/web/package.json")).toEqual(["catchwise-runtime"]);
  expect(Object.keys(kept).map((name) => read(`code/${name}`))).toEqual(Object.values(kept));
  expect(checkout.git("status", "--porcelain")).toBe("");
});

test("the editor section takes the files that parse and have a handler", () => {
  const checkout = repository({
    "a.ts": SITE,
    "b.js": "// No catch here.\n",
    "c.js": "try {} catch {",
  });
  const options = { copy: sourcesFrom(checkout.root), rounds: 1, withOxlint: false };
  const rows = measureEditor(workspace({}, ["eslint", "typescript-eslint"]), options);
  expect(rows.map(({ what }) => what)).toEqual([
    "The rules on 1 files with handlers, linted again",
    "The same on the worst file by ratio, a.ts",
    "The same on the worst file by time, a.ts",
    "The rules on a.ts, first lint of a new process",
  ]);
  expect(rows.filter(({ result }) => !/^[\d.]+ ms, [\d.]+ times/.test(result))).toEqual([]);
});

test("our time in ESLint includes `create`, listeners and shared work, and no other plugin", async () => {
  // A clock that only the rules below move.
  let seconds = 0;
  vi.spyOn(process, "hrtime").mockImplementation(([from] = [0]) => [seconds - from, 0]);
  let shared;
  const rule = {
    create() {
      seconds += 1;
      shared ??= seconds += 100;
      return { "Program:exit": () => void (seconds += 10) };
    },
  };
  const overrideConfig = {
    plugins: { catchwise: { rules: { a: rule, b: rule } }, other: { rules: { c: rule } } },
    rules: { "catchwise/a": 2, "catchwise/b": 2, "other/c": 2 },
  };
  const linter = new ESLint({ overrideConfigFile: true, overrideConfig, stats: true });
  const [{ stats }] = await linter.lintText("");
  expect(timesOf(stats.times.passes[0]).rules).toBe(122_000);
});

test("the flags choose the rounds and leave out oxlint", () => {
  expect(parseCommand(["check", "--rounds", "1", "--no-oxlint"], ["check", "size"])).toMatchObject({
    wanted: ["check"],
    options: { rounds: 1, withOxlint: false },
  });
});

test.each([
  [["--rounds", "0"], "--rounds takes a whole number"],
  [["--on", "nowhere"], "--on takes a git checkout"],
  [["--fast"], "Unknown option"],
])("refuses %j", (words, message) => {
  expect(() => parseCommand(words, ["check"])).toThrow(message);
});
