import { describe } from "vitest";
import rule from "../../../rules/no-swallowed-assertion/index.ts";
import { describeRule } from "../harness.ts";

const listing = (name: string) => JSON.stringify({ devDependencies: { [name]: "*" } });
const under = (runner: string, code: string) => ({
  code,
  files: { "package.json": listing(runner) },
});
const test = (body: string, given = "") =>
  `it("refuses", async (${given}) => {\n${body.replace(/^/gm, "  ")}\n});\n`;
const attempt = (block: string, handler: string) =>
  `try {\n  ${block}\n} catch (e) {\n  ${handler}\n}`;
const WEAK = test(attempt("run(); fail();", "expect(e).toBeDefined();"));
const CHECK = "expect(e.code).toBe(1);";

describe("runners that record failures", () => {
  describeRule(rule, {
    silent: {
      "Jasmine's fail": under("jasmine-core", WEAK),
      "Jasmine's expect": under("jasmine", test(attempt("expect(run()).toBe(1);", ""))),
      "QUnit's assert": test(attempt("run(); assert.ok(false);", "assert.ok(e);"), "assert"),
      "QUnit, which fails a test without assertions": test(
        attempt("run();", "assert.equal(e.code, 1);"),
        "assert",
      ),
    },
    reported: {
      "chai under Jasmine": under(
        "jasmine",
        `import { expect } from "chai";\n${test(attempt("expect(run()).equal(1);", ""))}`,
      ),
      "a nearer package with another runner": {
        code: WEAK,
        filename: "app/main.ts",
        files: { "package.json": listing("jasmine"), "app/package.json": listing("jest") },
      },
      "Jasmine's checks in the catch alone": under("jasmine", test(attempt("run();", CHECK))),
    },
  });
});

describe("other ways to fail", () => {
  const chain = (rest: string) => test(`run().then((n) => { expect(n).toBe(1); })${rest};`, "done");
  describeRule(rule, {
    silent: {
      "a done that the failure skips": chain(".then(done).catch(() => {})"),
      "a done that only an error reaches": test(
        `run().catch((e) => { ${CHECK} done(); }).catch(done);`,
        "done",
      ),
      "fail by name": test(`await run().then(assert.fail, (e) => { ${CHECK} });`),
      "a function that throws, by name": `function never() { throw new Error("no"); }\n${test(`await run().then(never).catch((e) => { ${CHECK} });`)}`,
      "either of two assertions": test(attempt("expect(size).toBe(1);", "expect(size).toBe(2);")),
      "a matcher that builds a value": test(attempt("return expect.not.stringMatching(row);", "")),
    },
    reported: {
      "a done after the handler": chain(".catch(() => {}).then(done)"),
      "a done in finally": chain(".finally(done).catch(() => {})"),
      "an alternative that always holds": test(
        attempt("expect(size).toBe(1);", "expect(true).toBe(true);"),
      ),
    },
  });
});

describe("allowIndirectChecks", () => {
  const options = [{ allowIndirectChecks: true }];
  const effects = test(attempt("run(); fail();", "expect(send).not.toHaveBeenCalled();"));
  describeRule(rule, {
    silent: {
      "checks of the effects": { code: effects, options },
      "a script that prints": {
        code: attempt("expect(run()).toBe(1);", "console.error(e);"),
        options,
      },
    },
    reported: {
      "checks of the effects, by default": effects,
      "a weak check of the error": { code: WEAK, options },
    },
  });
});

describe("the suggestion without the library", () => {
  const withAssert = (body: string) => `import assert from "node:assert";\n${test(body)}`;
  describeRule(rule, {
    reported: {
      "assert.rejects": {
        filename: "main.mjs",
        code: withAssert(attempt("await run();", "assert.equal(e.code, 1);")),
      },
      "assert.throws": withAssert(attempt("run();\n  assert.fail();", "// It must throw.")),
      toThrow: under(
        "jest",
        test(attempt("run();\n  fail();", "expect(send).not.toHaveBeenCalled();")),
      ),
      rejects: under(
        "vitest",
        test(attempt("await run();\n  expect.fail();", "// It must reject.")),
      ),
      hasAssertions: under("vitest", test(attempt("run();", CHECK))),
      "no count beside another assertion": under(
        "jest",
        test(`expect(ready).toBe(1);\n${attempt("run();", CHECK)}`),
      ),
      "no return that would skip code": {
        code: test(`${attempt("run();", CHECK)}\nclose();`),
        suggested: [],
      },
    },
  });
});

describeRule(rule, {
  silent: {
    "QUnit's `assert` under a project's own kind of test": {
      filename: "main.test.js",
      code: 'testInDebug("refuses", (assert) => { try { fly(); assert.ok(false); } catch { assert.ok(true); } });',
    },
  },
});

describe("tests that fail by other means", () => {
  const ALIASED = 'import { deepEqual as same } from "node:assert";\n';
  const chain = (onSuccess: string) =>
    test(`return run().then(${onSuccess}).catch((e) => { ${CHECK} });`);
  const wrapped = `import test from "./setup";
    test("refuses", async (t) => { ${attempt("run();", "t.is(e.code, 1);")} });`;
  const polling = (after: string) =>
    test(`let isShown; do { ${attempt(`expect(row()).toBe(1); ${after}`, "")} } while (!isShown);`);
  describeRule(rule, {
    silent: {
      "a contradiction under another name":
        ALIASED + test(attempt("run(); same(1, count);", "same(true, false);")),
      "a handler that only contradicts": ALIASED + test(attempt("run();", "same(true, false);")),
      "a guard that a helper makes": chain("mustFail()"),
      "an imported guard": {
        code: `import { never } from "./guards";\n${chain("never")}`,
        files: { "guards.ts": 'export function never() { throw new Error("Passed"); }' },
      },
      "AVA behind a helper": under("ava", wrapped),
      "a poll that sets a flag": polling("isShown = true;"),
    },
    reported: {
      "tape behind a helper": under("tape", wrapped),
      "a poll that sets nothing": polling(""),
    },
  });
});

describe("planned assertions, optional waits and preconditions", () => {
  const caught = attempt("run(); t.assert.fail();", "t.assert.ok(true);");
  const WAIT = "await expect(toast).toBeVisible().catch(() => {});";
  const indirect = (code: string) => ({ code, options: [{ allowIndirectChecks: true }] });
  const script = (after: string) =>
    `import assert from "node:assert";\n${attempt(`assert.equal(a, b); ${after}`, 'log.warn("Differs");')}`;
  describeRule(rule, {
    silent: {
      "a caught failure that upsets the plan": test(`t.plan(1);\n${caught}`, "t"),
      "a plan given to a helper": test(
        `t = planned(t, { plan: 1 });\n${attempt("run();", "t.equal(e.code, 1);")}`,
        "t",
      ),
      "a plan among the test's options": `test("refuses", { plan: 1 }, (t) => {
        ${attempt("run();", "t.assert.equal(e.code, 1);")} });`,
      "a wait before the real check": indirect(test(`${WAIT}\nexpect(text).toBe("a");`)),
      "an assertion that guards a step of a script": script("dropOld();"),
    },
    reported: {
      "a caught failure with no plan": test(caught, "t"),
      "a wait that is the last check": indirect(test(WAIT)),
      "an assertion that guards nothing": script(""),
    },
  });
});
