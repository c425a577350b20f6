import fs from "node:fs";
import { expect, test } from "vitest";
import { failing, fatesIn, POOR, sound, tsconfig, typed, userOf, WIDENING } from "./projects.ts";

const TSC = "node_modules/typescript/bin/tsc";
const COMPOSITE = { composite: true, rootDir: "src", outDir: "dist" };
const listing = (...paths) =>
  JSON.stringify({ files: [], references: paths.map((path) => ({ path })) });

test("each file answers to the nearest project that includes it", () => {
  const report = typed({
    "tsconfig.json": listing("tsconfig.app.json"),
    "tsconfig.app.json": tsconfig({ composite: true }),
    "src/a.ts": failing() + sound(),
    "api/tsconfig.json": tsconfig(),
    "api/tsconfig.test.json": tsconfig({}, { include: ["test"] }),
    "api/src/index.ts": "export {};",
    "api/test/b.ts": failing(),
    "unrelated/tsconfig.json": tsconfig(),
  }).report(POOR);
  expect(fatesIn(report)).toEqual({
    "api/test/b.ts": ["type-error"],
    "src/a.ts": ["type-error", "rewritten"],
  });
  expect(report.types.projects).not.toContain("unrelated/tsconfig.json");
  expect(report.warnings).toEqual([]);
});

/** `app` uses the package `lib`, one of whose two rewrites breaks it. */
function monorepo({ types, library, references }) {
  const project = typed({
    ".gitignore": "node_modules\n",
    "tsconfig.json": listing("app"),
    "lib/package.json": JSON.stringify({ name: "lib", type: "module", types }),
    "lib/tsconfig.json": tsconfig(library),
    "lib/src/index.ts": WIDENING + sound(),
    "app/package.json": JSON.stringify({ type: "module", dependencies: { lib: "*" } }),
    "app/tsconfig.json": tsconfig({ noEmit: true }, { references }),
    "app/src/user.ts": userOf("lib"),
  });
  fs.symlinkSync("../lib", project.at("node_modules/lib"));
  return project;
}

const REFERRED = { types: "dist/index.d.ts", library: COMPOSITE, references: [{ path: "../lib" }] };
const ONE_TAKEN_BACK = { "lib/src/index.ts": ["type-error", "rewritten"] };

test("a project that refers to the changed one sees its new types, and the build stays as it was", () => {
  const project = monorepo(REFERRED);
  project.node(TSC, "--project", "lib");
  const build = () => {
    const file = project.at("lib/dist/index.d.ts");
    return [fs.readFileSync(file, "utf8"), Math.round(fs.statSync(file).mtimeMs / 10)];
  };
  const before = build();
  expect(fatesIn(project.report("lib/src", POOR))).toEqual(ONE_TAKEN_BACK);
  expect(build()).toEqual(before);
});

test.each([
  ["an unbuilt reference", REFERRED],
  ["a package's source", { types: "src/index.ts" }],
])("a user of %s is heard, and nothing is left behind", (_kind, layout) => {
  const project = monorepo(layout);
  const report = project.report("lib", POOR);
  expect([fatesIn(report), report.warnings]).toEqual([ONE_TAKEN_BACK, []]);
  expect(project.git("status", "--porcelain")).toBe(" M lib/src/index.ts\n");
  expect(fs.existsSync(project.at("lib/dist"))).toBe(false);
});

test("an unbuilt reference does not hide an error in the project that uses it", () => {
  const project = monorepo(REFERRED);
  project.write({
    "lib/src/index.ts": "export const size = 1;",
    "app/src/user.ts": `import { size } from "lib";\n${sound().replace("JSON.parse(text)", "size")}`,
  });
  const report = project.report("app", POOR, "--force");
  expect([fatesIn(report), report.warnings]).toEqual([{ "app/src/user.ts": ["type-error"] }, []]);
});

test("a build that tsc cannot refresh gets a warning", () => {
  const project = monorepo({ types: "bundle.d.ts", library: { noEmit: true } });
  project.write({ "lib/bundle.d.ts": "export function widening(text: string): string;" });
  expect(project.report("lib", POOR).warnings).toEqual([
    expect.stringContaining("app/tsconfig.json was checked against an old build of lib"),
  ]);
});

test("a named tsconfig stands in for the nearest", () => {
  const project = typed({
    "tsconfig.json": "{ broken",
    "config/tsconfig.json": tsconfig({}, { include: ["../src"] }),
    "src/a.ts": sound(),
  });
  expect(project.report("--typecheck=config").types).toEqual({
    projects: ["config/tsconfig.json"],
    checkedFiles: 1,
  });
});
