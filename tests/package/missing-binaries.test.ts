import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { SITE, workspace } from "../cli/workspace.ts";
import { JSCODESHIFT, REPOSITORY } from "../../scripts/package/install.ts";

const CURE = /cannot load its binary.*npm install --include=optional/g;

const IMPORTING = `
  import { Base, Special, save } from "../errors.js";
  try { run(); } catch {}
  export function run() {
    try { return save(); } catch (error) {
      if (error instanceof Base) return 1;
      if (error instanceof Special) return 1;
      throw error;
    }
  }`;

/** The modules are there, but as copies that cannot see their optional dependencies. */
function projectWithout(modules) {
  const project = workspace(
    {
      "eslint.config.js": `
        import catchwise from "catchwise/eslint";
        export default [catchwise.configs.strict, { rules: { "catchwise/prefer-multi-catch": "warn" } }];`,
      "errors.js":
        "export class Base extends Error {}\nexport class Special extends Base {}\nexport async function save() {}",
      "src/a.js": IMPORTING,
      "src/b.js": IMPORTING,
      "src/site.js": SITE,
    },
    ["eslint", "jscodeshift"],
  );
  for (const name of modules) {
    fs.unlinkSync(project.at(`node_modules/${name}`));
    fs.cpSync(path.join(REPOSITORY, "node_modules", name), project.at(`node_modules/${name}`), {
      recursive: true,
    });
  }
  return project;
}

test.each([[["oxc-parser", "oxc-resolver"]], [["oxc-parser"]], [["oxc-resolver"]]])(
  "without the binary of %s, the rules judge and fix one file, and say so once",
  (modules) => {
    const run = projectWithout(modules).node("node_modules/eslint/bin/eslint.js", "src", "--fix");
    expect(run.status, run.stderr).toBe(1);
    expect(run.stderr.match(CURE)).toHaveLength(1);
    expect(run.stdout.match(/no-swallowed-error/g)).toHaveLength(2);
    expect(run.stdout).not.toContain("no-bypassed-catch");
  },
);

describe("without the parser's binary", () => {
  test.each([["migrate", "--force"], ["check"]])("%s names the cure, and no more", (...words) => {
    const project = projectWithout(["oxc-parser", "oxc-resolver"]);
    const { status, stderr } = project.cli(...words, "src");
    expect(stderr).toMatch(/^error: oxc-parser .* npm install --include=optional\n$/);
    expect([status, project.read("src/site.js")]).toEqual([2, SITE]);
  });

  test("a transform names the cure", () => {
    const project = projectWithout(["oxc-parser", "oxc-resolver"]);
    const transform = "node_modules/catchwise/codemods/multi-catch.cjs";
    expect(project.node(JSCODESHIFT, "-t", transform, "src/site.js").stdout).toMatch(CURE);
    expect(project.read("src/site.js")).toBe(SITE);
  });
});
