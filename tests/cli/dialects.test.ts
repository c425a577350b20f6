import { expect, test } from "vitest";
import { failureMessages } from "../../cli/failure-messages.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { checked, ERROR } from "./check/project.ts";
import { SITE, TYPED_SITE } from "./workspace.ts";

const TYPED = `import type { A } from "a"; const a: ?A = <p />; ${ERROR}`;
const CAST = "const a = 1;\nconst b = (a: any);\n";

test("JavaScript with types is checked, and followed where it is imported", () => {
  const { reports } = checked({
    "a.js": TYPED,
    "b.jsx": `// @flow\n${TYPED}`,
    "c.mjs": ERROR.replace(/.*/, 'import { save } from "./d.mjs";'),
    "d.mjs": "export async function save(a?: string): Promise<void> { throw new Error(a); }",
    "e.cjs": "const a: number = 1; return;",
  });
  expect(reports()).toEqual(
    ["a.js:2:29", "b.jsx:3:29", "c.mjs:2:29"].map((place) => `${place} no-bypassed-catch`),
  );
});

test.each([
  ["const a = 1;\nlet b = <;", "does not parse at 2:10: Unexpected token"],
  ["const a: number = 1;\nlet b = ;", "does not parse at 2:9: Unexpected token"],
  ["// @flow\nlet b = ;", "does not parse at 2:9: Unexpected token"],
  [`let a: ${"A<".repeat(50_000)}`, /does not parse|nest/],
])("a syntax error is reported where it is (%#)", (text, cause) => {
  expect((parseSource("a.js", text) as any).cause).toMatch(cause);
});

test("migrate leaves JavaScript with types alone", () => {
  const project = checked({ "a.js": TYPED_SITE });
  expect(project.report("--force").summary).toMatchObject({
    failedFiles: 0,
    skipped: { "typed-javascript": 1 },
  });
  expect(project.read("a.js")).toBe(TYPED_SITE);
});

test("a file that still fails is put down to Flow only on a sign of it", () => {
  const project = checked({
    "app/.flowconfig": "",
    "app/src/a.js": CAST,
    "app/src/b.ts": CAST,
    "exact.js": "type A = {| a: 1 |};",
    "flow-typed/lib.js": "declare module.exports: any;",
    "plain.js": `// Uses @flowjs/core.\n${CAST}`,
    "pragma.js": `/**\n * @flow strict\n */\n${CAST}${SITE}`,
  });
  const failed = project.results().map(({ filePath, messages: [{ fatal, message }] }) => {
    expect(fatal).toBe(true);
    return [filePath.slice(project.root.length + 1), /Flow.*exclude/.test(message)];
  });
  expect(Object.fromEntries(failed)).toEqual({
    "app/src/a.js": true,
    "app/src/b.ts": false,
    "exact.js": true,
    "plain.js": false,
    "pragma.js": true,
  });
  expect(project.check().status).toBe(2);
  expect(project.report("--dry").files[0].cause).toContain("Flow");
});

test("Flow files share one message", () => {
  const position = { line: 2, column: 1 };
  const flow = [..."abcde"].map((name) => ({
    path: `${name}.js`,
    cause: "",
    position,
    isFlow: true,
  }));
  expect(failureMessages([...flow, { path: "f.js", cause: "is broken" }])).toEqual([
    "f.js is broken",
    "5 files do not parse and seem to use Flow, which is not supported: a.js:2, b.js:2, c.js:2 and 2 more, which `--format json` lists. Skip them with `--exclude`, or with `exclude` in catchwise.json.",
  ]);
});

test("extensions may be in upper case", () => {
  const project = checked({
    "A.JS": ERROR,
    "B.TSX": `const a = <p />; ${ERROR}`,
    "C.VUE": `<docs><script>(</script></docs><script>${ERROR}</script>`,
    "D.ASTRO": `---\n${ERROR}---\n`,
    "E.Ts": `const a = <number>b; ${TYPED_SITE}`,
    "F.CJS": SITE.replace("export ", ""),
    "G.MIN.JS": ERROR,
    "X.D.TS": "(",
  });
  expect(project.reports()).toEqual(
    ["A.JS:2", "B.TSX:2", "C.VUE:2", "D.ASTRO:3"].map((place) => `${place}:29 no-bypassed-catch`),
  );
  expect(project.cli("throws", "E.Ts").stdout).toContain("parse");
  expect(project.report("--force").summary).toMatchObject({ changedFiles: 2, failedFiles: 0 });
  expect(project.read("F.CJS")).toContain("require(");
});
