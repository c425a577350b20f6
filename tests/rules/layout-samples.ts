import { inCatch, inFunction, tryCatch } from "./handler-samples.ts";

export interface Sample {
  code: string;
  /** Default `main.ts`. */
  filename?: string;
  /** Written beside the linted file, by relative path. */
  files?: Record<string, string>;
  /** Whether the rule reports it under `recommended`, or else under `strict` alone, or never. */
  reported: "always" | "strictly" | "never";
}

const always = (code: string, more = {}): Sample => ({ code, reported: "always", ...more });
const strictly = (code: string, more = {}): Sample => ({ code, reported: "strictly", ...more });
const never = (code: string, more = {}): Sample => ({ code, reported: "never", ...more });

const inTest = (body: string) => `it("fails", async () => {\n${body}\n});\n`;
const checking = (check: string, marker = 'fail("no error");') =>
  inTest(`try {\n  await load();\n  ${marker}\n} catch (e) {\n  ${check}\n}`);
const twice = (handler: string, other = handler) =>
  inFunction(`${tryCatch(handler)}\n${tryCatch(other)}`);
const rows = (exit: string) =>
  inCatch(`if (e.code === "A") ${exit}\nif (e.code === "B") ${exit}\nthrow e;`);

const UNREACHED = tryCatch('expect(e.code).toBe("A");');
const PINO = 'import pino from "pino";\nconst log = pino();\n';
const SENDS = inCatch("res.status(400).send(e);");
const LOGS_OWN = inCatch('if (e instanceof Own) log.error({ error: e }, "failed");\nelse throw e;');
const REDIRECTS = 'import { redirect } from "next/navigation";\n';
const NOTICE = "<p>The page <b>{e.name}</b> could not be loaded, so try <i>again</i> later</p>";

/** Samples on either side of a verdict, where a search of the text would decide it wrongly. */
export const SAMPLES: Record<string, Record<string, Sample>> = {
  "no-broken-handler": {
    "a response that may be missing": always(inCatch("throw new Error(e.response.data);")),
    "a response that is read with care": never(inCatch("throw new Error(e.response?.data);")),
  },
  "no-missing-await": {
    "an imported async function": always('import { has } from "./store";\nif (has()) go();\n', {
      files: { "store.ts": "export const has = async () => true;\n" },
    }),
    "a nested list in a test": always("await Promise.all([urls.map((url) => fetch(url))]);\n", {
      filename: "main.test.ts",
    }),
    "an awaited call": never("if (await fetch(url)) go();\n"),
  },
  "no-bypassed-catch": {
    "an async executor": always("new Promise(async (resolve) => resolve(await fetch(url)));"),
    "a plain executor": never("new Promise((resolve) => resolve(fetch(url)));"),
    "an imported async function": always(
      `import { save } from "./store";\n${inFunction("try { return save(); } catch (e) { report(e); }")}`,
      { files: { "store.ts": "export async function save() {\n  await fetch(url);\n}\n" } },
    ),
    "an imported plain function": never(
      `import { save } from "./store";\n${inFunction("try { return save(); } catch (e) { report(e); }")}`,
      { files: { "store.ts": "export function save() {\n  return JSON.parse(text);\n}\n" } },
    ),
  },
  "no-duplicate-catch-body": {
    "20 tokens": strictly(twice("report(e, [a, b], (c) => d, -f);")),
    "19 tokens": never(twice("report(e, [a, b], (c) => d, f);")),
    "copies in two styles": strictly(
      twice(
        "report(e, { 'kind': 0XFF, test: /a/ig }, c => d, new Date);",
        "report(e, { kind: 0xff, test: /a/gi }, (c) => d, new Date());",
      ),
    ),
    "JSX at two depths": strictly(
      inFunction(
        `${tryCatch(`return ${NOTICE};`)}\nif (again) {\n${tryCatch(`return ${NOTICE};`)}\n}`,
      ),
      { filename: "main.tsx" },
    ),
  },
  "no-duplicate-catch-branch": {
    "short rows": strictly(rows("return reply(400, e.message);")),
    "long rows": always(
      rows(
        "return reply(400, { text: e.message, code: e.code, at: now(), id: e.request.id, tags: [a, b] });",
      ),
    ),
    "a test to move past": always(
      inCatch(
        'if (e.code === "A") retry();\nelse if (e?.code === "B") stop();\nelse if (e.code === "C") retry();\nelse throw e;',
      ),
    ),
  },
  "no-ignored-result": {
    "an imported Result": always('import { read } from "./store";\nread();\n', {
      files: {
        "store.ts":
          'import { runCatching } from "catchwise";\nexport const read = () => runCatching(load);\n',
      },
    }),
    "an imported value": never('import { read } from "./store";\nread();\n', {
      files: { "store.ts": "export const read = () => load();\n" },
    }),
  },
  "no-lost-cause": {
    "an imported wrapper": strictly(
      `import { wrap } from "./errors";\n${inCatch("throw wrap(e);")}`,
      {
        files: { "errors.ts": "export function wrap(e) {\n  return new Error(e.message);\n}\n" },
      },
    ),
  },
  "no-lost-details": {
    "`send` with Express": always(`import express from "express";\n${SENDS}`),
    "`send` with a required Express": always(`const express = require("express");\n${SENDS}`),
    "`send` without Express": never(`const shipping = "express";\n${SENDS}`),
    "no placeholder": always(PINO + inCatch('log.error("Failed at " + (step % size), e);')),
    "a placeholder": never(PINO + inCatch('log.error("Failed: %s", e);')),
    "a parameter of plain data": never("load().catch((e: { code: number }) => res.json(e));"),
    "a parameter that is an error": always("load().catch((e: Error) => res.json(e));"),
    "a class that hides its message": always(
      `${PINO}class Own extends Error {\n  constructor(text) {\n    super(text);\n  }\n}\n${LOGS_OWN}`,
    ),
    "a class that shows its message": never(
      `${PINO}class Own extends Error {\n  constructor(text) {\n    super();\n    this.message = text;\n  }\n}\n${LOGS_OWN}`,
    ),
    "an imported logger": always(
      `import { log } from "./log";\n${inCatch('log.error("Failed", e);')}`,
      {
        files: { "log.ts": 'import pino from "pino";\nexport const log = pino();\n' },
      },
    ),
  },
  "no-masked-error": {
    "a caught `redirect`": always(
      REDIRECTS +
        inFunction(
          "try { await load(); redirect(home); } catch (e) { console.error(e); return { ok: false }; }",
        ),
    ),
    "an imported `redirect`": always(
      `${REDIRECTS}import { find } from "./find";\n${inFunction("try { await load(); find(); } catch (e) { console.error(e); return { ok: false }; }")}`,
      {
        files: {
          "find.ts": `${REDIRECTS}export function find() {\n  if (!page) redirect(home);\n}\n`,
        },
      },
    ),
  },
  "no-shadowed-catch": {
    "an imported subclass": always(
      `import { Base, Sub } from "./errors";\n${inCatch("if (e instanceof Base) a();\nelse if (e instanceof Sub) b();\nelse throw e;")}`,
      {
        files: {
          "errors.ts": "export class Base extends Error {}\nexport class Sub extends Base {}\n",
        },
      },
    ),
    "an imported arrow function": always(
      `import { Missing } from "./errors";\n${inCatch("if (e instanceof Missing) a();\nelse throw e;")}`,
      { files: { "errors.ts": 'export const Missing = () => new Error("missing");\n' } },
    ),
  },
  "no-swallowed-assertion": {
    "no count": always(inTest(UNREACHED)),
    "a count": never(inTest(`expect.assertions(1);\n${UNREACHED}`)),
    "a count in a hook": never(
      `beforeEach(() => {\n  expect.hasAssertions();\n});\n${inTest(UNREACHED)}`,
    ),
    "work that is known to fail": never(
      inTest(
        `await expect(load('a', (b) => b)).rejects.toThrow();\ntry { await load("a", b => b); } catch (e) { expect(e.code).toBe("A"); }`,
      ),
    ),
    "a handler that always fails": never(checking("expect(true).toBe(false);")),
    "a check for any error": always(checking("expect(e).toBeInstanceOf(Error);")),
    "an `instanceof Error`": always(checking('assert(e instanceof Error, "an error");')),
    "a check for null": always(checking("assert.notEqual(e, null);")),
    "a check for a message": always(checking('expect(e).toHaveProperty("message");')),
    "a check for any text": always(checking('expect(typeof e.message).toBe("string");')),
    "a check for a class": never(checking("expect(e).toBeInstanceOf(RangeError);")),
    "an assertion outside a test": always("try { expect(load()).toBe(1); } catch {}"),
  },
  "no-swallowed-error": {
    "a second callback of `then`": always(inFunction("await load().then(show, () => {});")),
    "an empty callback": always(inFunction("await load().catch(() => {});")),
    "closing what is open": strictly("if (!stream.destroyed) try { stream.close(); } catch {}"),
    "closing on any other condition": always("if (isDone) try { stream.close(); } catch {}"),
    "a release that opens with a parenthesis": strictly(
      "try { work(); } finally { try { (a ?? b).close(); } catch {} }",
    ),
    "a reason above a wrapped function": strictly(
      "// Best effort.\nconst run = wrap(async () => { try { await load(); } catch {} });",
    ),
  },
  "no-unmatched-error": {
    "values that are no Error": strictly(inCatch("if (e instanceof Error) report(e);")),
    "a test and a rethrow": never(inCatch('if (e.code === "A") return;\nthrow e;')),
    "no test": never(inCatch("report(e);")),
  },
};
