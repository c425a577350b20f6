import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { failuresInto, trapsIn } from "../../src/analysis/paths/guarded-code.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { emptyProject } from "../../scripts/package/install.ts";

const project = emptyProject();
afterAll(project.remove);

function errorsOf(block: string, rest = "") {
  const code = `async function run() { try { ${block} } catch {} }\n${rest}`;
  const parsed = parseSource(path.join(project.root, "main.ts"), code);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  const [outermost] = [...trapsIn(parsed.file).values()].filter(
    ({ node }) => node.range[0] === code.indexOf("try"),
  );
  return failuresInto(parsed.file, outermost).flatMap(({ error }) => error ?? []);
}

const namesOf = (block: string, rest?: string) => errorsOf(block, rest).map(({ name }) => name);

const FUNCTIONS = `class A extends Error {} class B extends A {}
  function now() { throw new A(); }
  async function later() { throw new B(); }
  function passed() { return later(); }
  function two() { now(); } function three() { two(); }
  const cached = cache(async () => later());
  class Stock { take() { throw new A(); } }
  class Shop { constructor(private stock: Stock) {} async sell() { this.stock.take(); } }
  function* lazy() { throw new A(); }
  function ping() { pong(); } function pong() { ping(); throw new B(); }`;

it.each([
  ["now(); await later();", ["A", "B"]],
  ["later(); return later();", []],
  ["await passed();", ["B"]],
  ["two();", ["A"]],
  ["three();", ["A"]],
  ["await cached();", ["B"]],
  ["await cache(async () => now(), keys)();", ["A"]],
  ["await new Shop().sell();", ["A"]],
  ["ping();", ["B"]],
  ["lazy(); setTimeout(() => now());", []],
  ["rows.forEach(() => now()); rows.forEach(async () => now());", ["A"]],
  ["await Promise.all(rows.map(async () => now()));", ["A"]],
  ["await Promise.allSettled([later()]);", []],
  ["await db.$transaction(async () => { await later(); });", ["B"]],
  ["await load().then(() => now()).finally(stop);", ["A"]],
  ["await Promise.reject(new A());", ["A"]],
  ["await later().catch(() => null);", []],
  ["await later().catch((e) => undo().then(() => { throw e; }));", ["B"]],
  ["await later().catch((e) => undo().catch(() => { throw e; }));", ["B"]],
  ["try { now(); } catch (e) { try { throw e; } catch (f) { throw f; } }", ["A"]],
  ["try { now(); } catch (e) { if (e.constructor === A) return; throw e; }", []],
  ["try { now(); } catch (e) { if (e.constructor === B) return; throw e; }", ["A"]],
  ["try { now(); } catch (e) { if (e.constructor.name === 'A') return; throw e; }", []],
  ["try { now(); } catch (e) { e.status = 503; throw e; }", []],
  ["let job; if (ready) job = later(); await job;", ["B"]],
  ["await (this.job ??= later());", ["B"]],
  ["await rows.map(later);", []],
  ["await Promise.all(rows.map(later).filter(Boolean));", ["B"]],
  ["await Promise.all(rows.flatMap((row) => row.map(later)));", ["B"]],
  ["await Promise.all(Object.values({ one: later() }));", ["B"]],
  ["await rows.reduce(async (last) => { await last; await later(); }, start);", ["B"]],
  ["await new Promise((resolve) => resolve(later()));", ["B"]],
  ["await new Promise((resolve, reject) => { later().then(resolve, reject); });", ["B"]],
  ["await Promise.any([later()]);", ["AggregateError"]],
  ["text.replace(pattern, () => now());", ["A"]],
  ["const must = (Kind) => { throw new Kind(); }; must(B);", ["B"]],
  ["throw new kinds[name]();", []],
  ["await later().catch(unseen);", []],
  ["try { now(); } catch { throw new B(); }", ["B"]],
  ["try { now(); await later(); } catch (e) { if (!(e instanceof B)) throw e; }", ["A"]],
  ["try { now(); } finally { stop(); }", ["A"]],
  ["try { now(); } finally { return; }", []],
])("finds what `%s` throws", (block, names) => {
  expect(namesOf(block, FUNCTIONS)).toEqual(names);
});

it.each([
  ["new E()", "class E extends Error { statusCode = 409; }", 409],
  ["new E()", "class E extends Error { get status() { return 410; } }", 410],
  ["new E()", "class E extends Error { constructor(readonly status = 400) { super(); } }", 400],
  [
    "new F('x')",
    `class E extends Error { constructor({ status = 500 }) { super(); this.status = status; } }
     class F extends E { constructor(text) { super({ status: HttpStatus.FORBIDDEN }); } }`,
    403,
  ],
  [
    "new E(404)",
    "class E extends Error { constructor(line) { super(); this.line = line; } }",
    undefined,
  ],
  ["new E(Code.NOT_FOUND)", "class E extends Error { constructor(public code) { super(); } }", 404],
  ["refusal(422)", "const refusal = (status) => Object.assign(new Error(), { status });", 422],
  ["made", "const made = new Error(); made.status = 401;", 401],
  ["new HTTPException(429)", "import { HTTPException } from 'hono/http-exception';", 429],
  ["Boom.notFound()", "import Boom from '@hapi/boom';", 404],
  ["new E()", "class E extends F {} class F extends E {}", undefined],
])("reads the status of `%s`", (value, rest, status) => {
  expect(errorsOf(`throw ${value};`, rest).map((error) => error.status)).toEqual([status]);
});

it("follows imports through a circle, and sees an edit at the next lint", () => {
  const rest = `import { one } from "./one";`;
  const two = (name: string) =>
    `import { one } from "./one"; export function two() { one(); throw new ${name}(); }`;
  project.write({
    "one.ts": `import { two } from "./two"; export function one() { two(); }`,
    "two.ts": two("TypeError"),
  });
  expect(namesOf("one();", rest)).toEqual(["TypeError"]);
  project.write({ "two.ts": two("RangeError") });
  expect(namesOf("one();", rest)).toEqual(["RangeError"]);
});

it("passes over files that are missing, broken or installed", () => {
  project.write({
    "broken.ts": "export function b() { throw new TypeError(",
    "node_modules/pkg/index.js": "export function c() { throw new TypeError(); }",
  });
  const rest = `import { a } from "./missing"; import { b } from "./broken"; import { c } from "pkg";`;
  expect(namesOf("a(); b(); c(); throw new URIError();", rest)).toEqual(["URIError"]);
});
