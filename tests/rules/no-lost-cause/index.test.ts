import rule from "../../../rules/no-lost-cause/index.ts";
import { inCatch, inFunction, withLibrary } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

describeRule(rule, {
  silent: {
    "a rethrow": inCatch("throw e;"),
    "a cause": inCatch('throw new Error("bad", { cause: e });'),
    "an alias": inCatch('const cause = e as Error;\nthrow new Error("bad", { cause });'),
    "an aggregate": inCatch('throw new AggregateError([e, earlier], "both");'),
    "context around the cause": inCatch('throw new Error("bad", { cause: { e, id } });'),
    "any argument": inCatch("throw new Disk(path, e);"),
    "another property": inCatch("throw new Disk(e.message, e.code);"),
    "a converted error": inCatch('const inner = toError(e);\nthrow new Disk("bad", inner);'),
    "options built earlier": inCatch(
      'const options = {};\noptions.cause = e;\nthrow new Error("bad", options);',
    ),
    "a cause set afterwards": inCatch(
      'const outer = new Error("bad");\nouter.cause = e;\nthrow outer;',
    ),
    "a cause set by a method": inCatch('throw new Disk("bad").withCause(e);'),
    "a value that is no Error": inCatch("throw e instanceof Error ? e : new Error(String(e));"),
    "a value that is no Error, after an early exit": inCatch(
      "if (e instanceof Error) throw e;\nthrow new Error(`${e}`);",
    ),
    "a value that is no Error, after a clause": withLibrary(
      "multiCatch(load, on(Error, a), otherwise((e) => { throw new Error(String(e)); }));",
    ),
    "an error made earlier": `const late = new Error("late");\n${inCatch("throw late;")}`,
    "a throw in a nested function": inCatch('later(() => { throw new Error("late"); });'),
    "a dismissing name": inCatch('throw new Error("denied");', "catch (_secret)"),
    "the error that matchError got": withLibrary(
      'try { load(); } catch (e) { matchError(e, on(Net, () => { throw new Error("bad", { cause: e }); })); }',
    ),
    "an error that an inner catch takes": inCatch(
      `try { throw new Error("probe"); } catch (probe) { log(probe); }\nthrow e;`,
    ),
  },
  reported: {
    "a new error": {
      code: inCatch('throw new Error("bad");'),
      suggested: [inCatch('throw new Error("bad", { cause: e });')],
    },
    "a catch without a binding": inCatch("throw new TypeError(error);", "catch"),
    "an underscore that only frees the name": inCatch(
      "const e = _e;\nthrow new Error(e.message);",
      "catch (_e)",
    ),
    "no message": {
      code: inCatch("throw new Error();"),
      suggested: [inCatch("throw new Error(undefined, { cause: e });")],
    },
    "a call without new": inCatch('throw Error(("bad"));'),
    "a promise callback": inFunction(
      'await open().catch((e) => { throw new RangeError("full"); });',
    ),
    "a callback without a parameter": 'open().catch(() => Promise.reject(new Error("full")));',
    "a reject":
      'new Promise((resolve, reject) => { open().catch((cause) => reject(new Error("full"))); });',
    "an unknown class with the message": {
      code: inCatch("throw new Disk(e.message);"),
      message: "only the text",
      suggested: [],
    },
    "the error in a template": inCatch("throw new Error(`bad: ${e}`);"),
    "the message by way of a constant": inCatch(
      "const text = e instanceof Error ? e.message : String(e);\nthrow new Error(text);",
    ),
    "a destructured message": {
      code: inCatch("throw new Error(message);", "catch ({ message })"),
      suggested: [],
    },
    "the message as the cause": {
      code: inCatch('throw new Error("bad", { cause: e.message });'),
      suggested: [],
    },
    "an error that is only logged": inCatch(
      'log(e);\nconst outer = new Error("bad");\nthrow outer;',
    ),
    "options without a cause": inCatch('throw new AggregateError([], "bad", { extra: 1 });'),
    "the outer error in an inner catch": inCatch(
      'try { undo(); } catch (inner) { throw new Error("bad", { cause: e }); }',
    ),
    "a shadowed name": { code: inCatch('{ const e = 1; throw new Error("bad"); }'), suggested: [] },
    "a local class that inherits its constructor": `class Disk extends Error {}\n${inCatch('throw new Disk("bad");')}`,
    "a local class that takes options": `class Disk extends Error { constructor(path: string, size: number, options?: ErrorOptions) { super(path, options); } }\n${inCatch("throw new Disk(path, 1);")}`,
    "a local class that takes none": {
      code: `class Disk extends Error { constructor(path) { super(path); } }\n${inCatch("throw new Disk(path);")}`,
      suggested: [],
    },
    "an imported class, with types": {
      code: `import { Disk } from "./disk";\n${inCatch('throw new Disk("bad");')}`,
      files: { "disk.ts": "export class Disk extends Error {}" },
      typed: true,
      suggested: [
        `import { Disk } from "./disk";\n${inCatch('throw new Disk("bad", { cause: e });')}`,
      ],
    },
    "a clause": withLibrary('multiCatch(load, on(Net, () => { throw new Error("bad"); }));'),
    "a promise's reject under another name": inFunction(
      `return new Promise((yes, no) => { load().catch(() => no(new Error("failed"))); });`,
    ),
  },
});
