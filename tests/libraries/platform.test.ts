import fs from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { BROWSER_INTERFACES } from "../../src/libraries/browser.ts";
import { builtInParentOf } from "../../src/libraries/built-in-classes.ts";
import { callFactsOf } from "../../src/libraries/index.ts";

const require = createRequire(import.meta.url);
const MISSING = `${import.meta.filename}.missing`;

type Sample = [module: string, name: string, run: (exports: any) => unknown];

async function outcomeOf([module, , run]: Sample) {
  let givesPromise = false;
  try {
    const result = run(module && require(`node:${module}`));
    givesPromise = result instanceof Promise;
    await result;
    return { givesPromise, error: undefined };
  } catch (error) {
    return { givesPromise, error: error as Error };
  }
}

describe("a call that can fail", () => {
  it.for<Sample>([
    ["", "JSON.parse", () => JSON.parse("{")],
    ["", "decodeURI", () => decodeURI("%")],
    ["", "decodeURIComponent", () => decodeURIComponent("%")],
    ["", "URL", () => new URL("no url")],
    ["", "fetch", () => fetch("no url")],
    ["", "Response().json", () => new Response("{").json()],
    ["", "Response.prototype.formData", () => new Response("").formData()],
    ["", "Request().json", () => new Request("data:,").json()],
    ["fs", "readFileSync", (fs) => fs.readFileSync(MISSING)],
    ["fs", "promises.stat", (fs) => fs.promises.stat(MISSING)],
    ["fs/promises", "readFile", (fs) => fs.readFile(MISSING)],
    ["stream/promises", "finished", (stream) => stream.finished(fs.createReadStream(MISSING))],
    ["util", "promisify()", (util) => util.promisify(fs.stat)(MISSING)],
  ])("%s %s", async (sample) => {
    const facts = callFactsOf({ module: sample[0], name: sample[1] });
    const { givesPromise, error } = await outcomeOf(sample);
    expect(facts?.canFail).toBe(true);
    expect(!!facts?.givesPromise).toBe(givesPromise);
    expect(error?.constructor.name).toEqual(facts?.errorClass ?? expect.any(String));
  });
});

describe("whether a call gives a promise", () => {
  it.for<Sample>([
    ["", "Promise", () => new Promise((resolve) => resolve(1))],
    ["", "Promise.all", () => Promise.all([])],
    ["", "Response.json", () => Response.json({})],
    ["", "Headers().get", () => new Headers().get("a")],
    ["fs", "existsSync", (fs) => fs.existsSync(MISSING)],
    ["fs/promises", "watch", (fs) => fs.watch(MISSING)],
    ["dns/promises", "lookup", (dns) => dns.lookup("127.0.0.1")],
    ["dns/promises", "Resolver", (dns) => new dns.Resolver()],
    ["dns/promises", "getServers", (dns) => dns.getServers()],
    ["dns", "promises.getDefaultResultOrder", (dns) => dns.promises.getDefaultResultOrder()],
    ["path", "join", (path) => path.join("a", "b")],
    ["util", "promisify", (util) => util.promisify(fs.stat)],
  ])("%s %s", async (sample) => {
    const facts = callFactsOf({ module: sample[0], name: sample[1] });
    expect(await outcomeOf(sample)).toEqual({ givesPromise: !!facts?.givesPromise });
  });

  it.for(["Promise.withResolvers", "Promise.try", "Array.fromAsync"])("%s", (name, { skip }) => {
    const [owner, method] = name.split(".") as [string, string];
    const real = (globalThis as any)[owner];
    skip(!real[method], "this version of Node.js lacks it");
    const givesPromise = real[method](() => {}) instanceof Promise;
    expect(!!callFactsOf({ module: "", name })?.givesPromise).toBe(givesPromise);
  });
});

describe("what becomes of a callback", () => {
  it.for<[string, (callback: () => any) => unknown]>([
    ["Promise", (callback) => new Promise(callback)],
    ["Array.from", (callback) => Array.from([1], callback)],
    ["Array.prototype.map", (callback) => [1].map(callback)],
    ["Array.prototype.forEach", (callback) => [1].forEach(callback)],
    ["Array.prototype.filter", (callback) => [1].filter(callback)],
    ["Array.prototype.sort", (callback) => [1, 2].sort(callback)],
    ["Map().forEach", (callback) => new Map([[1, 1]]).forEach(callback)],
    ["Set.prototype.forEach", (callback) => new Set([1]).forEach(callback)],
  ])("%s", async ([name, call]) => {
    const fail = () => expect.unreachable();
    const { givesPromise, error } = await outcomeOf(["", name, () => call(fail)]);
    const promise = Promise.resolve();
    const isHandedBack = [call(() => promise)].flat().includes(promise);
    expect(error).toBeDefined();
    expect(callFactsOf({ module: "", name })?.callbacks).toBe(
      givesPromise ? "executed" : isHandedBack ? "returned" : "dropped",
    );
  });
});

describe("the browser's promises", () => {
  const dom = fs.readFileSync(require.resolve("typescript/lib/lib.dom.d.ts"), "utf8");

  /** The members of an interface and of those that it extends. */
  function membersOf(type: string): string {
    const pattern = new RegExp(`^interface ${type}(?: extends (.+))? \\{$([^]*?)^\\}`, "m");
    const [, parents, own = ""] = pattern.exec(dom) ?? [];
    return own + (parents?.split(", ").map(membersOf).join("") ?? "");
  }

  // TypeScript leaves out what few browsers have.
  it.for(BROWSER_INTERFACES.filter(([type]) => type !== "ScreenOrientation"))(
    "%s",
    ([type, , methods]) => {
      for (const method of methods.split(" ")) {
        expect(membersOf(type)).toMatch(new RegExp(`^ +${method}\\(.*\\): Promise<`, "m"));
        const name = `${type}.prototype.${method}`;
        expect(callFactsOf({ module: "", name })?.givesPromise).toBe(true);
      }
    },
  );
});

it("knows the parents of the built-in classes", () => {
  const names = [
    ...Object.getOwnPropertyNames(globalThis),
    ...Object.getOwnPropertyNames(WebAssembly).map((name) => `WebAssembly.${name}`),
  ].filter((name) => builtInParentOf(name));
  const classNamed = (name: string) =>
    name.split(".").reduce((owner, key) => owner[key], globalThis as any);
  expect(names).toContain("DOMException");
  for (const name of names) {
    expect(Object.getPrototypeOf(classNamed(name).prototype), name).toBe(
      classNamed(builtInParentOf(name)!).prototype,
    );
  }
});
