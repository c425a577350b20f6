import rule from "../../../rules/no-duplicate-catch-branch/index.ts";
import { inCatch, withClasses, withLibrary } from "../error-classes.ts";
import { describeRule } from "../harness.ts";

const joined = (build, before, after, more = {}) =>
  build(before, { ...more, fixed: build(after).code });
const both = (body) =>
  `if (e instanceof Net) ${body}\nelse if (e instanceof Disk) ${body}\nelse throw e;`;
const OVERLOADED = "declare function show(e: Net): void;\ndeclare function show(e: Disk): void;\n";

const TABLES = { options: [{ allowTables: true }] };
const CODES = `if (e.code === "A") return 1;\nif (e.code === "B") return 1;`;
const withThrowing = (code, more = {}) => ({
  code: `import { matchError, multiCatch, on, rethrow, throwing, where } from "catchwise";\nimport { Disk, Net } from "errors";\n${code}`,
  ...more,
});
const unfixed = (code) => ({ code, fixed: null });

describeRule(rule, {
  reported: {
    "plain class tests in a handler, though tables are allowed": inCatch(both("return 1;"), TABLES),
    "rows that do work, though tables are allowed": inCatch(
      CODES.replaceAll("return 1;", "{ a(); return 1; }"),
      TABLES,
    ),
    "three equal branches once, where tables are allowed": inCatch(
      "if (e instanceof Net) a();\nelse if (e instanceof Disk) a();\nelse if (e instanceof URIError) a();",
      TABLES,
    ),
    "clauses that throw alike": withThrowing(
      "multiCatch(load, on(Net, throwing((e) => new Error(e.message))), on(Disk, throwing((error) => new Error(error.message))));",
    ),
    "a subclass whose import would be left unused": unfixed(
      "class Base extends Error {}\nclass Sub extends Base {}\ntry { run(); } catch (e) { if (e instanceof Sub) a(); else if (e instanceof Base) a(); }",
    ),
    "neighbours in a chain": joined(
      inCatch,
      both("a();"),
      "if (e instanceof Net || e instanceof Disk) a();\nelse throw e;",
    ),
    "early returns": joined(
      inCatch,
      `if (e instanceof Net) return "failed";\nif (e instanceof Disk) return 'failed';\nthrow e;`,
      `if (e instanceof Net || e instanceof Disk) return "failed";\nthrow e;`,
    ),
    "other local names": inCatch(
      "if (e instanceof Net) { const wait = backoff(); return sleep(wait); }\nelse if (e instanceof Disk) { const ms = backoff(); return sleep(ms); }\nthrow e;",
    ),
    "three in a row": joined(
      inCatch,
      "if (e instanceof Net) a();\nelse if (e instanceof Disk) a();\nelse if (e instanceof URIError) a();",
      "if (e instanceof Net || e instanceof Disk || e instanceof URIError) a();",
      { count: 2 },
    ),
    "a subclass beside its parent": joined(
      inCatch,
      "b(Timeout);\nif (e instanceof Timeout) a();\nelse if (e instanceof Net) a();",
      "b(Timeout);\nif (e instanceof Net) a();",
    ),
    "a repeat that can move up": joined(
      inCatch,
      "if (e instanceof Net) return 1;\nif (e instanceof URIError) return 2;\nif (e instanceof Disk) return 1;",
      "if (e instanceof Net || e instanceof Disk) return 1;\nif (e instanceof URIError) return 2;",
    ),
    "a first branch that can move down": joined(
      inCatch,
      "if (e instanceof Net) a();\nelse if (e instanceof Quota) b();\nelse if (e instanceof Disk) a();",
      "if (e instanceof Quota) b();\nelse if (e instanceof Net || e instanceof Disk) a();",
    ),
    "unrelated classes whose branches do not exit": joined(
      inCatch,
      "if (e instanceof Net) a();\nif (e instanceof Disk) a();",
      "if (e instanceof Net || e instanceof Disk) a();",
    ),
    "extra conditions": joined(
      inCatch,
      `if (e instanceof Net && e.host === "a") a();\nelse if (isFull(e)) a();`,
      `if ((e instanceof Net && e.host === "a") || isFull(e)) a();`,
    ),
    codes: joined(
      inCatch,
      `if (e.code === "A") a();\nelse if (e.code === "B") b();\nelse if (e.code === "C") a();`,
      `if (e.code === "A" || e.code === "C") a();\nelse if (e.code === "B") b();`,
    ),
    "a destructured code": {
      code: `load().catch(({ code }) => (code === 1 ? null : code === 2 ? null : fail()));`,
    },
    "a ternary chain": joined(
      inCatch,
      "return e instanceof Net ? (1) : e instanceof Disk ? (1) : (2);",
      "return e instanceof Net || e instanceof Disk ? (1) : (2);",
    ),
    cases: joined(
      inCatch,
      `switch (e.code) {\n  case "A":\n    a();\n    break;\n  case "B":\n    return;\n  case "C":\n  case "D":\n    a();\n}`,
      `switch (e.code) {\n  case "A":\n  case "C":\n  case "D":\n    a();\n    break;\n  case "B":\n    return;\n}`,
    ),
    "cases of which the first moves down": inCatch(
      "switch (true) {\n  case e instanceof Net: return 1;\n  case e instanceof Quota: return 2;\n  case e instanceof Disk: return 1;\n}",
    ),
    "an error mapper": withClasses(`function statusOf(e) {\n${both("return 503;")}\n}`),
    "no semicolons": joined(
      inCatch,
      "if (e instanceof Net) return 1\nif (e instanceof Disk) return 1\nthrow e",
      "if (e instanceof Net || e instanceof Disk) return 1\nthrow e",
    ),
    "a comment in the repeat": inCatch(
      "if (e instanceof Net) { a(); }\nelse if (e instanceof Disk) { /* Full. */ a(); }",
      { fixed: null, suggested: [] },
    ),
    "a comment above the repeat": inCatch(
      "if (e instanceof Net) return 1;\n// Full.\nif (e instanceof Disk) return 1;\nif (e.code === 1) return 2;",
      { fixed: null },
    ),
    "a call whose order would change": inCatch(
      "if (e instanceof Net) a();\nelse if (e instanceof Quota && retry(e)) b();\nelse if (e instanceof URIError) a();",
      { fixed: null },
    ),
    "a message that both classes have": joined(
      inCatch,
      both("return { text: e.message };"),
      "if (e instanceof Net || e instanceof Disk) return { text: e.message };\nelse throw e;",
    ),
    "a function that takes both classes": inCatch(
      both("show(e);"),
      {},
      "function show(e: Error) {}\n",
    ),
    "a class that wraps both": joined(
      inCatch,
      both("throw new Disk(e.message, { cause: e });"),
      "if (e instanceof Net || e instanceof Disk) throw new Disk(e.message, { cause: e });\nelse throw e;",
    ),
    "an overloaded function": inCatch(both("show(e);"), { fixed: null }, OVERLOADED),
    "an overloaded function, with types": inCatch(
      both("show(e);"),
      { fixed: null, typed: true },
      OVERLOADED,
    ),
    "a function from an unread module": inCatch(
      both("show(e);"),
      { fixed: null },
      `import { show } from "gone";\n`,
    ),
    "a method of the error": inCatch(both("e.retry(1);"), { fixed: null }),
    "a write to the error": inCatch(both("e.kind = next;"), { fixed: null }),
    "a method of the error in JavaScript": inCatch(both("e.retry(1);"), { filename: "main.js" }),
    clauses: joined(
      withLibrary,
      "multiCatch(load, on(Net, (e) => log(e)), on([Disk, URIError], (why) => { return log(why); }));",
      "multiCatch(load, on([Net, Disk, URIError], (e) => log(e)));",
    ),
    "clauses apart": joined(
      withLibrary,
      "matchError(x,\n  on(Net, a),\n  on(Quota, b),\n  on(Disk, a),\n);",
      "matchError(x,\n  on(Quota, b),\n  on([Net, Disk], a),\n);",
    ),
    "a Result chain": joined(
      withLibrary,
      "return runCatching(load)\n  .onException(Net, () => 1)\n  .onException(withCode(5), () => 1)\n  .getOrThrow();",
      "return runCatching(load)\n  .onException([Net, withCode(5)], () => 1)\n  .getOrThrow();",
    ),
    "handlers with annotated parameters": withLibrary(
      "multiCatch(load, on(Net, (e: Net) => log(e)), on(Disk, (e: Disk) => log(e)));",
      { fixed: null, suggested: [] },
    ),
    "real work under two comments": inCatch(
      "// down\nif (e instanceof Net) return retry();\n// full\nif (e instanceof Disk) return retry();\nthrow e;",
      { fixed: null },
    ),
    "tests of two aliases, which narrow apart": inCatch(
      "const same = e;\nif (e instanceof Net) return show(e);\nif (same instanceof Disk) return show(same);\nthrow e;",
      { fixed: null },
    ),
  },
  silent: {
    "an allowed table of codes": inCatch(CODES, TABLES),
    "an allowed table of cases": inCatch(
      "switch (e.code) { case 1: return 1; case 2: return 1; }",
      TABLES,
    ),
    "an allowed table outside a handler": {
      code: "function f(error) { if (error instanceof AError) return 1; if (error instanceof BError) return 1; }",
      ...TABLES,
    },
    "an allowed table of clauses": withThrowing(
      "multiCatch(load, on(where(Net, { code: 1 }), () => 1), on(where(Net, { code: 2 }), () => 1));",
      TABLES,
    ),
    "clauses that rethrow": withThrowing("matchError(e, on(Net, rethrow), on(Disk, rethrow));"),
    "a clause that throws what the other returns": withThrowing(
      "matchError(e, on(Net, make), on(Disk, throwing(make)));",
    ),
    "an alias of an error that is then reassigned": inCatch(
      "const outer = e;\ne = e.cause;\nif (e instanceof Net) return e.message;\nif (e instanceof Disk) return outer.message;",
    ),
    "a test that might throw if it moved up": inCatch(
      `if (e.code === "A" && e.reply.ok) return 1;\nif (e.reply.status === 1 && e.code === "B") return 2;\nif (e.body.text && e.code === "C") return 1;`,
    ),
    "a constant that may be older than the property": inCatch(
      `const { code } = e;\nmark(e);\nif (code === "A") return 1;\nif (e.code === "B") return 2;\nif (code === "C") return 1;`,
    ),
    "other arguments": inCatch(
      "if (e instanceof Net) emit(e, 1);\nelse if (e instanceof Disk) emit(e, 2);",
    ),
    "a branch in between that would lose or win": inCatch(
      "if (e instanceof Timeout) { a(e); b(); }\nelse if (e instanceof Net) { c(e); }\nelse if (e instanceof Error) { a(e); b(); }\nelse throw e;",
    ),
    "an unknown class in between": inCatch(
      "if (e instanceof Net) a();\nelse if (e instanceof Other) b();\nelse if (e instanceof Disk) a();",
    ),
    "a code in between": inCatch(
      "if (e instanceof Net) a();\nelse if (e.code === 1) b();\nelse if (e instanceof Disk) a();",
    ),
    "a rethrow that shields a subclass": inCatch(
      "if (e instanceof Timeout) throw e;\nif (e instanceof Net) return retry();\nthrow e;",
    ),
    "a list of rethrows": inCatch(
      "if (e instanceof Net) throw e;\nif (e instanceof Disk) throw e;\nlog(e);",
    ),
    "empty branches that each give a reason": inCatch(
      "if (e instanceof Net) { /* Offline. */ } else if (e instanceof Disk) { /* Full. */ } else throw e;",
    ),
    "bare exits that each give their own reason": inCatch(
      "// Offline.\nif (e instanceof Net) return;\nif (e instanceof Disk) { /* Full. */ return; }",
    ),
    "related classes whose branches both run": inCatch(
      "if (e instanceof Timeout) a();\nif (e instanceof Net) a();",
    ),
    "cases that run on": inCatch(`switch (e.code) { case 1: a(); case 2: a(); }`),
    "branches on something else": inCatch(
      "if (e instanceof Net) b();\nelse if (x) a();\nelse if (y) a();",
    ),
    "a cascade on something else than an error": {
      code: "const size = (it) => (it instanceof Map ? 1 : it instanceof Set ? 1 : 2);",
    },
    "clauses around a parent": withLibrary(
      "multiCatch(load, on(Timeout, a), on(Net, b), on(Error, a));",
    ),
    "an observer between two clauses": withLibrary(
      "runCatching(load).onException(Net, a).onFailure(log).onException(Disk, a);",
    ),
    "handlers that may fail anew": withLibrary(
      "runCatching(load).onExceptionCatching(Net, a).onExceptionCatching(Disk, a);",
    ),
    "handlers that a call makes": withLibrary(
      "multiCatch(load, on(Net, retry(3)), on(Disk, retry(3)));",
    ),
    "a repeat with its own coverage directive": inCatch(
      "if (e instanceof Net) return retry();\n/* v8 ignore if */\nif (e instanceof Disk) return retry();\nthrow e;",
    ),
  },
});
