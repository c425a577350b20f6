import { describe } from "vitest";
import rule from "../../../rules/no-bypassed-catch/index.ts";
import { describeRule } from "../harness.ts";

const SAVE = "async function save(row) { await db.put(row); }\n";
const guarded = (body) => `try { ${body} } catch (e) { return recover(e); }`;
const inTry = (body, parameters = "") =>
  `${SAVE}async function run(${parameters}) {\n  ${guarded(body)}\n}`;
const promise = (executor) => `const job = new Promise(${executor});`;

describe("lists", () => {
  describeRule(rule, {
    reported: {
      "an async forEach": {
        code: inTry("rows.forEach(async (row) => { await save(row); });"),
        message: "`forEach` does not wait",
        suggested: [],
      },
      "the forEach of an array, which has a map": {
        code: inTry("rows.forEach(save);", "rows: Row[]"),
        suggested: [inTry("await Promise.all(rows.map(save));", "rows: Row[]")],
      },
      "an awaited map": {
        code: inTry("await rows.map((row) => save(row));"),
        suggested: [inTry("await Promise.all(rows.map((row) => save(row)));")],
      },
      "a dropped map": inTry("rows.map(save);"),
      "a stored map that is only awaited": inTry("const jobs = rows.map(save); await jobs;"),
      "dropped outcomes": { code: inTry("await Promise.allSettled(jobs);"), suggested: [] },
    },
    silent: {
      "a callback that catches all": inTry(
        "rows.forEach(async (row) => { try { await save(row); } catch (e) { log(e); } });",
      ),
      "a gathered map": inTry("const jobs = rows.map(save); await Promise.all(jobs);"),
      "a library's map": `import pool from "async";\n${inTry("await pool.map(save);")}`,
      "outcomes that are read": inTry("report(await Promise.allSettled(jobs));"),
      "a wait for stragglers among other work": inTry(
        "await Promise.allSettled(jobs); await save();",
      ),
    },
  });
});

describe("chains", () => {
  describeRule(rule, {
    reported: {
      "an absent handler": inTry("save().catch(undefined);"),
      "a dropped chain whose handler throws": inTry("save().catch((e) => { throw wrap(e); });"),
    },
    silent: {
      "a later handler": inTry("save().catch((e) => { throw wrap(e); }).catch(show);"),
      "a returned chain whose handler throws": inTry(
        "return save().catch((e) => { throw wrap(e); });",
      ),
    },
  });
});

describe("finally", () => {
  describeRule(rule, {
    reported: {
      "a promise that outlives it": {
        code: "async function run() { try { return fetch(url); } finally { close(); } }",
        message: "runs before the promise settles",
      },
      "a sync function that releases what the promise uses": `${SAVE}function run(link) { try { return save(link); } finally { link.close(); } }`,
      "a promise that misses a catch too, once": inTry(
        "try { return save(); } finally { close(); }",
      ),
    },
    silent: {
      "a sync function that restores its state": `${SAVE}function run() { enter(); try { return save(); } finally { leave(); } }`,
      "one that only logs": `${SAVE}async function run() { try { return save(); } finally { console.log("sent"); } }`,
    },
  });
});

describe("executors", () => {
  describeRule(rule, {
    reported: {
      "an async one": promise("async (resolve) => { resolve(await load()); }"),
      "a throw in a Node callback": promise(
        "(resolve) => { read(name, (e, text) => { if (e) throw e; resolve(text); }); }",
      ),
      "a throw in a listener": promise(
        '(resolve) => { stream.on("end", resolve).on("error", (e) => { throw e; }); }',
      ),
      "a throw in a handler property": promise(
        "(resolve) => { request.onload = () => { if (!ok) throw bad; resolve(); }; }",
      ),
    },
    silent: {
      "an async one that catches all": promise(
        "async (resolve, reject) => { try { resolve(await load()); } catch (e) { reject(e); } }",
      ),
      "a later throw in a test, which fails it": {
        code: `it("reads", () => new Promise((resolve) => { readdir(folder, (error) => { if (error) throw error; resolve(); }); }));`,
      },
      "a callback that runs at once": promise(
        "(resolve) => { rows.forEach((row) => { if (!row) throw bad; resolve(row); }); }",
      ),
      "a chain that rejects": promise(
        "(resolve, reject) => { load().then((row) => { if (!row) throw bad; resolve(row); }).catch(reject); }",
      ),
    },
  });
});

describe("suggestions", () => {
  const body = "try { fetch(url); RETURN } catch (e) { report(e); }";
  const withheld = (code) => ({ code, suggested: [] });
  describeRule(rule, {
    reported: {
      "none in a predicate": withheld(
        `all.filter(() => { ${body.replace("RETURN", "return true;")} });`,
      ),
      "none in a named predicate": withheld(
        `function isUp() { ${body.replace("RETURN", "return true;")} }`,
      ),
      "none in an effect": withheld(`useEffect(() => { ${body.replace("RETURN", "")} });`),
      "none in a named effect": withheld(
        `function ping() { ${body.replace("RETURN", "")} }\nuseEffect(ping);`,
      ),
      "none where the catch would hide the rejection": withheld(
        "async function run() { try { return fetch(url); } catch {} }",
      ),
      "one in a function that gives a promise already":
        "then(() => { try { return fetch(url); } catch { return offline; } });",
    },
  });
});

describe("with allowBackgroundWork", () => {
  const lenient = (code) => ({ code, options: [{ allowBackgroundWork: true }] });
  describeRule(rule, {
    silent: {
      "a comment above": lenient(inTry("\n// No need to wait for this.\nsave();")),
      "a comment behind": lenient(inTry("save(); // Fire and forget.\n")),
      "a cached copy": lenient(inTry("cache.put(request, response.clone());", "cache: Cache")),
      "a timer": lenient(inTry("tick().then(() => scrollDown());")),
      "a timer with more links": lenient(inTry("sleep(9).then(blink).finally(reset);")),
      "an event": lenient(`async function emit() { await all; }\n${inTry("emit();")}`),
    },
    reported: {
      "another comment": lenient(inTry("\n// Store the row.\nsave();")),
      "a reminder": lenient(inTry("\n// TODO: this is not awaited\nsave();")),
      "a comment, without the option": inTry("save(); // Fire and forget.\n"),
    },
  });
});

describe("what the catch does", () => {
  const returning = (handler) =>
    `${SAVE}function run() { try { return save(); } catch (e) { ${handler} } }`;
  describeRule(rule, {
    silent: { "it only turns a throw into a rejection": returning("return Promise.reject(e);") },
    reported: {
      "it rejects with another error": returning("return Promise.reject(wrap(e));"),
      "it sends an answer, which would hide the rejection": {
        code: returning("return res.status(401).end();"),
        suggested: [],
      },
    },
  });
});
