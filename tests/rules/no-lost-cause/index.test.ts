import rule from "../../../rules/no-lost-cause/index.ts";
import { inCatch, inFunction, withLibrary } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const LIBRARY = 'import { matchError, multiCatch, on, rethrow, throwing } from "catchwise";\n';

function withErrors(handler: string, errors: string) {
  return {
    code: `import * as errors from "./errors";\n${inCatch(handler)}`,
    files: { "errors.ts": errors },
  };
}

const FACTORY =
  "export const make = (text, cause) => Object.assign(new Error(text, { cause }), { status: 502 });";

describeRule(rule, {
  silent: {
    "a list from outside that gets the error": `const all = [];\n${inCatch('all.push(e);\nthrow new AggregateError(all, "none");')}`,
    "a field that gets the error": inCatch(
      'this.all.push(e);\nthrow new AggregateError(this.all, "none");',
    ),
    "a destructured cause": inCatch(
      "throw new Error(text, { cause: inner });",
      "catch ({ message: text, cause: inner })",
    ),
    "options from a function": inCatch('throw new Error("bad", optionsFor(e));'),
    "a class that takes its cause second": withErrors(
      'throw new errors.Disk("bad", e);',
      "export class Disk extends Error { constructor(text, cause) { super(text, { cause }); } }",
    ),
    "a class that keeps it in a parameter property": withErrors(
      'throw new errors.Disk("bad", e);',
      "export class Disk extends Error { constructor(text, readonly inner) { super(text); } }",
    ),
    "a factory that gets the error": withErrors('throw errors.make("bad", e);', FACTORY),
    "a factory's error with a cause set afterwards": withErrors(
      'const outer = errors.make("bad");\nouter.cause = e;\nthrow outer;',
      FACTORY,
    ),
    "a factory that sees the error from inside the handler": inCatch(
      'const wrap = (text) => new Error(text, { cause: e });\nthrow wrap("bad");',
    ),
    "a function that only wraps what is no Error": withErrors(
      "throw errors.toError(e);",
      'export const toError = (value) => (value instanceof Error ? value : new Error("unknown"));',
    ),
    "a function that makes no error": withErrors(
      'throw errors.redirect("/");',
      "export const redirect = (to) => new Response(to); // no Error",
    ),
    "a helper that passes the error on": withErrors(
      "errors.giveUp(e);",
      'export function giveUp(cause) { throw new Error("bad", { cause }); }',
    ),
    "a helper that throws for a reason of its own": withErrors(
      "await errors.record(e);",
      'export async function record(error) { const saved = await save(error); if (!saved) throw new Error("not saved"); }',
    ),
    "helpers that call each other": `function a(e) { b(e); }\nfunction b(e) { a(e); }\n${inCatch("a(e);")}`,
    "rethrow, and throwing with a cause": `${LIBRARY}multiCatch(load, on(Net, rethrow), on(Disk, throwing((cause) => new Error("bad", { cause }))));`,
    "an error that matchError only returns": `${LIBRARY}show(matchError(e, on(Net, () => new Error("bad"))));`,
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
    "a message on a line of its own":
      'try {\n  run();\n} catch (e) {\n  throw new Error(\n    "Failed",\n  );\n}',
    "the error in place of the options": {
      code: inCatch('throw new Error("bad", e);'),
      message: "ignores",
      suggested: [inCatch('throw new Error("bad", { cause: e });')],
    },
    "the error under another key of the options": inCatch(
      'throw new TypeError("bad", { error: e });',
    ),
    "a cause that the constructor drops": {
      ...withErrors(
        'throw new errors.Disk("bad", { cause: e });',
        "export class Disk extends Error { constructor(text) { super(text); } }",
      ),
      message: "ignores",
      suggested: [],
    },
    "options that the constructor reads for something else": {
      code: `class Api extends Error { constructor(text, options = {}) { super(text); this.status = options.status; } }\n${inCatch('throw new Api("bad", { status: 502 });')}`,
      suggested: [],
    },
    "an imported class that passes its options on": withErrors(
      'throw new errors.Api({ code: "BAD" });',
      "export class Api extends Error { constructor({ code, cause }) { super(code, { cause }); } }",
    ),
    "the error as the message": inCatch("throw new Error(e);"),
    "the message or the value": inCatch(
      "throw new Disk(`bad: ${e instanceof Error ? e.message : e}`);",
    ),
    "a message that is renamed": inCatch("const { message: text } = e;\nthrow new Error(text);"),
    "text that is appended": inCatch('let text = "bad: ";\ntext += e;\nthrow new Error(text);'),
    "text from a helper": withErrors(
      "throw new Error(errors.describe(e));",
      "export const describe = (error) => `failed: ${error.message}`;",
    ),
    "a list that does not get the error": inCatch(
      'seen.push(e);\nthrow new AggregateError(earlier, "none");',
    ),
    "another property of what holds the error": `let job;\n${inCatch("job.error = e;\nthrow new Error(job.id);")}`,
    "a factory": { ...withErrors('throw errors.make("bad");', FACTORY), message: "errors.ts:1" },
    "a library's factory": `import createError from "http-errors";\n${inCatch("throw createError(502);")}`,
    "a helper that throws": `function giveUp(error) {\n  if (error instanceof RangeError) throw error;\n  throw new Error("bad");\n}\n${inCatch("giveUp(e);")}`,
    "a helper that throws for some errors": withErrors(
      "errors.translate(e);\nthrow e;",
      'export function translate(error) { if (error.code === "X") throw new Error(error.message); }',
    ),
    "an imported callback": {
      code: 'import { giveUp } from "./errors";\nload().catch(giveUp);',
      files: { "errors.ts": 'export function giveUp() { throw new Error("bad"); }' },
    },
    throwing: `${LIBRARY}multiCatch(load, on(Net, throwing(() => new Error("bad"))));`,
    "a clause under throw matchError":
      LIBRARY + inCatch("throw matchError(e, on(Net, (net) => new Error(net.message)));"),
    "a comment inside parentheses": {
      code: inCatch('throw new Error(("bad" /* :) */) /* ) */,);'),
      suggested: [inCatch('throw new Error(("bad" /* :) */), { cause: e } /* ) */,);')],
    },
    "a class in parentheses, with no arguments": {
      code: inCatch("throw new (Error);"),
      suggested: [],
    },
    "a reassigned error": { code: inCatch('e = 1;\nthrow new Error("bad");'), suggested: [] },
    "a named callback with no parameter": {
      code: 'function fail() { throw new Error("bad"); }\nload().catch(fail);',
      suggested: [],
    },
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
