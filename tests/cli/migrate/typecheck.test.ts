import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { repository, SITE, TYPED_SITE } from "../workspace.ts";

const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [] };
const TSCONFIG = JSON.stringify({ compilerOptions, include: ["src"] });

/** A library with the right names and the given types, so that a rewrite can add errors. */
const libraryOf = (multiCatch) =>
  `export declare function multiCatch${multiCatch};\nexport declare function on(...all: unknown[]): 0;`;
const TAKES_STRINGS = libraryOf("(block: () => string, ...clauses: 0[]): string");
const NUMBER_SITE = TYPED_SITE.replace("JSON.parse(text)", "text.length");
const INFERRED_SITE = SITE.replace("(text)", "(text: string)").replace(
  /return .*;/g,
  "return text;",
);
const OWN_LIBRARY = ["--import-from", "./src/library.js"];

const typed = (files) => repository({ "tsconfig.json": TSCONFIG, ...files }, ["typescript"]);

test("keeps a sound rewrite, though old errors move, and leaves nothing behind", () => {
  const project = typed({
    "src/a.ts": `${TYPED_SITE}export const old: number = "";\n`,
    "b.js": SITE,
  });
  const { status, stderr } = project.migrate("--typecheck", "src", "b.js");
  expect([status, stderr]).toEqual([0, expect.stringContaining("b.js is outside the tsconfig")]);
  expect(project.git("status", "--porcelain")).toBe(" M b.js\n M src/a.ts\n");
});

test("restores the file that gains an error, also behind project references", () => {
  const project = typed({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }], /* */ }',
    "tsconfig.app.json": TSCONFIG.replace('"strict"', '"composite":true,"strict"'),
    "src/library.ts": TAKES_STRINGS,
    "src/bad.ts": NUMBER_SITE,
    "src/good.ts": TYPED_SITE,
  });
  const { status, stderr } = project.migrate("--typecheck", "tsconfig.json", ...OWN_LIBRARY);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/src\/bad\.ts was restored[^]*TS2322/),
  ]);
  expect(project.git("status", "--porcelain")).toBe(" M src/good.ts\n");
});

test("finds the rewrite that breaks another file", () => {
  const project = typed({
    "src/library.ts": libraryOf("(...all: unknown[]): unknown"),
    "src/a.ts": TYPED_SITE,
    "src/b.ts": INFERRED_SITE,
    "src/user.ts": 'import { parse } from "./b.js";\nexport const text: string = parse("");',
  });
  const { status, stderr } = project.migrate("--typecheck", ...OWN_LIBRARY);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/src\/b\.ts was restored[^]*user\.ts/),
  ]);
  expect(project.git("status", "--porcelain")).toBe(" M src/a.ts\n");
});

test.each([
  ["no tsconfig", {}, ["typescript"], "cannot find tsconfig.json"],
  ["no compiler", { "tsconfig.json": TSCONFIG }, [], "typescript is not installed"],
  ["a wrong option", { "tsconfig.json": '{"compilerOptions":{"x":1}}' }, ["typescript"], "TS5023"],
  [
    "a syntax error",
    { "tsconfig.json": TSCONFIG, "src/b.ts": "let a = ;" },
    ["typescript"],
    "TS1109",
  ],
])("writes nothing with %s", (_fault, files, tools, message) => {
  const project = repository({ "src/a.ts": TYPED_SITE, ...files }, tools);
  const { status, stderr } = project.migrate("--typecheck");
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(project.read("src/a.ts")).toBe(TYPED_SITE);
});

/** A project whose tsc runs the given code, before the rewrite and after it. */
function withCompiler({ before = "", after = "" }) {
  return repository({
    "tsconfig.json": TSCONFIG,
    "src/a.ts": TYPED_SITE,
    "node_modules/typescript/package.json": '{ "bin": { "tsc": "tsc.cjs" } }',
    "node_modules/typescript/tsc.cjs": `
      const fs = require("node:fs");
      if (fs.readFileSync("src/a.ts", "utf8").includes("multiCatch")) { ${after} } else { ${before} }`,
  });
}

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s during the check stops tsc and restores every file", async (signal, status) => {
  const project = withCompiler({
    after: 'fs.writeFileSync("started", ""); setTimeout(() => {}, 1e6);',
  });
  const { child, ended } = project.start("--typecheck");
  await vi.waitUntil(() => fs.existsSync(project.at("started")), { timeout: 60_000 });
  child.kill(signal);
  expect(await ended).toEqual({
    status,
    stderr: expect.stringContaining(`Interrupted by ${signal}`),
  });
  expect(project.read("src/a.ts")).toBe(TYPED_SITE);
});

test("a compiler that crashes has approved nothing", () => {
  const project = withCompiler({ after: 'throw new Error("out of memory");' });
  const { status, stderr } = project.migrate("--typecheck");
  expect([status, stderr]).toEqual([2, expect.stringContaining("out of memory")]);
  expect(project.read("src/a.ts")).toBe(TYPED_SITE);
});

const EDIT = 'fs.writeFileSync("src/a.ts", "edited");';

test.each([
  ["before the write", { before: EDIT }],
  ["before a restore", { after: `${EDIT} process.exit(9);` }],
])("an edit made %s is kept", (_moment, compiler) => {
  const project = withCompiler(compiler);
  const { status, stderr } = project.migrate("--typecheck");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.ts .*changed by something else/)]);
  expect(project.read("src/a.ts")).toBe("edited");
});
