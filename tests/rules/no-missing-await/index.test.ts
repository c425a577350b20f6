import { describe } from "vitest";
import rule from "../../../rules/no-missing-await/index.ts";
import { describeRule } from "../harness.ts";

const FILES = {
  "store.ts": `export async function load(id) { return await db.get(id); }
    export function later(id): Promise<Row> { return db.get(id); }
    export function passed(id) { return load(id); }
    export function cached(id): Promise<Row> | undefined { return jobs.get(id); }
    export function sometimes(id) { if (id) return load(id); }
    export function now(id) { return rows[id]; }
    export class Store { async has(id) { return true; } }`,
};

const codeOf = (body: string) =>
  `import { cached, later, load, now, passed, sometimes, Store } from "./store";\nexport async function run(id, ids, res) {\n  ${body}\n}`;
const inAsync = (body: string, after?: string) => ({
  code: codeOf(body),
  files: FILES,
  ...(after !== undefined && { suggested: after ? [codeOf(after)] : [] }),
});

describe("a promise in place of its value", () => {
  describeRule(rule, {
    reported: {
      "in an if": inAsync("if (load(id)) go();", "if (await load(id)) go();"),
      negated: inAsync("if (!later(id)) go();", "if (!await later(id)) go();"),
      "negated behind an await": inAsync(
        "if (await !later(id)) go();",
        "if (!await later(id)) go();",
      ),
      "in a list that runs side by side": inAsync(
        "await Promise.all([load(id) || 0, later(id)]);",
        "",
      ),
      "handed back by a sync function": inAsync("while (passed(id)) go();"),
      "of a method": inAsync("return new Store().has(id) ? 1 : 2;"),
      "of an injected service": inAsync(
        "const store = inject(Store); return store.has(id) ? 1 : 2;",
      ),
      "on the right of a condition": inAsync("if (id && load(id)) go();"),
      "before a default": inAsync("return load(id) ?? null;"),
      compared: inAsync("return load(id) === null;"),
      "in a template": inAsync("return `/rows/${load(id)}`;"),
      "in a sum": inAsync("return 1 + load(id);"),
      "for a member": inAsync("return load(id).name;", "return (await load(id)).name;"),
      "for a member, inside an await": inAsync("return await fetch(id).json();"),
      destructured: inAsync("const { name } = load(id);", "const { name } = await load(id);"),
      spread: inAsync("return { ...load(id) };"),
      "in a loop": inAsync("for (const row of load(id)) go(row);"),
      "as JSON": inAsync("res.json({ row: load(id) });"),
      thrown: inAsync("throw load(id);"),
      stored: inAsync(
        "const row = load(id); if (!row) go();",
        "const row = await load(id); if (!row) go();",
      ),
      "in a sync function, which gets no suggestion": inAsync("return () => !load(id);", ""),
      "from a predicate": inAsync("return ids.filter(async (each) => await load(each));"),
      "from a named predicate": inAsync("return ids.some(load);"),
    },
    silent: {
      awaited: inAsync("if (!(await load(id))) go();"),
      "a sync function": inAsync("if (now(id)) go();"),
      "a promise that may be absent": inAsync("if (cached(id) || sometimes(id)) go();"),
      "an optional call": inAsync("const store = new Store(); if (store?.has(id)) go();"),
      "a promise that is tested and then awaited": inAsync(
        "const job = load(id); if (job) await job;",
      ),
      "promises that are compared": inAsync("const job = load(id); if (job === latest) go();"),
      "a promise that is compared with a newer one": inAsync("if (later(id) === latest) go();"),
      "a check of an implementation":
        "declare function find(): Promise<Row>;\nassert(find() !== undefined);",
      "a promise as the fallback": inAsync("return known || load(id);"),
      "a chain": inAsync("load(id).then(go).catch(stop);"),
      "a tagged template": inAsync("return html`${load(id)}`;"),
      "a field that is set": inAsync("const job = load(id); job.cancel = stop; return job;"),
      "a member of a library's promise": `import ky from "ky";\nexport const read = () => ky("/").json();`,
      "a stream's filter": inAsync("return await res.filter(load).toArray();"),
      Suspense: inAsync("return () => { throw load(id); };"),
      "a test, where a mock may stand in": {
        ...inAsync("if (load(id)) go();"),
        filename: "main.test.ts",
      },
    },
  });
});

describe("promises that are not gathered", () => {
  describeRule(rule, {
    reported: {
      "a nested list": inAsync(
        "await Promise.all([load(id), ids.map(load)]);",
        "await Promise.all([load(id), Promise.all(ids.map(load))]);",
      ),
      "a map in a map": inAsync("await Promise.all(ids.map((row) => row.map(load)));"),
      "a list that is pushed": inAsync(
        "const jobs = []; jobs.push(ids.map(load)); await Promise.all(jobs);",
      ),
      "no return": inAsync(
        "await Promise.all(ids.map((each) => { load(each); }));",
        "await Promise.all(ids.map((each) => { return load(each); }));",
      ),
      "no return of an unknown call": inAsync(
        "await Promise.allSettled(ids.map((each) => { db.save(each); }));",
      ),
      "no await in an async callback": inAsync(
        "await Promise.all(ids.map(async (each) => { load(each); }));",
      ),
      "a function that is not called": inAsync("await Promise.all([async () => load(id)]);"),
      "a named function that is not called": inAsync("await Promise.all([load]);"),
      "no return, before other work": inAsync(
        "await Promise.all(ids.map((each) => { load(each); go(); }));",
        "",
      ),
      "no list": inAsync(
        "await Promise.all(load(id), load(2));",
        "await Promise.all([load(id), load(2)]);",
      ),
      forEach: inAsync("await Promise.all(ids.forEach(load));"),
      "an awaited map": inAsync("await ids.map(load);", "await Promise.all(ids.map(load));"),
      "in a test": { ...inAsync("await Promise.all([ids.map(load)]);"), filename: "main.test.ts" },
    },
    silent: {
      "a spread list": inAsync("await Promise.all([load(id), ...ids.map(load)]);"),
      "a nested list of values": inAsync("await Promise.all([ids.map(now), load(id)]);"),
      "a flattened map": inAsync("await Promise.all(ids.map((row) => row.map(load)).flat());"),
      "a list that is gathered later": inAsync(
        "const [jobs] = await Promise.all([ids.map(load)]); await Promise.all(jobs);",
      ),
      "a callback that awaits": inAsync(
        "await Promise.all(ids.map(async (each) => { await now(each); load(each); }));",
      ),
      "a library's map": `import Bluebird from "bluebird";\nawait Bluebird.resolve(ids).map(async (id) => id);`,
      "what no-bypassed-catch reports": inAsync("try { await ids.map(load); } catch { go(); }"),
    },
  });
});
