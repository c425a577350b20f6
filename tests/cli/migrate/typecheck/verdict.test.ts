import fs from "node:fs";
import { expect, test, vi } from "vitest";
import { CLI } from "../../../../scripts/package/install.ts";
import { repository, SITE, TYPED_SITE } from "../../workspace.ts";
import { failing, fatesIn, POOR, tsconfig, typed } from "./projects.ts";

test("keeps a sound rewrite, though old errors move, and leaves nothing behind", () => {
  const project = typed({
    "src/a.ts": `${TYPED_SITE}export const old: number = "";\n`,
    "b.js": SITE,
  });
  const { status, stdout, stderr } = project.migrate("--typecheck", "src", "b.js");
  expect([status, stderr]).toEqual([0, expect.stringContaining("b.js is outside the tsconfig")]);
  expect(stdout).toContain("tsc checked 1 of 2 rewritten files");
  expect(project.git("status", "--porcelain")).toBe(" M b.js\n M src/a.ts\n");
});

test("an unbuilt dependency is named as weakening the check", () => {
  const { warnings } = typed({
    "src/a.ts": `import { a } from "unbuilt";\n${TYPED_SITE}`,
  }).report();
  expect(warnings).toEqual([
    expect.stringMatching(/1 error before .* weakens .* not built[^]*'unbuilt'/),
  ]);
});

test.each([
  ["noCheck", { "tsconfig.json": tsconfig({ noCheck: true }) }],
  [
    "declarations without an output",
    { "tsconfig.json": tsconfig({ declaration: true, noEmit: true }) },
  ],
  [
    "a file that is only imported",
    { "tsconfig.json": tsconfig({}, { include: ["main.ts"] }), "main.ts": 'import "./src/a.js";' },
  ],
])("the check is live with %s", (_kind, files) => {
  const report = typed({ "src/a.ts": failing(), ...files }).report(POOR);
  expect([fatesIn(report), report.warnings]).toEqual([{ "src/a.ts": ["type-error"] }, []]);
});

test("checked JavaScript is judged too", () => {
  const report = typed({
    "tsconfig.json": tsconfig({ checkJs: true, noEmit: true, noImplicitAny: false }),
    "src/a.js": `/** @returns {unknown} */\n${SITE.replace("JSON.parse(text)", "Number(text)")}`,
  }).report(POOR);
  expect(fatesIn(report)).toEqual({ "src/a.js": ["type-error"] });
});

const remove = (name) => (project) => fs.rmSync(project.at(name), { recursive: true });
const add = (files) => (project) => project.write(files);

test.each([
  ["no tsconfig", remove("tsconfig.json"), /(?:cannot find|no) tsconfig.json/],
  ["no compiler", remove("node_modules/typescript"), /typescript is not installed/],
  ["a wrong option", add({ "tsconfig.json": tsconfig({ x: 1 }) }), /TS5023/],
  ["a missing base", add({ "tsconfig.json": '{"extends":"./absent"}' }), /cannot be read.*absent/],
  ["a syntax error elsewhere", add({ "src/b.ts": "let a = ;" }), /TS1109/],
  [
    "a file outside include",
    add({ "tsconfig.json": tsconfig({}, { include: ["b.ts"] }), "b.ts": "" }),
    /src\/a.ts is outside the tsconfig/,
  ],
  [
    "@ts-nocheck",
    add({ "src/a.ts": `// @ts-nocheck\n${TYPED_SITE}` }),
    /excluded from type checking/,
  ],
  [
    "no library",
    add({ "package.json": '{"type":"module","dependencies":{"catchwise-runtime":"*"}}' }),
    /src\/a.ts imports the library, which is not installed/,
  ],
])("with %s, --typecheck refuses and the default warns", (_fault, spoil, message) => {
  const project = typed({ "src/a.ts": TYPED_SITE });
  spoil(project);
  const original = project.read("src/a.ts");
  expect(project.migrate("src/a.ts", "--force", "--typecheck")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(project.read("src/a.ts")).toBe(original);
  expect(project.migrate("src/a.ts", "--force")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Rewrote 1 site[^]*Types were not checked/),
    stderr: expect.stringMatching(message),
  });
  expect(project.read("src/a.ts")).not.toContain("@ts-expect-error");
});

/** A project whose tsc lists its one file and runs the given code, before the rewrite and after it. */
function withCompiler({ before = "", after = "" }) {
  return repository({
    "tsconfig.json": tsconfig(),
    "src/a.ts": TYPED_SITE,
    "node_modules/typescript/package.json": '{ "bin": { "tsc": "tsc.cjs" } }',
    "node_modules/typescript/tsc.cjs": `
      const fs = require("node:fs");
      console.log(fs.realpathSync("src/a.ts"));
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
  const { child, ended } = project.start();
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
  const { status, stderr } = project.migrate();
  expect([status, stderr]).toEqual([2, expect.stringContaining("out of memory")]);
  expect(project.read("src/a.ts")).toBe(TYPED_SITE);
});

const EDIT = 'fs.writeFileSync("src/a.ts", "edited");';

test.each([
  ["before the write", { before: EDIT }],
  ["before a restore", { after: `${EDIT} process.exit(9);` }],
])("an edit made %s is kept", (_moment, compiler) => {
  const project = withCompiler(compiler);
  const { status, stderr } = project.migrate();
  expect([status, stderr]).toEqual([2, expect.stringMatching(/a\.ts .*changed by something else/)]);
  expect(project.read("src/a.ts")).toBe("edited");
});

test("a compiler that lists the file but reports nothing has approved nothing", () => {
  const project = withCompiler({});
  expect(project.migrate("--typecheck").status).toBe(2);
  expect(project.read("src/a.ts")).toBe(TYPED_SITE);
});

test("a terminal shows which project is being checked", () => {
  const project = withCompiler({});
  project.write({ "terminal.cjs": 'process.stderr.isTTY = true; process.env.TERM = "xterm";' });
  expect(project.node("--require", "./terminal.cjs", CLI, "migrate").stderr).toMatch(
    /Type-checking before the rewrite, 1\/1, 0 s: tsconfig.json[^]*after the rewrite/,
  );
});
