import picocolors from "picocolors";
import { expect, onTestFinished, test, vi } from "vitest";
import { codeFrame } from "../../../cli/check/formatters/code-frame.ts";
import { checked, ERROR, WARNING } from "./project.ts";

test("text shows errors first, each with its code and remedy, and then the counts", () => {
  const { stdout } = checked({ "a.js": WARNING, "b.js": ERROR }).check();
  expect(stdout.replace(/(\]|^help): .*/gm, "$1: …")).toMatchInlineSnapshot(`
    "error[catchwise/no-bypassed-catch]: …
     --> b.js:2:29
      |
    1 | async function save() {}
    2 | function a() { try { return save(); } catch (error) { report(error); } }
      |                             ^^^^^^
      |
    help: …

    warning[catchwise/no-duplicate-catch-branch]: …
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

    1  error    catchwise/no-bypassed-catch
    1  warning  catchwise/no-duplicate-catch-branch

    Found 1 error and 1 warning in 2 files.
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
  onTestFinished(() => void vi.unstubAllEnvs());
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
    "",
  ]);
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
