import { expect, test } from "vitest";
import { failing, fatesIn, POOR, sound, tsconfig, typed, userOf, WIDENING } from "./projects.ts";

const extending = (base, fields = {}) => JSON.stringify({ extends: base, ...fields });
const TESTED = { "src/a.ts": WIDENING + sound(), "test/a.test.ts": userOf("../src/a.js") };

test.each([
  ["includes the file", "tsconfig.test.json", ["src", "test"]],
  ["only imports the file", "tsconfig.test.json", ["test"]],
  ["stands in the folder of the tests", "test/tsconfig.json", ["."]],
])("a sibling that %s is heard", (_kind, name, include) => {
  const report = typed({ ...TESTED, [name]: tsconfig({}, { include }) }).report(POOR);
  expect(fatesIn(report)).toEqual({ "src/a.ts": ["type-error", "rewritten"] });
  expect([report.types.projects, report.warnings]).toEqual([["tsconfig.json", name], []]);
});

test("a sibling with stricter options is heard", () => {
  const report = typed({
    "tsconfig.json": tsconfig({ strict: false }),
    "tsconfig.strict.json": extending("./tsconfig.json", { compilerOptions: { strict: true } }),
    "src/a.ts": sound().replace("JSON.parse(text)", "text || null"),
  }).report(POOR);
  expect(fatesIn(report)).toEqual({ "src/a.ts": ["type-error"] });
});

test("a base, and a sibling that does not read the file, are not compiled", () => {
  const report = typed({
    "tsconfig.json": extending("./tsconfig.shared.json"),
    "tsconfig.shared.json": extending("./tsconfig.options.json", { include: ["src"] }),
    "tsconfig.options.json": tsconfig({}, { include: undefined }),
    "tsconfig.base.json": "{}",
    "tsconfig.scripts.json": tsconfig({}, { include: ["scripts"] }),
    "tsconfig.empty.json": tsconfig({}, { include: ["nothing"] }),
    "scripts/wrong.ts": "export const text: string = 1;",
    "src/a.ts": sound(),
  }).report(POOR);
  expect([report.types.projects, report.warnings]).toEqual([["tsconfig.json"], []]);
});

test("a changed test answers to the config of the tests, and not to their base", () => {
  const report = typed({
    "tsconfig.json": extending("./tsconfig.common.json", { include: ["src"] }),
    "tsconfig.common.json": tsconfig({}, { include: undefined }),
    "tsconfig.test.json": extending("./tsconfig.common.json", { include: ["test"] }),
    "src/a.ts": "export {};",
    "test/a.ts": failing(),
  }).report(POOR);
  expect(fatesIn(report)).toEqual({ "test/a.ts": ["type-error"] });
  expect(report.types.projects).toEqual(["tsconfig.json", "tsconfig.test.json"]);
});

test.each([
  ["is no JSON", "{ broken"],
  ["extends what is not there", extending("absent/tsconfig.json")],
  ["has an unknown option", tsconfig({ strictest: true })],
])("a sibling that %s gets a warning, and does not stop even --typecheck", (_kind, text) => {
  const project = typed({ "tsconfig.old.json": text, "src/a.ts": sound() });
  const { status, stderr } = project.migrate(POOR, "--typecheck");
  expect([status, project.read("src/a.ts")]).toEqual([0, expect.stringContaining("multiCatch(")]);
  expect(stderr).toContain("tsc cannot check tsconfig.old.json");
});

test.each([
  ["an old error", ["typescript"], "tsconfig.json had 1 error"],
  ["a missing compiler", [], "typescript is not installed"],
])("%s that a sibling shares is told once", (_kind, tools, warning) => {
  const source = `${sound()}export const text: string = 1;\n`;
  const project = typed({ "tsconfig.test.json": tsconfig(), "src/a.ts": source }, tools);
  expect(project.report(POOR).warnings).toEqual([expect.stringContaining(warning)]);
});

test("a named tsconfig is compiled without its siblings", () => {
  const project = typed({ ...TESTED, "tsconfig.test.json": tsconfig({}, { include: ["test"] }) });
  const { types } = project.report(POOR, "--typecheck", "tsconfig.json");
  expect(types.projects).toEqual(["tsconfig.json"]);
});
