import { describe } from "vitest";
import rule from "../../../rules/no-swallowed-assertion/index.ts";
import { LIBRARY_IMPORT } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const test = (body: string, head = 'it("refuses", async () =>') =>
  `${head} {\n${body.replace(/^/gm, "  ")}\n});\n`;
const attempt = (block: string, handler: string) =>
  `try {\n${block.replace(/^/gm, "  ")}\n} catch (e) {\n${handler.replace(/^(?=.)/gm, "  ")}\n}`;
const CALL = 'parse("");';
const THEN_FAIL = `${CALL}\nassert.fail("no throw");`;
const files = { "package.json": '{ "devDependencies": { "catchwise": "*" } }' };
const CHECK = 'expect(e.message).toBe("empty");';

describeRule(rule, {
  silent: {
    "a guard of the application's own": `import { assert } from "./checks";\n${attempt("assert(guest);", "")}`,
    "a guard whose failure is logged": attempt("assert(guest);", 'log.warn("No guest", e);'),
    "a rejection that is asserted first": test(
      `await expect(run(1)).rejects.toThrow();\n${attempt("await run(1);", CHECK)}`,
    ),
    "a throw that is asserted first": test(`expect(run).toThrow();\n${attempt("run();", CHECK)}`),
    "a marker beside the handler": test(
      'await run().then(() => { throw new Error("no"); }, (e) => { expect(e).toBeDefined(); });',
    ),
    "a property that a failed assertion lacks": test(
      attempt(THEN_FAIL, "expect(e.code).toBeDefined();"),
    ),
    "tape's checks behind a fail": test(
      attempt(`${CALL}\nt.fail();`, "t.ok(e);"),
      'test("refuses", (t) =>',
    ),
    "AVA, which fails a test without assertions": `import test from "ava";\n${test(attempt(CALL, "t.is(e.code, 1);"), 'test("refuses", (t) =>')}`,
    "an assertion as a probe": test(
      "const isShown = await expect(a).toBeVisible().then(() => true, () => false);",
    ),
    "a fail, then a check of the message": test(
      attempt(THEN_FAIL, 'assert.equal(e.message, "empty");'),
    ),
    "a fail, then a check of the class": test(
      attempt(THEN_FAIL, "expect(e).toBeInstanceOf(SyntaxError);"),
    ),
    "a fail, then instanceof": test(attempt(THEN_FAIL, "assert.ok(e instanceof SyntaxError);")),
    "a fail, then a match": test(attempt(THEN_FAIL, 'expect(e).toMatchObject({ code: "EMPTY" });')),
    "a rethrow": test(attempt("expect(run()).toBe(1);", "screenshot();\nthrow e;")),
    "an error given to done": test(
      attempt("expect(run()).toBe(1);\ndone();", "done(e);"),
      'it("runs", (done) =>',
    ),
    "an error that is kept": test(
      `let last;\n${attempt("expect(run()).toBe(1);", "last = e;")}\nreport(last);`,
    ),
    "a polling loop": test(
      `for (;;) {\n${attempt("expect(run()).toBe(1);\nbreak;", "await sleep();")}\n}`,
    ),
    "a check of what the try assigned": test(
      `let out;\n${attempt("out = run();\nexpect.fail();", "expect(out).toBeUndefined();")}`,
    ),
    "t.fail, which no catch can stop": test(
      attempt(`${CALL}\nt.fail();`, "assert.ok(e);"),
      'test("refuses", (t) =>',
    ),
    "counted assertions": test(`expect.assertions(1);\n${attempt(CALL, CHECK)}`),
    "a plan": test(
      `t.plan(1);\n${attempt(CALL, "t.assert.ok(e.code);")}`,
      'test("refuses", (t) =>',
    ),
    "a hook that counts": `beforeEach(() => expect.hasAssertions());\n${test(attempt(CALL, CHECK))}`,
    "a fail after the try": test(`${attempt(CALL, `${CHECK}\nreturn;`)}\nfail("no throw");`),
    "a flag that is checked afterwards": test(
      `let threw;\n${attempt(CALL, `threw = true;\n${CHECK}`)}\nexpect(threw).toBe(true);`,
    ),
    "a throw as the marker": test(attempt(`${CALL}\nthrow new Error("no throw");`, CHECK)),
    "done in the catch alone": test(attempt(CALL, `${CHECK}\ndone();`), 'it("refuses", (done) =>'),
    "a catch that demands no error": test(attempt(CALL, "expect(e).toBeUndefined();")),
    "a catch that fails": test(attempt(CALL, "assert.fail(e);")),
    "then with a failing first callback": test(
      `await run().then(() => assert.fail(), (e) => { ${CHECK} });`,
    ),
    "a catch that checks outside a test": `function check() {\n${attempt(CALL, CHECK)}\n}`,
    "a probe outside a test":
      "function isSame(a, b) { try { assert.deepEqual(a, b); return true; } catch { return false; } }",
    "a validation outside a test": "try { assert(id); } catch { showUsage(); }",
    "a fail in a library block":
      LIBRARY_IMPORT + test(`multiCatch(() => { ${THEN_FAIL} }, on(Net, (e) => { ${CHECK} }));`),
    "a fail before matchError":
      LIBRARY_IMPORT + test(attempt(THEN_FAIL, `matchError(e, on(Net, (e) => { ${CHECK} }));`)),
    "console.assert": test(attempt("console.assert(run());", "")),
    "a helper that fails after the call": test(attempt(`${CALL}\nshouldNotReach();`, CHECK)),
  },
  reported: {
    "a marker in a chain": test(
      'await run().then(() => { throw new Error("no"); }).catch((e) => { expect(e).toBeInstanceOf(Error); });',
    ),
    "a silenced async assertion": test("await expect(chart).toBeVisible().catch(() => {});"),
    "tape's checks in the catch alone": test(
      attempt(CALL, "t.equal(e.code, 1);"),
      'test("refuses", (t) =>',
    ),
    "AVA, once something else is asserted": `import test from "ava";\n${test(`t.true(ready);\n${attempt(CALL, "t.is(e.code, 1);")}`, 'test("refuses", (t) =>')}`,
    "a wrapped test": `it("refuses", fakeAsync(() => { ${attempt(CALL, CHECK)} }));`,
    "an assertion on the set-up": {
      code: test(attempt(`expect(ready).toBe(true);\n${CALL}`, CHECK)),
      suggested: [],
    },
    "another call that is asserted to fail": test(
      `await expect(run(1)).rejects.toThrow();\n${attempt("await run(2);", CHECK)}`,
    ),
    "a message that every error has": test(attempt(THEN_FAIL, "expect(e.message).toBeTruthy();")),
    "a text that the failure itself holds": test(
      attempt(THEN_FAIL, 'expect(e.message).toContain("throw");'),
    ),
    "assertions in a loop, which must not be inverted": {
      code: test(attempt("for (const row of rows) { expect(row).toBe(1); }", "console.log(e);")),
      suggested: [],
    },
    "an assertion of the team's": {
      code: test(attempt("verifyShape(run());", "")),
      settings: { catchwise: { assertions: ["verify*"] } },
      suggested: [],
    },
    "a fail that a weak check lets by": {
      code: test(attempt(THEN_FAIL, "assert.ok(e);")),
      files,
      message: "cannot fail",
      suggested: [
        `import { assertFails } from "catchwise/testing";\n\n${test(`const e = assertFails(() => {\n  ${CALL}\n});\nassert.ok(e);`)}`,
      ],
    },
    "a fail and an empty catch": test(attempt(`await run();\nfail();`, "// It must throw.")),
    "a check for Error, which the failure passes": test(
      attempt(THEN_FAIL, "expect(e).toBeInstanceOf(Error);"),
    ),
    "chai's exist": test(attempt(`${CALL}\nexpect.fail();`, "expect(e).to.exist;")),
    "chai's should": test(attempt("run().should.equal(1);", "console.log(e);")),
    "an expect that is only logged": {
      code: test(attempt("expect(run()).toBe(1);", "console.error(e);")),
      suggested: [],
    },
    "a throw as the marker": test(
      attempt(`${CALL}\nthrow new Error("no throw");`, "expect(e).toBeDefined();"),
    ),
    "a renamed import of node:assert": `import { strictEqual as same } from "node:assert";\n${test(attempt("same(run(), 1);", ""))}`,
    "our own assertions": `import { assertIs as is } from "catchwise/testing";\n${test(attempt("is(Net, run());", ""))}`,
    "an assertion in then": test(
      "await run().then((value) => expect(value).toBe(1)).catch(() => {});",
    ),
    "an assertion in a library block":
      LIBRARY_IMPORT + test("runCatching(() => { expect(run()).toBe(1); }).getOrElse(() => {});"),
    "an assertion outside a test": "function check() { try { assert.equal(run(), 1); } catch {} }",
    "checks in the catch alone": {
      code: test(attempt(CALL, CHECK)),
      message: "also passes without one",
    },
    "a class check in the catch alone": test(attempt(CALL, "expect(e).toBeInstanceOf(Error);")),
    "the class goes into the suggestion": {
      files,
      code: `import { it } from "vitest";\n\n${test(attempt("await run();", "// The class.\nexpect(e).toBeInstanceOf(Net);"))}`,
    },
    "CommonJS without semicolons": {
      code: `const assert = require('assert')\n${test(attempt("parse()", "assert(e instanceof Net)"))}`,
      filename: "main.js",
      files,
    },
    "a name that is taken outside": {
      filename: "main.mjs",
      files,
      code: test(`const e = 1;\n${attempt(CALL, CHECK)}`),
    },
    "test.each": test(attempt(CALL, CHECK), 'test.each([1])("refuses", () =>'),
    "a promise's catch alone": test(`await run().catch((e) => { ${CHECK} });`),
    "clauses alone, once":
      LIBRARY_IMPORT +
      test(`multiCatch(run, on(Net, (e) => { ${CHECK} }), on(Disk, (e) => { ${CHECK} }));`),
    "a check and a return, with nothing after them": test(
      attempt(CALL, "expect(e.code).toBe(1);\nreturn;"),
    ),
    "assertions in forEach": test(
      attempt("rows.forEach((row) => { expect(row).toBe(1); });", "console.log(e);"),
    ),
    "any Error, as a boolean": test(attempt(THEN_FAIL, "expect(e instanceof Error).toBe(true);")),
    "any Error, with a message": test(
      attempt(THEN_FAIL, `assert.ok(e instanceof Error, "is an error");`),
    ),
    "anything but null": test(attempt(THEN_FAIL, "assert.notEqual(e, null);")),
  },
});

describe("failures that are recorded", () => {
  const recording = (handler, check) =>
    test(
      `const failed = [];\nlet count = 0;\n${attempt("assert.equal(size, 1);", handler)}\n${check}`,
    );
  describeRule(rule, {
    silent: {
      "in a list that is checked": recording("failed.push(size);", "assert.deepEqual(failed, []);"),
      "in a count that is checked": recording("count++;", "expect(count).toBe(0);"),
    },
    reported: { "and never checked": recording("count++;", "expect(failed).toEqual([]);") },
  });
});

describe("the suggestion", () => {
  describeRule(rule, {
    reported: {
      "takes any value unless a class is checked": {
        files,
        code: test(attempt(CALL, "expect(e).toBe(refusal);")),
      },
      "writes no import into a script of a CommonJS package": {
        code: test(attempt(CALL, CHECK)),
        filename: "script.test.js",
        files: { "package.json": '{ "devDependencies": { "catchwise": "*" } }' },
      },
    },
  });
});
