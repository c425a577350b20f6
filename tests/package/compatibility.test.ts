// What 0.1.0 offered. Later versions may add to these lists, and must take nothing away.

import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import plugin from "../../rules/index.ts";
import { SITE, TYPED_SITE, workspace } from "../cli/workspace.ts";
import { JSCODESHIFT } from "./install.ts";

const words = (text) => text.trim().split(/\s+/);

const VALUES = {
  catchwise: words(`
    IllegalArgumentError IllegalStateError NotImplementedError catchAll catchAllAsync causeChain
    check checkNotNull exactly fail failure findCause matchError multiCatch multiCatchAsync on
    otherwise requireNotNull requireThat rootCause runCatching runCatchingAsync success
    suppressedErrors todo where withCode withResource withResourceAsync`),
  "catchwise/testing": words(`
    AssertionError assertFails assertFailsAsync assertFailsWith assertFailsWithAsync assertIs`),
};

const TYPES = {
  catchwise: words(`
    AsyncResource AsyncResult Awaitable Clause ClauseOutcome Condition ErrorClass Failure Instance
    Logger Matched Matcher Message Resource Result ResultMethods Success`),
  "catchwise/testing": words("Matched Matcher Message"),
};

const RESULT_METHODS = words(`
  getOrThrow getOrNull exceptionOrNull getOrDefault getOrElse fold map mapCatching recover
  recoverCatching onException onExceptionCatching onSuccess onFailure also`);

const OTHER_ENTRIES = words(`
  eslint codemods/multi-catch codemods/multi-catch.cjs codemods/result codemods/result.cjs package.json`);

/** Each rule with the defaults of its options. */
const RULES = {
  "no-bypassed-catch": {},
  "no-duplicate-catch-body": { minTokens: 20 },
  "no-duplicate-catch-branch": {},
  "no-ignored-result": {},
  "no-lost-cause": {},
  "no-shadowed-catch": {},
  "no-swallowed-assertion": {},
  "no-swallowed-error": { allowComments: true, allowFallbacks: true, allowLogOnly: true },
  "no-unmatched-error": { allowComments: true },
  "prefer-multi-catch": { to: "multi-catch", minClasses: 2 },
};

describe("the library", () => {
  test("keeps its entries, values and methods, in both module formats", () => {
    const script = `
      const expectFunctions = (holder, names) =>
        names.filter((name) => typeof holder[name] !== "function").forEach((name) => console.log(name));
      for (const [entry, names] of Object.entries(${JSON.stringify(VALUES)})) {
        expectFunctions(require(entry), names);
        import(entry).then((module) => expectFunctions(module, names));
      }
      const { success, failure, runCatchingAsync } = require("catchwise");
      for (const result of [success(1), failure(1), runCatchingAsync(() => 1)])
        expectFunctions(result, ${JSON.stringify(RESULT_METHODS)});
      for (const entry of ${JSON.stringify(OTHER_ENTRIES)}) require("catchwise/" + entry);`;
    expect(workspace({}).node("-e", script)).toMatchObject({ stdout: "", stderr: "", status: 0 });
  });

  test("keeps its types", () => {
    const imports = Object.entries(TYPES).map(
      ([entry, names], index) =>
        `import type { ${names.map((name) => `${name} as ${name}${index}`)} } from "${entry}";`,
    );
    const project = workspace({ "types.ts": imports.join("\n") }, ["typescript"]);
    const flags = words("--noEmit --module nodenext --lib es2022 types.ts");
    expect(project.node("node_modules/typescript/bin/tsc", ...flags)).toMatchObject({
      stdout: "",
      status: 0,
    });
  });
});

describe("the plugin", () => {
  const lint = (code, rules, settings = {}) =>
    new Linter().verify(code, { plugins: { catchwise: plugin }, rules, settings });

  test.each(Object.entries(RULES))("keeps %s and its options", (name, defaults) => {
    expect(plugin.rules![name].meta!.defaultOptions?.[0] ?? {}).toMatchObject(defaults);
    const options = Object.keys(defaults).length > 0 ? [defaults] : [];
    expect(lint("", { [`catchwise/${name}`]: ["error", ...options] })).toEqual([]);
  });

  test("keeps its configs", () => {
    expect(Object.keys(plugin.configs)).toEqual(expect.arrayContaining(["recommended", "strict"]));
  });

  test("keeps importFrom, as an option and as a setting", () => {
    const rewrite = {
      "catchwise/prefer-multi-catch": ["error", { to: "result", importFrom: "@app/errors" }],
    };
    expect(lint(SITE, rewrite)[0].fix!.text).toMatch(/runCatching.* from "@app\/errors"/);
    const code = 'import { runCatching } from "@app/errors"; runCatching(load);';
    const settings = { catchwise: { importFrom: "@app/errors" } };
    expect(lint(code, { "catchwise/no-ignored-result": "error" }, settings)).toHaveLength(1);
  });
});

describe("migrate", () => {
  test.each([
    ["--dry", 0, "multiCatch("],
    ["--check", 1, "multiCatch("],
    ["--dry --to multi-catch --format text", 0, "multiCatch("],
    ["--dry --to result", 0, "runCatching("],
    ["--dry --import-from lib", 0, 'from "lib"'],
    ["--check --min-classes 3", 0, ""],
    ["--force", 0, ""],
    ["--to other", 2, ""],
    ["-h", 0, "Usage"],
    ["--help", 0, "Usage"],
    ["-v", 0, "."],
    ["--version", 0, "."],
  ])("keeps %s", (flags, status, output) => {
    const run = workspace({ "site.js": SITE }).migrate("site.js", ...words(flags));
    expect(run).toMatchObject({ status, stdout: expect.stringContaining(output) });
  });

  test.each(["--typecheck", "--typecheck tsconfig.json"])("keeps %s", (flags) => {
    const tsconfig = '{ "compilerOptions": { "module": "nodenext", "lib": ["es2022"] } }';
    const project = workspace({ "site.ts": TYPED_SITE, "tsconfig.json": tsconfig }, ["typescript"]);
    expect(project.migrate("site.ts", "--force", ...words(flags)).status).toBe(0);
    expect(project.read("site.ts")).toContain("multiCatch(");
  });

  test("keeps its JSON report", () => {
    const site = { kind: "rewritten", form: "multi-catch", line: 4, column: 5, classes: 2 };
    expect(workspace({ "site.js": SITE }).report("site.js", "--dry")).toMatchObject({
      summary: {
        files: 1,
        changedFiles: 1,
        failedFiles: 0,
        rewritten: { "multi-catch": 1, result: 0, "match-error": 0 },
        skipped: {},
        belowMinimum: 0,
      },
      files: [
        { path: "site.js", status: "would-rewrite", diff: expect.any(String), sites: [site] },
      ],
      warnings: [],
    });
  });

  test("keeps the flags of the transforms", () => {
    const project = workspace({ "site.js": SITE }, ["jscodeshift"]);
    const transform = "node_modules/catchwise/codemods/result.cjs";
    project.node(JSCODESHIFT, "-t", transform, "site.js", "--min-classes=1", "--import-from=lib");
    expect(project.read("site.js")).toMatch(/runCatching.* from "lib"/);
  });
});
