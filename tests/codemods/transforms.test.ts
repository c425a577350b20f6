import fs from "node:fs";
import { describe, expect, test } from "vitest";
import {
  BROKEN,
  ONE_CLASS_SITE,
  SITE,
  SKIPPED_SITE,
  TYPED_SITE,
  workspace,
} from "../cli/workspace.ts";
import { JSCODESHIFT } from "../../scripts/package/install.ts";

function withJscodeshift(files, to = "multi-catch") {
  const project = workspace(files, ["jscodeshift"]);
  const transform = `node_modules/catchwise/codemods/${to}.cjs`;
  return { ...project, run: (...words) => project.node(JSCODESHIFT, "-t", transform, ...words) };
}

const FILES = {
  "plain.js": SITE,
  "typed.ts": TYPED_SITE,
  "view.tsx": `${TYPED_SITE}export const view = <p>it's</p>;\n`,
  "windows.js": `\uFEFF${SITE.replaceAll("\n", "\r\n").replaceAll("  ", "\t")}`,
};

describe.each([
  ["multi-catch", "multiCatch("],
  ["result", "runCatching("],
])("the %s transform", (to, call) => {
  test.each([[[]], [["--parser=tsx"]]])("writes what the CLI writes, with flags %j", (flags) => {
    const [shifted, migrated] = [withJscodeshift(FILES, to), workspace(FILES)];
    expect(shifted.run(...flags, ".").stdout).toMatch(/0 errors[^]*4 ok/);
    migrated.migrate("--force", "--to", to);
    for (const name of Object.keys(FILES)) {
      expect(shifted.read(name)).toContain(call);
      expect(shifted.read(name)).toBe(migrated.read(name));
    }
    expect(shifted.read("windows.js")).toMatch(/^\uFEFFimport/);
  });

  test("is resolved through the package's exports", () => {
    const script = `typeof require("catchwise/codemods/${to}")`;
    expect(workspace({}).node("--input-type=commonjs", "-p", script).stdout).toBe("function\n");
  });
});

test("takes --min-classes and --import-from", () => {
  const project = withJscodeshift({ "src/a.js": ONE_CLASS_SITE });
  project.run("src");
  expect(project.read("src/a.js")).toBe(ONE_CLASS_SITE);
  project.run("src", "--min-classes", "1", "--import-from=./lib/errors.js");
  expect(project.read("src/a.js")).toContain('from "../lib/errors.js"');
});

test("takes a site that gains nothing only with --all, as the CLI does", () => {
  const mapper = `export function statusOf(error) {
  if (error instanceof RangeError) return 400;
  if (error instanceof TypeError) return 422;
  throw error;
}
`;
  const [shifted, migrated] = [withJscodeshift({ "a.js": mapper }), workspace({ "a.js": mapper })];
  expect(shifted.run("a.js").stdout).toContain("skipped (no-gain)");
  shifted.run("a.js", "--all=true");
  migrated.migrate("--force", "--all");
  expect(shifted.read("a.js")).toContain("return matchError(");
  expect(shifted.read("a.js")).toBe(migrated.read("a.js"));
});

test("names a wrong flag value", () => {
  const { stdout } = withJscodeshift({ "a.js": SITE }).run("a.js", "--min-classes=many");
  expect(stdout).toContain("--min-classes takes a whole number");
});

test("reports skips, and counts them in a dry run", () => {
  const { stdout } = withJscodeshift({ "a.js": SITE, "b.js": SKIPPED_SITE }).run("--dry", ".");
  expect(stdout).toMatch(/REP +b\.js line \d+: skipped \([\w-]+\): \S/);
  expect(stdout).toMatch(/skipped: [\w-]+: 1/);
  expect(stdout).toMatch(/rewritten: multi-catch: 1/);
});

test("leaves alone what it cannot read, and does the rest", () => {
  const latin = Buffer.from(`// café\n${SITE}`, "latin1");
  const project = withJscodeshift({ "latin.js": latin, "broken.js": BROKEN, "good.js": SITE });
  const { stdout, status } = project.run("--fail-on-error", ".");
  expect(status).toBe(1);
  expect(stdout).toMatch(/latin\.js.*U\+FFFD/);
  expect(stdout).toMatch(/broken\.js.*does not parse/);
  expect(fs.readFileSync(project.at("latin.js"))).toEqual(latin);
  expect(project.read("good.js")).toContain("multiCatch(");
});

test("changes nothing in node_modules", () => {
  const project = withJscodeshift({ "app/node_modules/a/index.js": SITE });
  project.run("app", "--ignore-pattern=nothing");
  expect(project.read("app/node_modules/a/index.js")).toBe(SITE);
});
