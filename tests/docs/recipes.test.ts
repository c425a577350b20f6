import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../cli/workspace.ts";
import { REPOSITORY } from "../../scripts/package/install.ts";

const PAGE = readFileSync(path.join(REPOSITORY, "docs/ci-and-editors.md"), "utf8");
const ESLINT = "node_modules/eslint/bin/eslint.js";

const SWALLOW = "try { load(); } catch {}\n";
const SHADOWED = `try { load(); } catch (error) {
  if (error instanceof Error) retry();
  else if (error instanceof TypeError) stop();
  else throw error;
}\n`;
const BODY = `{ log.error("request failed", { error, attempt }); metrics.count("failures", 1); throw error; }`;
const REPEATED = `try { load(); } catch (error) ${BODY}\n`.repeat(3);

/** The code blocks under a heading. */
function samplesUnder(heading) {
  const section = PAGE.split(/^## /m).find((text) => text.startsWith(`${heading}\n`))!;
  return Array.from(section.matchAll(/^```\w+\n(.*?)^```/gms), ([, code]) => code);
}

function reportsOf(project) {
  const { stdout, stderr } = project.node(ESLINT, ".", "-f", "json");
  expect(stderr).toBe("");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${path.basename(filePath)} ${ruleId}`),
  );
}

test.each(["ESLint", "Settings"])("the config under %s works as pasted", (heading) => {
  const project = workspace({ "eslint.config.mjs": samplesUnder(heading)[0], "a.js": SHADOWED }, [
    "eslint",
  ]);
  expect(reportsOf(project)).toEqual(["a.js catchwise/no-shadowed-catch"]);
});

test("the config for TypeScript works as pasted, and with types", () => {
  const [config] = samplesUnder("TypeScript");
  const project = workspace(
    {
      "eslint.config.mjs": config,
      "tsconfig.json":
        '{ "compilerOptions": { "allowJs": true, "lib": ["es5"] }, "include": ["src"] }',
      "dist/a.js": SHADOWED,
      "src/a.ts": `const count: number = 1;\n${SHADOWED}`,
      "src/b.tsx": `const view: unknown = <p />;\n${SHADOWED}`,
      "src/c.jsx": `const view = <p />;\n${SHADOWED}`,
    },
    ["eslint", "typescript", "typescript-eslint"],
  );
  const expected = ["a.ts", "b.tsx", "c.jsx"].map((name) => `${name} catchwise/no-shadowed-catch`);
  expect(reportsOf(project)).toEqual(expected);
  project.write({
    "eslint.config.mjs": config.replace(".parser", "$&, parserOptions: { projectService: true }"),
  });
  expect(reportsOf(project)).toEqual(expected);
});

test("a large repository passes with its old reports, and fails on a new one", () => {
  const [config, script] = samplesUnder("A large repository");
  const project = workspace(
    { "eslint.config.mjs": config, "a.js": SWALLOW + SHADOWED, "b.js": REPEATED },
    ["eslint"],
  );
  const [record, check, prune] = Array.from(
    script.matchAll(/^npx eslint (.*?) +#/gm),
    ([, words]) =>
      () =>
        project.node(ESLINT, ...words.split(" "), "--max-warnings=0").status,
  );
  expect([check(), record(), check()]).toEqual([1, 0, 0]);
  project.write({ "a.js": SHADOWED });
  expect([check(), prune()]).toEqual([0, 0]);
  project.write({ "a.js": SWALLOW + SHADOWED });
  expect(check()).toBe(1);
});

test("the config for oxlint works as pasted", () => {
  const project = workspace(
    {
      ".oxlintrc.json": samplesUnder("oxlint")[0],
      "src/a.ts": `${SHADOWED}try { load(); } catch { throw new Error("No data"); }`,
    },
    ["oxlint"],
  );
  const { stdout } = project.node("node_modules/oxlint/bin/oxlint", "src", "-f", "json");
  expect(JSON.parse(stdout).diagnostics.map(({ code, severity }) => `${code} ${severity}`)).toEqual(
    expect.arrayContaining([
      "catchwise(no-shadowed-catch) error",
      "catchwise(no-lost-cause) warning",
    ]),
  );
});
