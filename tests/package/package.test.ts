import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { commitAll, SITE, TYPED_SITE, workspace } from "../cli/workspace.ts";
import {
  CLI,
  emptyProject,
  filesOf,
  JSCODESHIFT,
  packageSources,
  packedTarball,
} from "../../scripts/package/install.ts";

const { eslint, jscodeshift } = manifest.devDependencies;
const TOOLS = [`eslint@${eslint}`, `jscodeshift@${jscodeshift}`];
const INSTALLED_SIZE_LIMIT = 12_000_000;

const FILES = {
  "package.json": '{ "private": true, "type": "module" }',
  "eslint.config.js": `
    import catchwise from "catchwise/eslint";
    export default [catchwise.configs.recommended];`,
  "errors.js": "export class Base extends Error {}\nexport class Special extends Base {}",
  "faulty.js": `
    import { Base, Special } from "./errors.js";
    try { run(); } catch {}
    try { run(); } catch (error) {
      if (error instanceof Base) base();
      else if (error instanceof Special) special();
      else throw error;
    }`,
  "by-cli.js": SITE,
  "by-transform.js": SITE,
};

function npm(project, ...words) {
  return execFileSync("npm", words, { cwd: project.root, encoding: "utf8", stdio: "pipe" });
}

function install(project, ...packages) {
  npm(project, "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
}

function sizeOf(folder) {
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .reduce((sum, name) => sum + fs.lstatSync(path.join(folder, name)).size, 0);
}

function gitUrl(source) {
  source.write(packageSources());
  commitAll(source.root);
  return `git+${pathToFileURL(source.root)}`;
}

describe.each([
  ["the tarball, with no TypeScript", () => packedTarball(), []],
  ["the tarball, beside TypeScript 7", () => packedTarball(), ["typescript@7.1.2"]],
  ["a git URL", gitUrl, []],
])("installed from %s", (_way, specifierOf, compilers) => {
  const [project, source] = [emptyProject(FILES), emptyProject()];
  beforeAll(() => install(project, specifierOf(source), ...TOOLS, ...compilers), 600_000);
  afterAll(() => [project, source].forEach(({ remove }) => remove()));

  test("it brings no compiler of its own", () => {
    const hasCompiler = fs.existsSync(path.join(project.root, "node_modules/typescript"));
    expect(hasCompiler).toBe(compilers.length > 0);
  });

  test("the plugin reports, across files too", () => {
    const { stdout } = project.node("node_modules/eslint/bin/eslint.js", "faulty.js", "-f", "json");
    expect(JSON.parse(stdout)[0].messages.map(({ ruleId }) => ruleId)).toEqual([
      "catchwise/no-swallowed-error",
      "catchwise/no-shadowed-catch",
    ]);
  });

  test("the CLI and jscodeshift write the same working code", () => {
    npm(project, "exec", "--no", "--", "catchwise", "migrate", "--force", "by-cli.js");
    const transform = "node_modules/catchwise/codemods/multi-catch.cjs";
    project.node(JSCODESHIFT, "-t", transform, "by-transform.js");
    expect(project.read("by-cli.js")).toContain("multiCatch(");
    expect(project.read("by-transform.js")).toBe(project.read("by-cli.js"));
    const script = 'import("./by-cli.js").then(({ parse }) => console.log(parse("{"), parse("1")))';
    expect(project.node("-e", script).stdout).toBe("syntax 1\n");
  });

  test("every entry loads in CommonJS, without require(esm)", () => {
    const script = `[
      require("catchwise").runCatching(() => 1).getOrThrow(),
      typeof require("catchwise/testing").assertFails,
      require("catchwise/eslint").meta.name,
    ].join()`;
    const { stdout } = project.node("--no-experimental-require-module", "-p", script);
    expect(stdout).toBe("1,function,catchwise\n");
  });

  if (compilers.length === 0) return;

  test("the declarations compile, and --typecheck works", () => {
    const config =
      "export default defineConfig(catchwise.configs.strict, { plugins: { catchwise } });";
    const defineConfig = 'import { defineConfig } from "eslint/config";';
    project.write({
      "tsconfig.json": '{ "compilerOptions": { "module": "nodenext", "noEmit": true } }',
      "a.mts": `${defineConfig} import catchwise from "catchwise/eslint"; ${config}`,
      "b.cts": `${defineConfig} import catchwise = require("catchwise/eslint"); ${config}`,
      "site.ts": TYPED_SITE,
    });
    const migrate = (...flags) =>
      project.node(CLI, "migrate", "site.ts", "--force", "--typecheck", ...flags);
    expect(migrate("--import-from=absent").stderr).toMatch(/site\.ts was restored[^]*TS2307/);
    expect(migrate()).toMatchObject({ status: 0, stderr: "" });
    expect(npm(project, "exec", "--no", "--", "tsc")).toBe("");
  });
});

test("with its dependencies it takes under 12 MB", () => {
  const project = emptyProject({ "package.json": "{}" });
  onTestFinished(project.remove);
  install(project, packedTarball());
  expect(sizeOf(project.root)).toBeLessThan(INSTALLED_SIZE_LIMIT);
});

test("it installs beside ESLint 8.57 with no optional dependency, and names the cure", () => {
  const project = emptyProject(FILES);
  onTestFinished(project.remove);
  install(project, packedTarball(), "eslint@8.57.1", "--omit=optional");
  const lint = () => project.node("node_modules/eslint/bin/eslint.js", "faulty.js");
  expect(lint()).toMatchObject({
    stderr: expect.stringContaining("npm install --include=optional"),
  });
  install(project, "--include=optional");
  expect(lint()).toMatchObject({
    stdout: expect.stringContaining("no-shadowed-catch"),
    stderr: "",
  });
});

test("catchwise-runtime installs alone, in under 200 kB", () => {
  const project = emptyProject({ "package.json": "{}" });
  onTestFinished(project.remove);
  install(project, packedTarball("catchwise-runtime"));
  const modules = path.join(project.root, "node_modules");
  expect(fs.readdirSync(modules).filter((name) => name[0] !== ".")).toEqual(["catchwise-runtime"]);
  expect(sizeOf(path.join(modules, "catchwise-runtime"))).toBeLessThan(200_000);
  expect(filesOf("catchwise-runtime")).toEqual(expect.arrayContaining(["README.md", "LICENSE"]));
});

test("it ships the rules' pages and the licences of what it bundles", () => {
  const project = workspace({});
  expect(project.read("node_modules/catchwise/docs/rules/no-swallowed-error.md")).toMatch(/^# /);
  const notices = project.read("node_modules/catchwise/dist/THIRD-PARTY-NOTICES.md");
  for (const name of ["diff", "ignore", "get-tsconfig"]) {
    expect(notices).toContain(`## ${name} ${manifest.devDependencies[name]}`);
  }
});

test("loading the plugin loads no dependency", () => {
  const script = 'require("catchwise/eslint"); Object.keys(require.cache).join("\\n")';
  expect(workspace({}).node("-p", script).stdout).toMatch(/^(?:.*catchwise.dist.*\n)+$/);
});
