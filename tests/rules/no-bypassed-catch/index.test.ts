import rule from "../../../rules/no-bypassed-catch/index.ts";
import { withLibrary } from "../error-classes.ts";
import { describeRule } from "../harness.ts";

const guarded = (body) => `try { ${body} } catch (e) { return recover(e); }`;
const inTry = (body, head = "async function save() {}\n") =>
  `${head}async function run() {\n  ${guarded(body)}\n}`;
const imported = (text, head, body) => ({
  code: inTry(body, `${head}\n`),
  files: { "store.ts": text },
});
const SAVE = `import { save } from "./store";`;

describeRule(rule, {
  reported: {
    "a returned call of an async function": {
      code: inTry("return save();"),
      suggested: [inTry("return await save();")],
    },
    "a dropped call": { code: inTry("if (dirty) save();"), message: "is not awaited" },
    "a chain": inTry("return query().then(shape).finally(close);"),
    "`fetch`": inTry("return fetch(url);"),
    "`Promise.all`": inTry("return Promise.all(jobs);"),
    "`Promise.resolve` of a promise": inTry("return Promise.resolve(fetch(url));"),
    "a new promise": inTry("return new Promise((resolve, reject) => start(resolve, reject));"),
    "`import()`": inTry("return import(name);"),
    "Node's promise functions": inTry(
      "return fs.promises.readFile(name);",
      `import fs from "node:fs";\n`,
    ),
    "a stored promise": inTry("const job = save(); return job;"),
    "either side of a choice": {
      code: inTry("return cached ? save() : other ?? fetch(url);"),
      count: 2,
    },
    "a cast": {
      code: inTry("return save() as Promise<void>;"),
      suggested: [inTry("return await (save() as Promise<void>);")],
    },
    "an imported function": imported("export async function save() {}", SAVE, "return save();"),
    "an imported arrow": imported("export const save = async () => {};", SAVE, "save();"),
    "a function that is declared to give a promise": imported(
      "export function save(\n  key: string,\n): Promise<void> {\n  return write(key);\n}",
      SAVE,
      "return save(key);",
    ),
    "a method of an imported instance": imported(
      "class Store {\n  async save() {}\n}\nexport default new Store();",
      `import store from "./store";`,
      "return store.save();",
    ),
    "a default export of a large file": imported(
      `export default async function () {}\n${"// Filler.\n".repeat(1000)}`,
      `import save from "./store";`,
      "return save();",
    ),
    "a typed constant behind a large barrel": {
      code: inTry("return save();", `${SAVE}\n`),
      files: {
        "store.ts": `export { save } from "./save";\n${"// Filler.\n".repeat(1000)}`,
        "save.ts": `export const save: Saver = async () => {};\n${"// Filler.\n".repeat(1000)}`,
      },
    },
    "an async function that is called at once": inTry("(async () => save())();"),
    "an own method": `class Store {\n  async #save() {}\n  run() { ${guarded("return this.#save();")} }\n}`,
    "an inherited method": `class Base { async save() {} }\nclass Store extends Base {\n  static x = 1;\n  run = () => { ${guarded("this.save();")} };\n}`,
    "an object's method": `const store = {\n  async save() {},\n  ["run"]() { ${guarded("return this.save();")} },\n};`,
    "a function that has to become async": `function run(): void { ${guarded("fetch(url);")} }`,
    "a constructor, which cannot await": {
      code: `class Store { constructor() { ${guarded("fetch(url);")} } }`,
      suggested: [],
    },
    "a script's top level": { code: "try { fetch(url); } catch (e) { log(e); }", suggested: [] },
    "an inner `finally` or `catch`": {
      code: inTry("try { save(); } finally { a(); }\ntry { b(); } catch { return save(); }"),
      count: 2,
    },
    "two catches around one promise": inTry(guarded("return save();")),
    "a promise by its type": {
      code: inTry(
        "return store.save();",
        "declare const store: { save(): Promise<void> | undefined };\n",
      ),
      typed: true,
    },
    "an async block in `multiCatch`": withLibrary(
      "return multiCatch(async () => load(), on(Net, a));",
    ),
    "a block that returns a promise": {
      code: `import { runCatching } from "catchwise";\nconst page = runCatching(() => fetch(url)).getOrNull();`,
      suggested: [
        `import { runCatchingAsync } from "catchwise";\nconst page = await runCatchingAsync(() => fetch(url)).getOrNull();`,
      ],
    },
    "a named async block": `import { catchAll } from "catchwise";\nasync function save() {}\ncatchAll(log, "save", save);\ncatchAll(log, "draw", draw);`,
    "a namespace": `import * as kit from "catchwise";\nkit.withResource(file, async () => {});`,
    "an async callback in a sync chain": withLibrary(
      "return runCatching(load).mapCatching(async () => {});",
    ),
    "a promise dropped in a library block": withLibrary(
      "await multiCatchAsync(async () => { fetch(url); }, on(Net, a));",
    ),
    "the library's own promises": {
      ...withLibrary(
        guarded("if (x) return multiCatchAsync(load); return runCatchingAsync(load).getOrThrow();"),
      ),
      count: 2,
    },
    "an async function through call": inTry("return save.call(this);"),
    "a callback declared to give a promise": inTry(
      "return work();",
      "declare let work: () => Promise<void>;\n",
    ),
    "fetch from a package": inTry("return get(url);", `import get from "node-fetch";\n`),
    "a promise with a named executor": inTry("return new Promise(start);"),
  },
  silent: {
    "an unknown call": inTry("return parse(text);"),
    "an awaited call": inTry("return await save();"),
    "`void`": inTry("void save();"),
    "a chain with its own catch": inTry(
      "save().catch(log).finally(close); return save().then(a, b);",
    ),
    "a chain with its own catch, with types": { code: inTry("save().catch(log);"), typed: true },
    "a promise that was awaited": inTry("const job = save(); await job; return job;"),
    "a promise kept for later": inTry("job = save();"),
    "a settled promise": inTry("return ok ? Promise.resolve(1) : Promise.reject(why);"),
    "`Promise.resolve` of a plain value": inTry("const row = read(); return Promise.resolve(row);"),
    "`Promise.resolve` of a call that is not known to give a promise": inTry(
      "return Promise.resolve(read());",
    ),
    "a nested function": inTry("items.forEach(() => { return save(); });"),
    "a promise in the catch itself": "function run() { try { a(); } catch { return fetch(url); } }",
    "a retry, which has the same catch": inTry("if (busy) return run();"),
    "a return from an async generator, which awaits": `async function* run() { ${guarded("return fetch(url);")} }`,
    "an async generator": inTry("return pages();", "async function* pages() {}\n"),
    "a function that catches everything": inTry(
      "save();",
      "async function save() { try { await write(); } catch (e) { log(e); } }\n",
    ),
    "a local `fetch`": inTry("return fetch(key);", "const fetch = (key) => cache.get(key);\n"),
    "a reassigned function": inTry("return save();", "let save = async () => {};\nsave = other;\n"),
    "an imported sync function": imported("export function save() {\n}", SAVE, "return save();"),
    "a mere thenable": {
      code: inTry("return reply;", "declare const reply: { then(done: () => void): void };\n"),
      typed: true,
    },
    "an async Result": withLibrary(guarded("return runCatchingAsync(load).onException(Net, a);")),
    "an async block in an async function": withLibrary(
      "return multiCatchAsync(() => fetch(url), on(Net, a));",
    ),
  },
});
