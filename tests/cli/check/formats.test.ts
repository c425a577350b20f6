import picocolors from "picocolors";
import { expect, test, vi } from "vitest";
import { codeFrame, diffFrame } from "../../../cli/check/formatters/code-frame.ts";
import { previewOf } from "../../../cli/check/preview.ts";
import { insertAt } from "../../../src/rewrite/edits.ts";
import { checked, ERROR, WARNING } from "./project.ts";

test("text shows errors last, each with its code, remedy and edit, and then the counts", () => {
  const { stdout } = checked({ "a.js": WARNING, "b.js": ERROR }).check();
  expect(stdout.replace(/(\]|^help): .*/gm, "$1: …")).toMatchInlineSnapshot(`
    "warning[catchwise/no-duplicate-catch-branch]: …
     --> a.js:3:7
      |
    1 | function b() { try { load(); } catch (error) {
    2 |   if (error instanceof RangeError) return fallback(error);
    3 |   if (error instanceof TypeError) return fallback(error);
      |       ^^^^^^^^^^^^^^^^^^^^^^^^^^
    4 |   throw error;
    5 | } }
      |
    help: …
    fix:
      - if (error instanceof RangeError) return fallback(error);
      - if (error instanceof TypeError) return fallback(error);
      + if (error instanceof RangeError || error instanceof TypeError) return fallback(error);

    error[catchwise/no-bypassed-catch]: …
     --> b.js:2:29
      |
    1 | async function save() {}
    2 | function a() { try { return save(); } catch (error) { report(error); } }
      |                             ^^^^^^
      |
    help: …
    suggestion: Await the promise.
      - function a() { try { return save(); } catch (error) { report(error); } }
      + async function a() { try { return await save(); } catch (error) { report(error); } }

    1  error    catchwise/no-bypassed-catch
    1  warning  catchwise/no-duplicate-catch-branch

    Found 1 error and 1 warning in 2 files. 1 can be fixed with --fix, and 1 more with --fix-suggestions.
    "
  `);
});

test("json has a result for each file, in ESLint's shape", () => {
  const project = checked({ "a.js": "", "b.js": ERROR + WARNING });
  expect(project.results()).toMatchObject([
    { filePath: project.at("a.js"), messages: [], errorCount: 0, warningCount: 0 },
    {
      messages: [
        {
          ruleId: "catchwise/no-bypassed-catch",
          severity: 2,
          line: 2,
          column: 29,
          endLine: 2,
          endColumn: 35,
        },
        { severity: 1 },
      ],
      errorCount: 1,
      warningCount: 1,
    },
  ]);
});

test("github escapes names and messages, and counts from the checkout", () => {
  const project = checked({ "a,b:100%\n::x.js": ERROR, "broken.js": "try {" });
  vi.stubEnv("GITHUB_WORKSPACE", project.at(".."));
  const folder = project.root.split("/").at(-1);
  const lines = project
    .check("--format=github")
    .stdout.replaceAll(`${folder}/`, "app/")
    .split("\n");
  expect(lines).toEqual([
    expect.stringMatching(
      /^::error file=app\/broken.js,line=1,col=6,title=catchwise::app\/broken.js does not parse/,
    ),
    expect.stringContaining(
      "::error file=app/a%2Cb%3A100%25%0A%3A%3Ax.js,line=2,col=29,endLine=2,endColumn=35,title=catchwise/no-bypassed-catch::app/a,b:100%25%0A::x.js:2:29: ",
    ),
    expect.stringMatching(/^::notice title=catchwise::Found 1 error in 1 file. 1 file could not/),
    "",
  ]);
});

const bypasses = (...names) =>
  names
    .map(
      (name) =>
        `async function ${name}() {}\nfunction to${name}() {\n  try {\n    return ${name}();\n  } catch (error) { report(error); }\n}\n`,
    )
    .join("");

const titlesIn = (text) => text.match(/^(?:error|warning)\[/gm) ?? [];

test("three reports of one message in a file are shown once, with what differs", () => {
  const { check } = checked({ "two.js": bypasses("a", "b"), "three.js": bypasses("a", "b", "c") });
  expect(titlesIn(check("two.js").stdout)).toHaveLength(2);
  const { stdout } = check("three.js");
  expect(titlesIn(stdout)).toHaveLength(1);
  expect(stdout.slice(stdout.indexOf("note:"))).toMatchInlineSnapshot(`
    "note: 3 reports of this kind are in this file:
        three.js:4:12  \`a()\` … line 5  return a();
        three.js:10:12  \`b()\` … line 11  return b();
        three.js:16:12  \`c()\` … line 17  return c();

    3  error    catchwise/no-bypassed-catch

    Found 3 errors in 1 file. 3 can be fixed with --fix-suggestions.
    "
  `);
});

test("the reports of one logger are shown once, and another logger's apart", () => {
  const logger = 'import pino from "pino";\nexport const log = pino();';
  const use = (from, call) =>
    `import { log } from "./${from}.js";\ntry { load(); } catch (error) {\n  log.error(${call});\n}`;
  const { stdout } = checked({
    "log.js": logger,
    "other.js": logger,
    "a.js": use("log", '{ error }, "a"'),
    "b.js": use("log", '{ reason: error }, "b"'),
    "c.js": use("log", '"c", error'),
    "d.js": use("other", '{ error }, "d"'),
  }).check();
  expect(titlesIn(stdout)).toHaveLength(2);
  expect(stdout.slice(stdout.indexOf("note:")).split("\n\n")[0]).toMatchInlineSnapshot(`
    "note: 3 reports come from the logger at log.js:2:
        a.js:3:15  \`error\`  log.error({ error }, "a");
        b.js:3:23  \`reason\`  log.error({ reason: error }, "b");
    also: pino ignores extra arguments after the log message, so this one is never logged. Pass the error first, as \`{ err }\`.
        c.js:3:18  log.error("c", error);"
  `);
});

test("past twenty reports, warnings take one line each", () => {
  const files = Array.from({ length: 19 }, (_, index) => [
    `w/${index}.js`,
    WARNING.replaceAll("fallback", `f${index}`),
  ]);
  const thrice = ["x", "y", "z"]
    .map((name) => WARNING.replace("b()", `${name}()`).replaceAll("fallback", name))
    .join("");
  const { check } = checked({ ...Object.fromEntries(files), "a.js": ERROR, "b.js": thrice });
  expect(titlesIn(check("w", "a.js").stdout)).toHaveLength(20);
  const [warnings, error] = check().stdout.split("\n\n");
  expect(
    warnings
      .split("\n")
      .map((line) => /^(?: {2}also )?\S+/.exec(line)?.[0])
      .slice(0, 4),
  ).toEqual(["b.js:3:7:", "  also b.js:8:7", "  also b.js:13:7", "w/0.js:3:7:"]);
  expect(warnings.split("\n")).toHaveLength(22);
  expect(error).toMatch(/^error\[/);
});

test("concise has a line for each report, and the totals", () => {
  const { stdout } = checked({ "a.js": ERROR, "b.js": WARNING }).check("--format=concise");
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^b.js:3:7: warning\[catchwise\/no-duplicate-catch-branch\]: The branch/),
    expect.stringMatching(/^a.js:2:29: error\[catchwise\/no-bypassed-catch\]: .* Add `await`.$/),
    expect.stringMatching(/^Found 1 error and 1 warning in 2 files/),
    "",
  ]);
});

function editIn(text, ...edits) {
  const preview = previewOf({ text, facts: new Map() } as any, edits);
  return diffFrame(preview!, "", 64, picocolors.createColors(false));
}

test("an edit shows the lines that change, and the neighbours of a new line", () => {
  const text = "a();\r\nb();\r\nc();\r\nd();\r\ne();";
  expect(editIn(text, insertAt(24, "await "), insertAt(0, "first();\r\n"))).toEqual([
    " + first();",
    "   a();",
    " …",
    " - e();",
    " + await e();",
  ]);
});

test("a long edit loses its middle, and a long line keeps its change", () => {
  const lines = editIn("a\n".repeat(50), { range: [0, 100], text: "b\n".repeat(50) });
  expect(lines).toEqual([...Array(6).fill(" - a"), " …", ...Array(6).fill(" + b")]);
  expect(editIn("x".repeat(900), insertAt(500, "await"))[1]).toMatch(/^ \+ …x+awaitx+…$/);
});

function frameOf(line) {
  const column = line.indexOf("here") + 1;
  const span = { start: { line: 1, column }, end: { line: 1, column: column + 4 } };
  const report = { ...span, level: "error", excerpt: { firstLine: 1, lines: [line] } };
  return codeFrame(report as any, 80, picocolors.createColors(false)).slice(1, -1);
}

test.each([
  ["\t\ta\there", ["1 | a    here", "  |      ^^^^"]],
  ["'日本' here", ["1 | '日本' here", "  |        ^^^^"]],
  ["'\u001B[2J' here", ["1 | '␛[2J' here", "  |        ^^^^"]],
  [
    `${"a".repeat(500)}here${"b".repeat(500)}`,
    [`1 | …${"a".repeat(30)}here${"b".repeat(40)}…`, `  | ${" ".repeat(31)}^^^^`],
  ],
])("the marks stand under the code in %#", (line, frame) => {
  expect(frameOf(line)).toEqual(frame);
});
