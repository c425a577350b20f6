import { expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { ONE_CLASS_SITE, repository, SITE, workspace } from "../workspace.ts";

test.each([["--help"], ["-h"], ["migrate", "--help"]])("%s prints the usage", (...words) => {
  const { status, stdout } = workspace({}).cli(...words);
  expect([status, stdout]).toEqual([0, expect.stringContaining("--min-classes")]);
});

test("--version prints the version", () => {
  expect(workspace({}).cli("--version")).toMatchObject({
    status: 0,
    stdout: `${manifest.version}\n`,
  });
});

test.each([
  [[], "No command given"],
  [["migrat"], 'Unknown command "migrat"'],
  [["migrate", "--dry-run"], "Unknown option --dry-run. The options are --to, "],
  [["migrate", "--constructor"], "Unknown option --constructor"],
  [["migrate", "--to", "either"], '--to takes multi-catch or result, not "either"'],
  [["migrate", "--to"], "--to needs a value"],
  [["migrate", "--import-from", "--dry"], "--import-from needs a value"],
  [["migrate", "--import-from="], "--import-from takes a module name"],
  [["migrate", "--format=xml"], "--format takes text or json"],
  [["migrate", "--force=no"], "--force takes no value"],
  [["migrate", "--min-classes", "0"], "--min-classes takes a whole number"],
  [["migrate", "--min-classes", "-1"], "--min-classes takes a whole number"],
  [["migrate", "--min-classes=1.5"], "--min-classes takes a whole number"],
  [["migrate", "--typecheck", "--dry"], "cannot be used with --dry"],
  [["migrate", "a.js", "missing"], "missing: no such file or directory"],
  [["migrate", "src/**/*.ts"], "not patterns"],
  [["migrate", "package.json"], "package.json is not a supported file type (.js"],
])("%j exits 2, says why and writes nothing", (words, message) => {
  const project = repository({ "a.js": SITE });
  const { status, stdout, stderr } = project.cli(...words);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
  expect(project.read("a.js")).toBe(SITE);
});

test("--check exits 1 until the work is done, and neither it nor --dry writes", () => {
  const project = repository({ "a.js": SITE });
  expect([project.migrate("--check").status, project.migrate("--dry").status]).toEqual([1, 0]);
  expect(project.read("a.js")).toBe(SITE);
  expect([project.migrate().status, project.migrate("--check").status]).toEqual([0, 0]);
});

test("--min-classes 1 takes the sites that the summary promised", () => {
  const project = repository({ "a.js": ONE_CLASS_SITE });
  expect(project.migrate().stdout).toContain("--min-classes 1 would add 1 more site.");
  expect(project.migrate("--min-classes", "1").stdout).toContain("Rewrote 1 site");
});

test("--import-from makes a path relative to each file, and warns if nothing is there", () => {
  const project = repository({ "a.js": SITE, "deep/b.js": SITE, "lib/errors.ts": "" });
  expect(project.migrate("--dry", "--import-from", "./lib/typo.js").stderr).toContain(
    "does not exist",
  );
  expect(project.migrate("--import-from", "./lib/errors.js").stderr).toBe("");
  expect(project.read("a.js")).toContain('from "./lib/errors.js"');
  expect(project.read("deep/b.js")).toContain('from "../lib/errors.js"');
});

test("a path may start with a dash, after --", () => {
  const project = repository({ "-a.js": SITE });
  expect(project.migrate("--", "-a.js").stdout).toContain("rewrote -a.js");
});
