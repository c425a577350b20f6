import rule from "../../../rules/no-shadowed-catch/index.ts";
import { MAX_CHAIN } from "../../../src/analysis/classes/lineage.ts";
import { inCatch, withClasses, withLibrary } from "../error-classes.ts";
import { describeRule } from "../harness.ts";

const exits = (first, second) =>
  `if (e instanceof ${first}) return 1;\nif (e instanceof ${second}) return 2;\nthrow e;`;
const chained = (first, second) =>
  `if (e instanceof ${first}) a();\nelse if (e instanceof ${second}) b();\nelse throw e;`;
const moved = (build, before, after) => build(before, { suggested: [build(after).code] });

describeRule(rule, {
  reported: {
    "a parent first in a chain": moved(
      inCatch,
      chained("Net", "Timeout"),
      "if (e instanceof Timeout) b();\nelse if (e instanceof Net) a();\nelse throw e;",
    ),
    "built-in classes": inCatch(exits("Error", "RangeError"), {
      message: "`RangeError` never matches here: it extends `Error`, which line 4",
    }),
    "a grandparent": inCatch(exits("Error", "Quota")),
    "`Object`": inCatch(exits("Object", "Quota")),
    "a namespace": inCatch(
      chained("all.Net", "all.Timeout"),
      {},
      `import * as all from "./errors";\n`,
    ),
    "a renaming barrel": inCatch(
      exits("Disk", "Full"),
      {
        files: {
          "barrel.ts": `export * from "./errors";\nexport { Quota as Full } from "./errors";`,
        },
      },
      `import { Full } from "./barrel";\n`,
    ),
    "the same class twice": inCatch(exits("Net", "Net"), { message: "same class", suggested: [] }),
    "the same unknown class twice": inCatch(
      exits("Gone", "Gone"),
      {},
      `import { Gone } from "gone";\n`,
    ),
    "a subclass after its parent in a union": moved(
      inCatch,
      "if (e instanceof Net || e instanceof Timeout) a();\nelse throw e;",
      "if (e instanceof Net) a();\nelse throw e;",
    ),
    "a subclass before its parent in a union": inCatch(
      "if ((e instanceof Timeout) || e instanceof Disk || e instanceof Net) a();",
      { message: "redundant" },
    ),
    "a class twice in a union": inCatch("if (e instanceof Net || e instanceof Net) a();"),
    "a parent in an earlier union": inCatch(chained("Disk || e instanceof Net", "Timeout")),
    "a subclass with a condition": inCatch(chained("Net", "Timeout && e.host")),
    "a subclass in a later union": inCatch(chained("Net", "Disk || e instanceof Timeout")),
    "two dead tests": inCatch(`${exits("Error", "Net").slice(0, -8)}${exits("Disk", "Error")}`, {
      count: 3,
    }),
    "statements between the tests": inCatch(
      "if (e instanceof Net) return 1;\nlog(e);\nif (e instanceof Timeout) return 2;",
      { suggested: [] },
    ),
    "a negated guard": inCatch(
      "if (!(e instanceof Net)) {\n  if (e instanceof Timeout) b();\n  throw e;\n}",
    ),
    "an exit in the else of a negated guard": inCatch(
      "if (!(e instanceof Net)) log(e);\nelse return;\nif (e instanceof Timeout) b();",
    ),
    "a negation before `&&`": inCatch("if (!(e instanceof Net) && e instanceof Timeout) b();"),
    "a ternary chain": moved(
      inCatch,
      "return e instanceof Net ? 1 : e instanceof Disk ? 2 : e instanceof Timeout ? 3 : 4;",
      "return e instanceof Timeout ? 3 : e instanceof Net ? 1 : e instanceof Disk ? 2 : 4;",
    ),
    "`switch (true)`": inCatch(
      "switch (true) {\n  case e instanceof Net:\n    a();\n    break;\n  case e instanceof Timeout:\n    b();\n    break;\n}",
    ),
    "a test after a switch that exits": inCatch(
      "switch (true) {\n  case e instanceof Net: return 1;\n}\nif (e instanceof Timeout) b();",
    ),
    "an alias and a cast": inCatch(
      "const same = e as Error;\nif (same instanceof Net) return 1;\nif ((e as any) instanceof Timeout) return 2;",
    ),
    "tests held in constants": inCatch(
      "const net = e instanceof Net;\nconst late = e instanceof Timeout;\nif (net) a();\nelse if (late) b();",
    ),
    "an error reassigned before both tests": inCatch(`e = unwrap(e);\n${exits("Net", "Timeout")}`),
    "a property of the error": inCatch(exits("Net", "Timeout").replaceAll("(e ", "(e.cause ")),
    "`continue` in a loop": withClasses(
      "for (const each of all) {\n  if (each instanceof Net) continue;\n  if (each instanceof Timeout) b();\n}",
    ),
    "a promise callback": withClasses(`load().catch((e) => {\n${exits("Net", "Timeout")}\n});`),
    "an error mapper": withClasses(
      `const statusOf = (it) => (it instanceof Disk ? 500 : it instanceof Quota ? 507 : 400);`,
    ),
    "comments above the branches": moved(
      inCatch,
      "// Any peer.\nif (e instanceof Net) return 1;\n// A slow peer.\nif (e instanceof Timeout) return 2;",
      "// A slow peer.\nif (e instanceof Timeout) return 2;\n// Any peer.\nif (e instanceof Net) return 1;",
    ),
    "a move that would give `else` away": inCatch(
      "if (e instanceof Net) a();\nelse if (e instanceof Timeout) if (late) b();",
      { suggested: [] },
    ),
    "a move that needs a semicolon": inCatch(
      "if (e instanceof Net) { a() } else if (e instanceof Timeout) b()",
      { suggested: [] },
    ),
    clauses: moved(
      withLibrary,
      "return multiCatch(load, on(Net, a), on(Timeout, b));",
      "return multiCatch(load, on(Timeout, b), on(Net, a));",
    ),
    "a list of classes": moved(
      withLibrary,
      "return multiCatchAsync(load, on([Net, Timeout, Disk], a));",
      "return multiCatchAsync(load, on([Net, Disk], a));",
    ),
    "`where` after its class": withLibrary(
      "multiCatch(load, on(Net, a), on(where(Net, late), b));",
    ),
    "`exactly` after its parent": withLibrary(
      "matchError(x, on(Net, a), on(exactly(Timeout), b));",
    ),
    "`exactly` twice": withLibrary("matchError(x, on(exactly(Net), a), on(exactly(Net), b));"),
    "a clause after `otherwise`": withLibrary("multiCatch(load, otherwise(a), on(Net, b));"),
    "shared clauses and lists": withLibrary(
      "const SLOW = [Timeout];\nconst onSlow = on(SLOW, b);\nconst first = [on(Net, a)];\nmultiCatch(load, ...first, onSlow);",
    ),
    "a Result chain": moved(
      withLibrary,
      "return runCatching(load)\n  .onException(Net, a)\n  .onException(Timeout, b)\n  .getOrThrow();",
      "return runCatching(load)\n  .onException(Timeout, b)\n  .onException(Net, a)\n  .getOrThrow();",
    ),
    "a clause after `recover`": withLibrary("runCatching(load).recover(a).onException(Net, b);"),
    "a test inside `otherwise`": withLibrary(
      "multiCatch(load, on(Net, a), otherwise((e) => e instanceof Timeout));",
    ),
    "`matchError` after an exit": withLibrary(
      "try { load(); } catch (e) {\nif (e instanceof Net) return;\nmatchError(e, on(Timeout, b));\n}",
    ),
    "the library under another name": withClasses(
      `const kit = require("./kit");\nkit.multiCatch(load, kit.on(Net, a), kit.on(Timeout, b));`,
      { settings: { catchwise: { importFrom: "./kit" } } },
    ),
    "imported classes, with types": inCatch(exits("Net", "Timeout"), { typed: true }),
    "ambient classes, with types": inCatch(exits("Base", "Derived"), {
      typed: true,
      files: {
        "globals.d.ts":
          "declare class Base extends Error {}\ndeclare class Derived extends Base {}",
      },
    }),
    "a branch that exits the process": inCatch(
      "if (e instanceof Net) { log(e); process.exit(1); }\nif (e instanceof Timeout) retry();",
    ),
    "an exit inside try and finally": inCatch(
      "try { if (e instanceof Net) return 1; } finally { close(); }\nif (e instanceof Timeout) retry();",
    ),
    "comments at the ends of lines move with their branches": moved(
      inCatch,
      "if (e instanceof Net) return 1; // down\nif (e instanceof Timeout) return 2; // slow\nthrow e;",
      "if (e instanceof Timeout) return 2; // slow\nif (e instanceof Net) return 1; // down\nthrow e;",
    ),
  },
  silent: {
    "the subclass first": inCatch(chained("Timeout", "Net")),
    "two empty subclasses of Error": inCatch(
      chained("P", "Q"),
      {},
      "class P extends Error {}\nclass Q extends Error {}\n",
    ),
    "two empty subclasses of Error, with types": inCatch(
      chained("P", "Q"),
      { typed: true },
      "class P extends Error {}\nclass Q extends Error implements P {}\n",
    ),
    "a variable that only has the parent's type": inCatch(
      exits("Some", "Timeout"),
      { typed: true },
      "const Some: typeof Net = pick();\n",
    ),
    "a parent with a condition": inCatch(exits(`Net && e.host === "a"`, "Timeout")),
    "a parent that falls through": inCatch(
      "if (e instanceof Net) note(e);\nif (e instanceof Timeout) return 2;",
    ),
    "a parent that only sometimes exits": inCatch(
      "if (e instanceof Net) { if (late) return; }\nif (e instanceof Timeout) return 2;",
    ),
    "a parent behind another condition": inCatch(
      "if (quiet) a();\nelse if (e instanceof Net) return;\nif (e instanceof Timeout) b();",
    ),
    "a subclass inside its parent's branch": inCatch(
      "if (e instanceof Net) { if (e instanceof Timeout) b(); }",
    ),
    "a subclass after a guard for its parent": inCatch(
      "if (!(e instanceof Net)) throw e;\nif (e instanceof Timeout) b();",
    ),
    "a switch that breaks": inCatch(
      "switch (true) { case e instanceof Net: break; }\nif (e instanceof Timeout) b();",
    ),
    "an error reassigned in between": inCatch(
      "if (e instanceof Net) return;\ne = e.cause;\nif (e instanceof Timeout) b();",
    ),
    "an error reassigned in a later loop": inCatch(
      "if (e instanceof Net) return;\nwhile (e) { if (e instanceof Timeout) b(); e = e.cause; }",
    ),
    "another error": inCatch(
      "if (e instanceof Net) return;\ntry { undo(); } catch (e) { if (e instanceof Timeout) b(); }",
    ),
    "the error, then its cause": inCatch(
      "if (e instanceof Net) return;\nif (e.cause instanceof Timeout) b();",
    ),
    "a field that may hold another class": withClasses(
      `class Retrier {\nretried = Net;\nsort(e) {\n${exits("this.retried", "Timeout")}\n}\n}`,
    ),
    "a hoisted function": inCatch(
      "check();\nif (e instanceof Net) return;\nfunction check() { return e instanceof Timeout; }",
    ),
    "unknown classes": inCatch(
      exits("BaseError", "SubError"),
      {},
      `import { BaseError, SubError } from "gone";\n`,
    ),
    "a local class named like a built-in": inCatch(
      exits("Error", "RangeError"),
      {},
      "class RangeError {}\n",
    ),
    "a cascade on something else than an error": {
      code: "class Shape {}\nclass Dot extends Shape {}\nconst size = (it) => (it instanceof Shape ? 1 : it instanceof Dot ? 0 : 2);",
    },
    "`where` or `exactly` first": withLibrary(
      "multiCatch(load, on(where(Net, late), a), on(exactly(Net), b), on(Timeout, c), on(Net, d));",
    ),
    "a new failure in a chain": withLibrary(
      "runCatching(load).onException(Net, a).mapCatching(b).onException(Timeout, c);",
    ),
    "a handler that may fail anew": withLibrary(
      "runCatching(load).onExceptionCatching(Net, a).onException(Timeout, c);",
    ),
    "another library's `on`": withClasses("multiCatch(load, on(Net, a), on(Timeout, b));"),
  },
});

const against = (declaration, name = "Full") => ({
  code: `import { Full } from "./full";\ntry { load(); } catch (e) { if (!(e instanceof ${name})) throw e; }`,
  files: { "full.ts": declaration },
});
const clauses = (...matchers) =>
  withLibrary(`multiCatch(load, ${matchers.map((matcher) => `on(${matcher}, a)`).join(", ")});`);
const descendant = (generations) => ({
  code: [
    "class C0 extends Error {}",
    ...Array.from({ length: generations }, (_, at) => `class C${at + 1} extends C${at} {}`),
    `try { load(); } catch (e) { if (e instanceof C0) a(); else if (e instanceof C${generations}) b(); }`,
  ].join("\n"),
});

describeRule(rule, {
  silent: {
    "a constructor function": against("export function Full(text) { this.message = text; }"),
    "a function that gives its errors its own prototype": against(
      "export function Full() { const e = new Error(); Object.setPrototypeOf(e, Full.prototype); return e; }",
    ),
    "a function that returns its own subclass": against(
      "export function Full() { return new Sub(); }\nclass Sub extends Full {}",
    ),
    "a function that shares a prototype": against(
      "export function Full() { return new Error(); }\nFull.prototype = Error.prototype;",
    ),
    "a function with a test of its own": against(
      "export const Full = () => new Error();\nObject.defineProperty(Full, Symbol.hasInstance, { value: isFull });",
    ),
    "a class that a call makes": against('export const Full = defineError("Full");'),
    "a function whose result is out of sight": against("export function Full() { return make(); }"),
    "different fields": clauses('where(Net, { code: "A" })', 'where(Net, { code: "B" })', "Net"),
    "more fields first": clauses('where(Net, { code: "A", port: 1 })', 'where(Net, { code: "A" })'),
    "fields that are not in sight": clauses("where(Net, { code })", "where(Net, { code: other })"),
    "an ancestor beyond the limit": descendant(MAX_CHAIN),
  },
  reported: {
    "a factory": {
      ...against("export function Full() { return Object.assign(new Error(), { status: 507 }); }"),
      message: "`Full` is not a class but a function that returns",
    },
    "a factory in CommonJS": {
      code: 'const errors = require("./full");\nload().catch((e) => e instanceof errors.Full);',
      filename: "main.cjs",
      files: {
        "full.js":
          "function Full() { const e = new Error(); e.code = 1; return e; }\nmodule.exports = { Full };",
      },
    },
    "an arrow": { ...against("export const Full = () => new Error();"), message: "`TypeError`" },
    "a static method": against("export const Full = { disk() { return make(); } };", "Full.disk"),
    "a factory as a matcher": withLibrary(
      "function Full() { return new Disk(); }\nmultiCatch(load, on(Full, a));",
    ),
    "the same fields twice": {
      ...clauses('where(Net, { code: "A" })', 'where(Net, { code: "A" })'),
      suggested: [],
    },
    "fewer fields first": clauses(
      'where(Net, { code: "A" })',
      'where(Timeout, { port: 1, code: "A" })',
    ),
    "a class before its fields": clauses("Net", 'where(Net, { code: "A" })'),
    "a test inside throwing": {
      code: 'import { multiCatch, on, otherwise, rethrow, throwing } from "catchwise";\nmultiCatch(load, on(RangeError, rethrow), otherwise(throwing((e) => (e instanceof RangeError ? a : b))));',
    },
    "the last ancestor within the limit": descendant(MAX_CHAIN - 1),
  },
});
