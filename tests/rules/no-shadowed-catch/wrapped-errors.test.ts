import rule from "../../../rules/no-shadowed-catch/index.ts";
import { describeRule } from "../harness.ts";

const BUSY = 'if (e.code === "BUSY") return again();';
const CLASS = "if (e instanceof Busy) return again();";
const ALL =
  'import { matchError, multiCatchAsync, on, otherwise, rethrow, runCatchingAsync, withCode } from "catchwise";';

function store({
  work = "await db.write();",
  wrap = 'throw new Failed("Not saved", { cause });',
  members = "",
  before = "",
  more = "",
} = {}) {
  return `export class Busy extends Error { code = "BUSY"; }
export class Failed extends Error { ${members} }
export async function save(row) {
  ${before}
  try { ${work} }
  catch (cause) { ${wrap} }
}
${more}`;
}

const using = (code, parts?) => ({
  code: `import { Busy, Failed, save } from "./store";\n${code}`,
  files: { "store.ts": store(parts) },
});
const testing = (test, parts?) =>
  using(
    `async function run() {\ntry { await save(1); } catch (e) {\n${test}\nthrow e; }\n}`,
    parts,
  );

describeRule(rule, {
  reported: {
    "a code": {
      ...testing(BUSY),
      message: "the handler at store.ts:6 catches the error first and throws `Failed`",
    },
    "a class": testing(CLASS),
    "a negated test": testing(
      'if ((e as any)?.code !== "BUSY" || tries > 3) throw e;\nreturn again();',
    ),
    "a narrowed test": testing(
      'if (e instanceof Error && "code" in e && e.code === "BUSY") return;',
    ),
    "a destructured code": testing('const { code } = e;\nif (code === "BUSY") return again();'),
    "a list of codes": testing("if (CODES.includes(e.code)) return again();"),
    "a switch, once": testing('switch (e.code) { case "BUSY": case "LOCKED": return again(); }'),
    "a name": testing('if (e.name === "AbortError") return;'),
    "a response's status": testing("if (e.response?.status === 429) return again();"),
    "a guard": testing('const isBusy = (error) => error.code === "BUSY";\nif (isBusy(e)) return;'),
    "a wrapper with a code of its own": testing(BUSY, { members: 'code = "FAILED";' }),
    "a wrapper that is also thrown alone": {
      ...testing(BUSY, { before: 'if (!row) throw new Failed("No row");' }),
      message: "store.ts:6",
    },
    "a plain Error": testing(BUSY, { wrap: 'throw new Error("Not saved", { cause });' }),
    "a factory": testing(BUSY, {
      wrap: "throw wrap(cause);",
      more: 'const wrap = (cause) => new Failed("", { cause });',
    }),
    "a helper that throws": testing(BUSY, {
      wrap: "fail(cause);",
      more: 'function fail(cause) { throw new Failed("", { cause }); }',
    }),
    "a framework's wrapper": testing(BUSY, {
      wrap: "throw new BadGatewayException();",
      more: 'import { BadGatewayException } from "@nestjs/common";',
    }),
    "a known error that should be let through": testing("if (e instanceof Busy) throw e;", {
      work: "throw new Busy();",
    }),
    "a known SyntaxError": testing("if (e instanceof SyntaxError) return;", {
      work: "return JSON.parse(row);",
    }),
    "two callbacks": using(
      `db.write().catch((cause) => Promise.reject(new Failed("", { cause }))).catch((e) => { ${BUSY} });`,
    ),
    "a method": using(`class Rows {
      async put() { try { await db.write(); } catch (cause) { throw new Failed("", { cause }); } }
      async run() { try { await this.put(); } catch (e) { ${BUSY} } }
    }`),
    CommonJS: {
      code: `const { save } = require("./store");\nsave().catch((e) => { ${BUSY} });`,
      filename: "main.cjs",
      files: {
        "store.js":
          'exports.save = () => db.write().catch((cause) => { throw new Error("", { cause }); });',
      },
    },
    "a clause": using(`${ALL}\nmultiCatchAsync(save, on(Busy, again));`),
    "a clause for a code": using(
      `${ALL}\nmultiCatchAsync(() => save(1), on(withCode("BUSY"), again));`,
    ),
    "a Result": using(`${ALL}\n(await runCatchingAsync(save)).onException(Busy, again);`),
    matchError: using(`${ALL}\nsave().catch((e) => matchError(e, on(Busy, again)));`),
    "a clause that wraps": using(`${ALL}
      try { await multiCatchAsync(() => db.write(), otherwise((cause) => { throw new Failed("", { cause }); })); }
      catch (e) { if (e instanceof Busy) again(); }`),
  },
  silent: {
    "the cause": testing('if (e.cause?.code === "BUSY") return again();'),
    "the error and its cause": testing(`${CLASS}\nif (e.cause instanceof Busy) return again();`),
    "the message": testing('if (e.message.includes("BUSY")) return again();'),
    "an engine's error": testing(
      'if (e instanceof TypeError) return;\nif (e.name === "RangeError") return;',
    ),
    "a union with the wrapper": testing("if (e instanceof Busy || e instanceof Failed) return;"),
    "a handler that knows the wrapper": testing(`if (e instanceof Failed) return;\n${CLASS}`),
    "a defensive rethrow": testing("if (e instanceof Busy) throw e;\nreport(e);"),
    "a class that the wrapped code cannot throw": testing(CLASS, { work: "await fetch(row);" }),
    "another known error": testing(CLASS, { work: "JSON.parse(row);" }),
    "no wrapping": testing(BUSY, { before: "if (!row) throw new Failed();", wrap: "return null;" }),
    "a call outside the wrapping": testing(BUSY, { before: "await db.open();" }),
    "an error that is let through": testing(CLASS, {
      wrap: "if (cause instanceof Busy) throw cause;\nthrow new Failed();",
    }),
    "a code that is let through": testing(BUSY, {
      wrap: 'if (cause.code === "BUSY") throw cause;\nthrow new Failed();',
    }),
    "a code that the constructor copies": testing(BUSY, {
      members: "constructor(text, { cause }) { super(text); this.code = cause.code; }",
    }),
    "a getter of the code": testing(BUSY, { members: "get code() { return this.cause.code; }" }),
    "a loop that copies fields": testing(BUSY, {
      members:
        "constructor(text, { cause }) { super(text); for (const key in cause) this[key] = cause[key]; }",
    }),
    "a method that copies the code": testing(BUSY, {
      members:
        "constructor(text, { cause }) { super(text); this.take(cause); }\ntake(cause) { this.code = cause.code; }",
    }),
    "a code that the handler copies": testing(BUSY, {
      wrap: "const error = new Failed(); error.code = cause.code; throw error;",
    }),
    "assigned fields": testing(BUSY, { wrap: "throw Object.assign(new Failed(), cause);" }),
    "a helper that copies the code": testing(BUSY, {
      wrap: "const error = new Failed(); copy(cause, error); throw error;",
      more: "function copy(from, to) { to.code = from.code; }",
    }),
    "a code that the outer handler sets": testing(`e.code ??= guess(e);\n${BUSY}`),
    "a built-in's own code": testing('if (e.code === "ERR_INVALID_URL") return;', {
      before: "new URL(row);",
    }),
    "a pause that may be aborted": testing('if (e.name === "AbortError") return;', {
      before: "await sleep(1, row.signal);",
    }),
    "a getter that throws": testing(CLASS, {
      before: "pool.free;",
      more: "const pool = { get free() { throw new Busy(); } };",
    }),
    "a class's getter that throws": testing(CLASS, {
      before: "pool.free;",
      more: "class Pool { get free() { throw new Busy(); } }\nconst pool = new Pool();",
    }),
    "a field that throws": testing(CLASS, {
      before: "new Pool();",
      more: "function take() { throw new Busy(); }\nclass Pool { free = take(); }",
    }),
    "a generator that throws": testing(CLASS, {
      before: "for (const each of rows());",
      more: "function* rows() { yield 1; throw new Busy(); }",
    }),
    "an override": testing(CLASS, {
      before: "new Locked().run();",
      more: "class Base { check() {} run() { this.check(); } }\nclass Locked extends Base { check() { throw new Busy(); } }",
    }),
    "a shared handler": using(
      `function retry(e) { ${BUSY} }\nsave().catch(retry);\ndb.read().catch(retry);`,
    ),
  },
});
