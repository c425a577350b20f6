// What 0.1.0 and 0.2.0 offered. Later versions may add to these lists, and must take nothing away.

import { Linter } from "eslint";
import { describe, expect, test } from "vitest";
import plugin from "../../rules/index.ts";
import { SITE, workspace } from "../cli/workspace.ts";
import { installRuntimeInto } from "../../scripts/package/install.ts";

const words = (text) => text.trim().split(/\s+/);

/** `catchwise-runtime` has the library's entries too. */
const inBothPackages = (entries) => ({
  ...entries,
  "catchwise-runtime": entries["catchwise"],
  "catchwise-runtime/testing": entries["catchwise/testing"],
});

function withBothPackages(files, tools: string[] = []) {
  const project = workspace(files, tools);
  installRuntimeInto(project.root);
  return project;
}

const VALUES = inBothPackages({
  catchwise: words(`
    IllegalArgumentError IllegalStateError NotImplementedError catchAll catchAllAsync causeChain
    check checkNotNull exactly fail failure findCause matchError multiCatch multiCatchAsync on
    otherwise requireNotNull requireThat rethrow rootCause runCatching runCatchingAsync success
    suppressedErrors throwing todo where withCode withResource withResourceAsync`),
  "catchwise/testing": words(`
    AssertionError assertFails assertFailsAsync assertFailsWith assertFailsWithAsync assertIs`),
});

const TYPES = inBothPackages({
  catchwise: words(`
    AsyncResource AsyncResult Awaitable Clause ClauseOutcome Condition ErrorClass Failure Instance
    Logger Matched Matcher Message Resource Result ResultMethods Success`),
  "catchwise/testing": words("Matched Matcher Message"),
});

const RESULT_METHODS = words(`
  getOrThrow getOrNull exceptionOrNull getOrDefault getOrElse fold map mapCatching recover
  recoverCatching onException onExceptionCatching onSuccess onFailure also`);

const USES = `
  import { on, throwing, where } from "catchwise";
  declare class HttpError extends Error { status: number }
  const predicate: Parameters<typeof where>[1] = (error) => error === 1;
  const fields: Parameters<typeof where>[1] = { status: 409 };
  on(where(HttpError, { status: 409 }), (error): 409 => error.status);
  on(HttpError, throwing((error) => new RangeError(String(error.status))));`;

const OTHER_ENTRIES = words(`
  eslint codemods/multi-catch codemods/multi-catch.cjs codemods/result codemods/result.cjs package.json
  oxlint/recommended.json oxlint/strict.json schema.json`);

/** Each rule with the defaults of its options. */
const RULES = {
  "no-bypassed-catch": { allowBackgroundWork: false },
  "no-duplicate-catch-body": { minTokens: 20, allowSmallRepeats: false },
  "no-duplicate-catch-branch": { allowTables: false },
  "no-ignored-result": {},
  "no-lost-cause": {},
  "no-lost-details": {},
  "no-masked-error": {},
  "no-shadowed-catch": {},
  "no-swallowed-assertion": {},
  "no-swallowed-error": {
    allowBestEffort: false,
    allowComments: true,
    allowFallbacks: true,
    allowLogOnly: true,
  },
  "no-unmatched-error": { allowComments: true, allowNonErrors: false, allowReactions: false },
  "prefer-multi-catch": { minClasses: 2, all: false },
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
      for (const entry of ${JSON.stringify(OTHER_ENTRIES)}) require("catchwise/" + entry);
      require("catchwise-runtime/package.json");`;
    expect(withBothPackages({}).node("-e", script)).toMatchObject({
      stdout: "",
      stderr: "",
      status: 0,
    });
  });

  test("keeps its types", () => {
    const imports = Object.entries(TYPES).map(
      ([entry, names], index) =>
        `import type { ${names.map((name) => `${name} as ${name}${index}`)} } from "${entry}";`,
    );
    const project = withBothPackages({ "types.ts": [...imports, USES].join("\n") }, ["typescript"]);
    const flags = words("--noEmit --strict --module nodenext --lib es2022 types.ts");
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

  test.each(["recommended", "strict"])("keeps %s for oxlint", (name) => {
    const config = workspace({}).read(`node_modules/catchwise/oxlint/${name}.json`);
    expect(JSON.parse(config)).toMatchObject({
      jsPlugins: ["catchwise/eslint"],
      rules: plugin.configs[name].rules,
    });
  });

  test.each([
    ["multi-catch", "multiCatch("],
    ["result", "runCatching("],
  ])("keeps %s as a value of the option to", (to, call) => {
    const [report] = lint(SITE, { "catchwise/prefer-multi-catch": ["error", { to, all: true }] });
    expect(report.fix!.text).toContain(call);
  });

  test.each([
    [{ loggers: ["jot"] }, "try { load(); } catch (error) { jot(error); }", "no-swallowed-error"],
    [
      { assertions: ["insist"] },
      'it("fails", () => { try { load(); } catch (error) { insist(error.code); } });',
      "no-swallowed-assertion",
    ],
  ])("keeps the setting %j", (catchwise, code, name) => {
    const rules = { [`catchwise/${name}`]: plugin.configs.strict.rules![`catchwise/${name}`] };
    expect([lint(code, rules).length, lint(code, rules, { catchwise }).length]).toEqual([0, 1]);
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
