import { expect, test } from "vitest";
import { failing, fatesIn, POOR, sound, typed, userOf, WIDENING } from "./projects.ts";

test("by default a site that adds an error is taken back alone, with the compiler's message", () => {
  const project = typed({
    "src/a.ts": sound("first") + failing() + sound("last"),
    "src/b.ts": failing(),
  });
  const { status, stdout, stderr } = project.migrate(POOR);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/type-error \(2\):\n {2}src\/a\.ts:13:5 .*TS2322: Type 'number' is not/);
  expect(stdout).toContain("tsc checked 1 rewritten file and found no new error.");
  expect(project.git("status", "--porcelain")).toBe(" M src/a.ts\n");
  expect(project.read("src/a.ts")).toContain(failing());
  expect(project.read("src/a.ts").match(/multiCatch\(|@ts-/g)).toEqual([
    "multiCatch(",
    "multiCatch(",
  ]);
});

test("under --typecheck, a site that is taken back is a failure", () => {
  const project = typed({ "src/a.ts": sound() + failing(), "src/b.ts": failing() });
  expect(project.migrate("src/a.ts", "--typecheck", POOR)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: src\/a\.ts:13 was restored.*TS2322/),
  });
  expect(project.migrate("src/b.ts", "--typecheck", POOR)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: src\/b\.ts was restored[^]*TS2322/),
  });
  expect(project.git("status", "--porcelain")).toBe(" M src/a.ts\n");
});

test("an error in another file is traced to its site, and the sites of that file stay", () => {
  const report = typed({
    "src/a.ts": sound() + WIDENING,
    "src/user.ts": userOf("./a.js") + sound(),
  }).report(POOR);
  expect(fatesIn(report)).toEqual({
    "src/a.ts": ["rewritten", "type-error"],
    "src/user.ts": ["rewritten"],
  });
  expect(report.files[0].sites[1].message).toContain("TS2322 in src/user.ts");
});

test("an old error inside a site is not blamed on it, though a new one looks the same", () => {
  const withOldError = sound().replace("JSON.parse(text)", "String(1 satisfies string)");
  const twin = WIDENING + 'export const text = widening("") satisfies string;\n';
  const report = typed({ "src/a.ts": twin + withOldError }).report(POOR);
  expect(fatesIn(report)).toEqual({ "src/a.ts": ["type-error", "rewritten"] });
});

test("--no-typecheck writes what the compiler would refuse", () => {
  const report = typed({ "src/a.ts": failing() }).report(POOR, "--no-typecheck");
  expect([fatesIn(report), report.types]).toEqual([{ "src/a.ts": ["rewritten"] }, undefined]);
});
