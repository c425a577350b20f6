// The commands and transforms of 0.1.0 and 0.2.0. Later versions may add, and must take nothing away.

import { describe, expect, test } from "vitest";
import { checked, ERROR, WARNING } from "../cli/check/project.ts";
import { BROKEN, SITE, SKIPPED_SITE, TYPED_SITE, workspace } from "../cli/workspace.ts";
import { JSCODESHIFT } from "../../scripts/package/install.ts";

const words = (text) => text.trim().split(/\s+/);

const TSCONFIG = '{ "compilerOptions": { "module": "nodenext", "lib": ["es2022"] } }';

describe("migrate", () => {
  test.each([
    ["--dry", 0, "multiCatch("],
    ["--check", 1, "multiCatch("],
    ["--dry --to multi-catch --format text", 0, "multiCatch("],
    ["--dry --to result", 0, "runCatching("],
    ["--dry --import-from lib", 0, 'from "lib"'],
    ["--check --min-classes 3", 0, ""],
    ["--check --all", 1, "multiCatch("],
    ["--check --exclude site.js --exclude other", 0, ""],
    ["--force", 0, ""],
    ["--force --no-typecheck", 0, ""],
    ["--format text", 2, ""],
    ["--to other", 2, ""],
    ["-h", 0, "Usage"],
    ["--help", 0, "Usage"],
    ["-v", 0, "."],
    ["--version", 0, "."],
  ])("keeps %s", (flags, status, output) => {
    const run = workspace({ "site.js": SITE }).migrate("site.js", ...words(flags));
    expect(run).toMatchObject({ status, stdout: expect.stringContaining(output) });
  });

  test.each(["--typecheck", "--typecheck tsconfig.json", "--typecheck=."])("keeps %s", (flags) => {
    const project = workspace({ "site.ts": TYPED_SITE, "tsconfig.json": TSCONFIG }, ["typescript"]);
    expect(project.migrate("site.ts", "--force", ...words(flags)).status).toBe(0);
    expect(project.read("site.ts")).toContain("multiCatch(");
  });

  test("keeps its JSON report", () => {
    const site = { kind: "rewritten", form: "multi-catch", line: 4, column: 5, classes: 2 };
    expect(workspace({ "site.js": SITE }).report("site.js", "--dry")).toMatchObject({
      summary: {
        files: 1,
        changedFiles: 1,
        failedFiles: 0,
        rewritten: { "multi-catch": 1, result: 0, "match-error": 0 },
        skipped: {},
        belowMinimum: 0,
      },
      files: [
        { path: "site.js", status: "would-rewrite", diff: expect.any(String), sites: [site] },
      ],
      warnings: [],
    });
  });

  test("keeps what its JSON report says of skips, failures, types and refusals", () => {
    const files = { "a.ts": TYPED_SITE, "b.js": SKIPPED_SITE, "c.js": BROKEN, "d.min.js": SITE };
    const project = workspace({ ...files, "tsconfig.json": TSCONFIG }, ["typescript"]);
    const [text, number] = [expect.any(String), expect.any(Number)];
    expect(project.report("a.ts").refusal).toEqual(text);
    expect(project.report("--force")).toMatchObject({
      files: [
        { status: "rewritten", sites: [{ newLines: { first: number, last: number } }] },
        { status: "unchanged", sites: [{ kind: "skipped", reason: text, message: text }] },
        { status: "failed", cause: text },
      ],
      passedOver: { components: 0, minified: 1, generated: 0 },
      types: { projects: ["tsconfig.json"], checkedFiles: 1 },
    });
  });
});

describe("check", () => {
  const FILES = { "error.js": ERROR, "warning.js": WARNING, "broken.js": BROKEN };

  test.each([
    ["error.js", 1, "no-bypassed-catch"],
    ["warning.js", 0, "no-duplicate-catch-branch"],
    ["broken.js", 2, ""],
    ["absent.js", 2, ""],
    ["error.js --strict --format text", 1, "no-bypassed-catch"],
    ["error.js --format github", 1, "::error file=error.js,"],
    ["error.js --format other", 2, ""],
    ["warning.js --max-warnings 0", 1, ""],
    ["warning.js --max-warnings=-1", 0, ""],
    ["--exclude error.js --exclude broken.js", 0, "warning.js"],
    ["warning.js --import-from lib --logger a --logger b,c --assertion d --assertion e", 0, ""],
    ["-h", 0, "Usage: catchwise check"],
    ["--help", 0, "Usage: catchwise check"],
    ["-v", 0, "."],
    ["--version", 0, "."],
  ])("keeps %s", (flags, status, output) => {
    const run = checked(FILES).check(...words(flags));
    expect(run).toMatchObject({ status, stdout: expect.stringContaining(output) });
  });

  test("keeps its JSON report", () => {
    const project = checked(FILES);
    const [text, number] = [expect.any(String), expect.any(Number)];
    const place = { line: 2, column: 29, endLine: 2, endColumn: number };
    const report = { ruleId: "catchwise/no-bypassed-catch", message: text, messageId: text };
    expect(project.results()).toMatchObject([
      { fatalErrorCount: 1, messages: [{ ruleId: null, fatal: true, severity: 2, message: text }] },
      {
        filePath: project.at("error.js"),
        messages: [{ ...report, ...place, severity: 2 }],
        suppressedMessages: [],
        errorCount: 1,
        warningCount: 0,
        fixableErrorCount: 0,
        fixableWarningCount: 0,
        usedDeprecatedRules: [],
      },
      { warningCount: 1, messages: [{ severity: 1 }] },
    ]);
  });

  test("keeps the places of a family in its JSON report", () => {
    const handler = (name) => `try { load(); } catch (error) {
      metrics.count(error.name, 1); audit.record(error, Date.now());
      if (error instanceof Missing) throw new HttpError(404, "${name}", id);
      throw new HttpError(500, "Failed", error);
    }`;
    const project = checked({ "a.js": handler("a"), "b.js": handler("b"), "c.js": handler("c") });
    const family = project.results()[0].messages.find(({ messageId }) => messageId === "family");
    expect(family.places[1]).toMatchObject({
      filePath: project.at("b.js"),
      line: 1,
      column: 17,
      values: ['"b"'],
    });
  });
});

describe.each([
  ["multi-catch", /multiCatch.* from "lib"/],
  ["result", /runCatching.* from "lib"/],
])("the %s transform", (name, written) => {
  test.each(["--min-classes=1 --import-from=lib --all=true", "--minClasses=1 --importFrom=lib"])(
    "keeps %s",
    (flags) => {
      const project = workspace({ "site.js": SITE }, ["jscodeshift"]);
      const transform = `node_modules/catchwise/codemods/${name}.cjs`;
      project.node(JSCODESHIFT, "-t", transform, "site.js", ...words(flags));
      expect(project.read("site.js")).toMatch(written);
    },
  );
});
