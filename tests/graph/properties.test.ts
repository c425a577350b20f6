import { Linter, type ESLint } from "eslint";
import fc from "fast-check";
import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import plugin from "../../rules/index.ts";
import { CLI, emptyProject, type Files } from "../../scripts/package/install.ts";
import { stepsOfTrail } from "../../src/graph/failure.ts";
import { failuresOfCalling } from "../../src/graph/failures.ts";
import { MAX_FILE_BYTES } from "../../src/project/file-cache.ts";
import { exportsOf } from "../../src/project/summary/exports.ts";
import { descendants } from "../../src/syntax/ast.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { workspace } from "../cli/workspace.ts";
import { anyPadding, formatted, gapsIn, STYLES } from "../rules/layouts.ts";

type Sources = Record<string, string>;

const APPLICATION: Sources = {
  "errors.ts": `export class AppError extends Error {}
    export class Missing extends AppError { status = 404; }
    export class Conflict extends AppError { status = 409; }`,
  "store.ts": `import { Conflict, Missing } from "./errors";
    export class Store {
      async find(id: string) { if (!id) throw new Missing("no id"); return driver.get(id); }
      async save(id: string) { await this.find(id); if (id === "taken") throw new Conflict(); }
    }`,
  "legacy.cjs": `exports.parse = function (text) { if (!text) throw new SyntaxError("empty"); };`,
  "index.ts": `export * from "./errors"; export { Store } from "./store";`,
  "service.ts": `import { Missing, Store } from "./index";
    import { parse } from "./legacy.cjs";
    const store = new Store();
    export async function upsert(id: string) {
      parse(id);
      try { await store.save(id); } catch (error) { if (error instanceof Missing) return; throw error; }
    }`,
  "main.ts": `import { upsert } from "./service";
    export async function main() { await upsert(input); }`,
};

function projectOf(files: Files) {
  const project = emptyProject(files);
  onTestFinished(project.remove);
  return project;
}

function parsedIn(project, name: string) {
  const parsed = parseSource(path.join(project.root, name), project.read(name));
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  return parsed.file;
}

/** The failures of the first function that a file declares, without lines or folders. */
function answerOf(project, name = "main.ts") {
  const file = parsedIn(project, name);
  const [first] = descendants([file.ast])
    .filter(({ type }) => type === "FunctionDeclaration")
    .sort((a, b) => a.range[0] - b.range[0]);
  return failuresOfCalling(file, first).map(({ error, isRejection, trail }) => ({
    name: error?.name,
    status: error?.status,
    isRejection,
    path: stepsOfTrail(trail).map((step) => `${path.basename(step.path)} ${step.name}`),
  }));
}

const classesOf = (answer) => answer.flatMap(({ name }) => name ?? []).sort();
const upTo = (length: number) => Array.from({ length }, (_, index) => index);

/** File `i` throws `Ei`, and calls the function of each file that `calls[i]` names. */
function graphOf(calls: number[][]): Sources {
  const textOf = (callees: number[], own: number) => {
    const imported = callees.filter((callee) => callee !== own);
    return `${imported.map((callee) => `import { f${callee} } from "./m${callee}";`).join("\n")}
      class E${own} extends Error {}
      export function f${own}(n) {
        if (n === ${own}) throw new E${own}();
        ${callees.map((callee) => `if (n > ${callee}) f${callee}(n - 1);`).join("\n")}
      }`;
  };
  return Object.fromEntries(calls.map((callees, own) => [`m${own}.ts`, textOf(callees, own)]));
}

function reachableClasses(calls: number[][], start: number) {
  const reached = new Set([start]);
  for (const caller of reached) for (const callee of calls[caller]) reached.add(callee);
  return [...reached].map((index) => `E${index}`).sort();
}

const SIZE = 7;
const anyCalls = fc.array(fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: 3 }), {
  minLength: SIZE,
  maxLength: SIZE,
});
const anyOrder = fc.shuffledSubarray(upTo(SIZE), { minLength: SIZE });

describe("an answer does not depend on", () => {
  test("the order of files, in any graph of calls and imports", () => {
    const property = fc.property(anyCalls, anyOrder, (calls, order) => {
      const [inOrder, shuffled] = [upTo(SIZE), order].map((indices) => {
        const project = projectOf(graphOf(calls));
        return Object.fromEntries(
          indices.map((index) => [index, answerOf(project, `m${index}.ts`)]),
        );
      });
      expect(shuffled).toEqual(inOrder);
      for (const index of order)
        expect(classesOf(inOrder[index])).toEqual(reachableClasses(calls, index));
    });
    fc.assert(property, { numRuns: 30 });
  });

  test("what is cached, also from before an edit", () => {
    const property = fc.property(anyCalls, anyCalls, fc.nat(SIZE - 1), (calls, other, edited) => {
      const answers = (project) => upTo(SIZE).map((index) => answerOf(project, `m${index}.ts`));
      const warm = projectOf(graphOf(calls));
      const first = answers(warm);
      expect(answers(warm)).toEqual(first);
      const after = graphOf(calls.with(edited, other[edited]));
      warm.write(after);
      expect(answers(warm)).toEqual(answers(projectOf(after)));
    });
    fc.assert(property, { numRuns: 20 });
  });

  test("the number of threads", () => {
    // Rings of ten files, whose members are spread over all the threads' batches.
    const calls = upTo(200).map((index) => [(index + 20) % 200, (index + 60) % 200]);
    const { cli } = workspace({ ...APPLICATION, ...graphOf(calls) });
    const [one, three] = ["1", "3"].map((threads) => {
      vi.stubEnv("CATCHWISE_THREADS", threads);
      const { status, stdout, stderr } = cli("throws", ".", "--format=json");
      expect([status, stderr]).toEqual([0, ""]);
      return JSON.parse(stdout);
    });
    expect(three).toEqual(one);
    expect(classesOf(one.find(({ name }) => name === "f7").throws)).toEqual(
      reachableClasses(calls, 7),
    );
  });

  test("comments and blank lines in imported files", () => {
    const expected = answerOf(projectOf(APPLICATION));
    expect(classesOf(expected)).toEqual(["Conflict", "SyntaxError"]);
    const paddings = Object.entries(APPLICATION).map(([name, text]) => [
      name,
      anyPadding(text, gapsIn(text, name)),
    ]);
    const property = fc.property(fc.record<Sources>(Object.fromEntries(paddings)), (files) => {
      expect(answerOf(projectOf(files))).toEqual(expected);
    });
    fc.assert(property, { numRuns: 20 });
  });

  test.each(STYLES)("formatting with %j", async (style) => {
    const project = projectOf({});
    for (const [name, text] of Object.entries(APPLICATION))
      project.write({ [name]: await formatted(text, name, style) });
    expect(answerOf(project)).toEqual(answerOf(projectOf(APPLICATION)));
  });
});

describe("the search ends with the right answer", () => {
  const MAIN = `import { load } from "./other";
    export function main(n) { if (n) throw new RangeError(); load(); }`;
  const UNKNOWN_LOAD = [{ name: "RangeError" }, { name: undefined, path: ["main.ts load"] }];

  test("for recursion that cannot fail", () => {
    const project = projectOf({
      "main.ts": "function ping(n) { if (n) pong(n - 1); } function pong(n) { ping(n); pong(n); }",
    });
    expect(answerOf(project)).toEqual([]);
  });

  test("for a cycle with a handler in it", () => {
    const project = projectOf({
      "main.ts": `import { load } from "./other";
        export function main(n) { if (n) throw new RangeError(); try { load(n); } catch {} }`,
      "other.ts": `import { main } from "./main";
        export function load(n) { if (n) throw new TypeError(); main(n); }`,
    });
    expect(classesOf(answerOf(project))).toEqual(["RangeError"]);
    expect(classesOf(answerOf(project, "other.ts"))).toEqual(["RangeError", "TypeError"]);
  });

  test.each<[string, Files]>([
    ["is missing", {}],
    ["does not parse", { "other.ts": "export function load( {" }],
    ["is binary", { "other.ts": Uint8Array.of(0, 159, 146, 150, 255, 0) }],
    ["is too large", { "other.ts": `export function load() {}${" ".repeat(MAX_FILE_BYTES)}` }],
    [
      "is in a cycle of barrels",
      { "other.ts": 'export * from "./third";', "third.ts": 'export * from "./other";' },
    ],
    ["exports its own export", { "other.ts": 'export { load } from "./other";' }],
  ])("for an import that %s", (_, files) => {
    expect(answerOf(projectOf({ "main.ts": MAIN, ...files }))).toMatchObject(UNKNOWN_LOAD);
  });

  test.each<[string, (file: string) => void]>([
    ["a folder", (file) => mkdirSync(file)],
    ["a link to itself", (file) => symlinkSync(file, file)],
  ])("for an import that is %s", (_, make) => {
    const project = projectOf({ "main.ts": MAIN });
    make(path.join(project.root, "other.ts"));
    expect(answerOf(project)).toMatchObject(UNKNOWN_LOAD);
  });

  test.each([
    ["an intersection", "read() as User & Admin"],
    ["an intersection with an object type", "read() as User & { save(): void }"],
    ["an object type, by way of unknown", "read() as unknown as { save(): void }"],
  ])("for an import that casts to %s", (_, cast) => {
    const { node } = workspace({
      "main.ts": MAIN,
      "other.ts": `export function load() { const user = ${cast}; user.save(); }`,
    });
    // A small heap ends an endless summary early.
    expect(node("--max-old-space-size=100", CLI, "throws", "main.ts")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("RangeError"),
    });
  });

  test.each([1, 400])("for a chain of 10,000 calls in %i files", (count) => {
    const length = 10_000 / count;
    const textOf = (index: number) => {
      const links = upTo(length).map((step) => `function f${step}() { f${step + 1}(); }`);
      const end =
        index === count - 1
          ? `function f${length}() { throw new RangeError(); }`
          : `import { f0 as f${length} } from "./m${index + 1}";`;
      return `export ${links.join("\n")}\n${end}\n`;
    };
    const { cli } = workspace(
      Object.fromEntries(upTo(count).map((index) => [`m${index}.ts`, textOf(index)])),
    );
    const { status, stdout, stderr } = cli("throws", "m0.ts", "--format=json");
    expect([status, stderr]).toEqual([0, ""]);
    const [{ throws, unknown }] = JSON.parse(stdout);
    expect([classesOf(throws), unknown]).toEqual([["RangeError"], []]);
    expect(throws[0].path).toHaveLength(10_001);
  });
});

test.each([
  ["just written", 0],
  // Older files are recognised by their times and size, and are not read again.
  ["a minute old", 60_000],
])("one Linter sees an edit three imports away, in files that are %s", (_, age) => {
  const now = Date.now;
  vi.spyOn(Date, "now").mockImplementation(() => now() + age);
  const SAFE = "export async function third() {}";
  const FAILING = `class Missing extends Error { status = 404; }
    export async function third() { throw new Missing(); }`;
  const project = projectOf({
    "main.js": `import { first } from "./first.js";
      export async function route(req, res) {
        try { res.json(await first()); } catch (error) { res.status(500).end(); }
      }`,
    "first.js": `import { second } from "./second.js";
      export async function first() { await second(); }`,
    "second.js": `import { third } from "./third.js";
      export async function second() { await third(); }`,
    "third.js": SAFE,
  });
  const linter = new Linter({ cwd: project.root });
  const config: Linter.Config = {
    plugins: { catchwise: plugin as ESLint.Plugin },
    rules: { "catchwise/no-masked-error": "error" },
  };
  const lint = () =>
    linter
      .verify(project.read("main.js"), config, path.join(project.root, "main.js"))
      .map(({ ruleId }) => ruleId);

  expect(lint()).toEqual([]);
  project.write({ "third.js": FAILING });
  expect(lint()).toEqual(["catchwise/no-masked-error"]);
  project.write({ "third.js": SAFE });
  expect(lint()).toEqual([]);
});

test.each(Object.keys(APPLICATION))("the summary of %s holds no node", (name) => {
  const file = parsedIn(projectOf(APPLICATION), name);
  const summary = exportsOf(file);
  expect(summary).toBeDefined();

  const held = new Set<unknown>([summary]);
  for (const value of held) {
    if (typeof value !== "object" || value === null) continue;
    const isCollection = value instanceof Map || value instanceof Set;
    for (const part of isCollection ? value : Object.values(value)) held.add(part);
  }
  expect(descendants([file.ast]).filter((node) => held.has(node))).toHaveLength(0);
});
