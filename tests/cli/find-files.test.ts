import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { findFiles } from "../../cli/find-files.ts";
import { displayPath } from "../../cli/paths.ts";
import { emptyProject } from "../../scripts/package/install.ts";
import { commitAll, gitIn } from "./workspace.ts";

function enter(...names) {
  const project = emptyProject(Object.fromEntries(names.map((name) => [name, ""])));
  const before = process.cwd();
  process.chdir(project.root);
  onTestFinished(() => {
    process.chdir(before);
    project.remove();
  });
  return project;
}

const found = (paths = ["."], exclude: string[] = []) =>
  findFiles(paths, exclude).files.map((file) => displayPath(file.path));

const TREE = [
  ".hidden/a.js",
  "app/(shop)/[id]/a.ts",
  "app/a.test.ts",
  "app/vendor/a.js",
  "vendor/a.js",
];

test.each([
  ["vendor", ["app/vendor/a.js", "vendor/a.js"]],
  ["vendor/", ["app/vendor/a.js", "vendor/a.js"]],
  ["./vendor", ["vendor/a.js"]],
  ["vendor/**", ["vendor/a.js"]],
  ["**/vendor/**", ["app/vendor/a.js", "vendor/a.js"]],
  ["*.{test,spec}.ts", ["app/a.test.ts"]],
  ["app/*.ts", ["app/a.test.ts"]],
  ["**/*.js", [".hidden/a.js", "app/vendor/a.js", "vendor/a.js"]],
  ["app/(shop)/[id]", ["app/(shop)/[id]/a.ts"]],
  ["vend", []],
])("--exclude %s", (pattern, excluded) => {
  enter(...TREE);
  expect(found(["."], [pattern])).toEqual(TREE.filter((name) => !excluded.includes(name)));
});

test("a pattern may be absolute, or count from a named folder, and beats a named file", () => {
  const { root } = enter(...TREE);
  expect(found(["app", "vendor"], [path.join(root, "app")])).toEqual(["vendor/a.js"]);
  expect(found(["app"], ["vendor/**", "*.ts"])).toEqual([]);
  expect(found(["vendor/a.js", "app/a.test.ts"], ["vendor"])).toEqual(["app/a.test.ts"]);
  expect(() => found(["."], ["!vendor"])).toThrow("--exclude takes a pattern of files to skip");
});

test("lists components apart", () => {
  enter("a.js", "b.vue", "c.svelte", "d.astro");
  const { files, components } = findFiles([".", "b.vue"]);
  expect([files.length, components.map(({ isNamed }) => isNamed)]).toEqual([
    1,
    [true, false, false],
  ]);
});

test("a tracked file is never ignored", () => {
  const project = enter(
    "src/a.gen.js",
    "src/out/a.js",
    "src/out/node_modules/a.js",
    "src/out/a.md",
  );
  commitAll(project.root);
  project.write({ ".gitignore": "*.gen.js\nout\n", "src/b.gen.js": "", "src/out/b.js": "" });
  const tracked = ["src/a.gen.js", "src/out/a.js"];
  expect([found(), found(["src"]), found(["."], ["out"])]).toEqual([
    tracked,
    tracked,
    ["src/a.gen.js"],
  ]);
});

test("honours core.excludesFile or its default, which other ignore files overrule", () => {
  const project = enter("a.js", "b.js", "c.js");
  project.write({ "home/git/ignore": "a.js", "my ignores": "b.js\nc.js", ".gitignore": "!c.js" });
  vi.stubEnv("XDG_CONFIG_HOME", path.join(project.root, "home"));
  vi.stubEnv("GIT_CONFIG_GLOBAL", path.join(project.root, "home/none"));
  gitIn(project.root, "init");
  expect(found()).toEqual(["b.js", "c.js"]);
  gitIn(project.root, "config", "core.excludesFile", path.join(project.root, "my ignores"));
  expect(found()).toEqual(["a.js", "c.js"]);
});

test("passes over the fixtures of tests, unless a path leads into them", () => {
  enter("src/fixtures/a.js", "test/a.js", "test/unit/fixtures/app/a.js");
  expect(found()).toEqual(["src/fixtures/a.js", "test/a.js"]);
  expect(found(["test/unit/fixtures"])).toEqual(["test/unit/fixtures/app/a.js"]);
  expect(found(["test/unit/fixtures/app/a.js"])).toEqual(["test/unit/fixtures/app/a.js"]);
});
