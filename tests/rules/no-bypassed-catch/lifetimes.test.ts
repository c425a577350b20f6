import { describe } from "vitest";
import rule from "../../../rules/no-bypassed-catch/index.ts";
import { describeRule } from "../harness.ts";

const SAVE = "async function save(row) { await db.put(row); }\n";
const sync = (body, parameters = "") => `${SAVE}function run(${parameters}) { ${body} }`;
const async = (body) => `${SAVE}async function run() { ${body} }`;

describe("using", () => {
  describeRule(rule, {
    reported: {
      "a lock": {
        code: async("using lock = take(); if (dirty) return save();"),
        message: "`lock` from line 2",
        suggested: [async("using lock = take(); if (dirty) return await save();")],
      },
      "a sync function whose promise uses it": sync("using link = open(); return save(link);"),
      "a handled promise": async("await using link = open(); return save(link).catch(show);"),
      "a loop": async("for (using /* each */ link of links) return save(link);"),
    },
    silent: {
      "a return before it": async("if (quick) return save(); using link = open();"),
      "one after its block": async("{ using link = open(); } return save();"),
      "one in a callback": async("using link = open(); await map(() => { return save(link); });"),
      "a plain value": async("using link = open(); return Promise.resolve(link.name);"),
      "a sync function's own state": sync("using scope = enter(); return save();"),
      "resources that move": async("using all = new DisposableStack(); return save(all.move());"),
    },
  });
});

describe("a catch before a finally", () => {
  const falling = (value) =>
    async(`try { await save(); } catch (e) { return ${value}; } finally { lock.release(); }`);
  describeRule(rule, {
    reported: { "a fallback": { code: falling("save(e)"), suggested: [falling("await save(e)")] } },
    silent: { "a rejection": falling("Promise.reject(e)"), "a retry": falling("run()") },
  });
});

describe("side branches", () => {
  const beside = (branch, source = "save()") =>
    sync(`const job = ${source}; ${branch} return job;`);
  describeRule(rule, {
    reported: {
      "a finally": { code: beside("job.finally(tidy);"), message: "`db.put` at main.ts:1" },
      "a voided one": beside("void job.finally(tidy);"),
      "a then": { code: beside("job.then(show);"), suggested: [] },
      "a handler beside it": sync("const job = load(); job.then(show); job.catch(warn);"),
      "a parameter": sync("job.finally(tidy); return job;", "job"),
      "a field": sync("this.job = save(); this.job.finally(tidy); return this.job;"),
    },
    silent: {
      "a handled branch": beside("job.finally(tidy).catch(warn); job.then(tidy, tidy);"),
      "a handled promise": beside("job.finally(tidy);", "save().catch(warn)"),
      "one that cannot reject": beside("job.finally(tidy);", "new Promise((done) => wait(done))"),
      "a then on what may never reject": beside("job.then(show);", "load()"),
      "no other use": sync("const job = save(); job.finally(tidy);"),
      "another path": beside("if (detached) { job.finally(tidy); return; }"),
    },
  });
});

describe("chains in an executor", () => {
  const promise = (body, parameters = "(resolve, fail)") =>
    sync(`return new Promise(${parameters} => { ${body} });`);
  describeRule(rule, {
    reported: {
      "no handler": {
        code: promise("save().then(resolve);"),
        suggested: [promise("save().then(resolve).catch(fail);")],
      },
      "no second parameter": {
        code: promise("save().then(resolve);", "resolve"),
        suggested: [promise("save().then(resolve).catch(reject);", "(resolve, reject)")],
      },
      "a handler that only logs": {
        code: promise("save().then(resolve).catch((e) => console.error(e));"),
        suggested: [],
      },
      "a later link": promise("ready.then(() => save()).then(resolve);"),
      "a callback": promise("setTimeout(() => { save().then(resolve); });"),
      "a late throw, once": promise("save().then((row) => { if (!row) throw bad; resolve(); });"),
    },
    silent: {
      "both callbacks": promise("save().then(resolve, fail);"),
      "a fallback": promise("save().catch((e) => console.error(e)).then(resolve);"),
      "a handler out of sight": promise("save().then(resolve).catch(retry);"),
      "an unknown promise": promise("ready().then(resolve);"),
      "a chain that settles nothing": promise("save().then(show); wait(resolve);"),
    },
  });
});

describe("indirect calls", () => {
  const guarded = (call) => `try { return ${call}; } catch (e) { return recover(e); }`;
  const withField = (constructor) =>
    `class Store { async put() { await db.put(); } }\nclass Shop { ${constructor} async run() { ${guarded("this.store.put()")} } }`;
  describeRule(rule, {
    reported: {
      apply: async(guarded("save.apply(this, rows)")),
      "Reflect.apply": async(guarded("Reflect.apply(save, this, rows)")),
      "a field from a parameter": withField("constructor(store: Store) { this.store = store; }"),
      "a declared field": withField("store; constructor() { this.store = new Store(); }"),
    },
    silent: { bind: async(guarded("save.bind(this)")) },
  });
});

describe("an async callback of an executor", () => {
  const later = (body: string) =>
    `new Promise((resolve, reject) => setTimeout(async () => { ${body} }, 10));`;
  describeRule(rule, {
    reported: { "an await before `resolve`": later("await fetch(url); resolve();") },
    silent: {
      "a failure that reaches `reject`": later(
        "try { await fetch(url); resolve(); } catch (error) { reject(error); }",
      ),
    },
  });
});
