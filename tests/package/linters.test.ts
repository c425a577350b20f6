import path from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import plugin from "../../rules/index.ts";
import { installedProject, type Project } from "../../scripts/package/install.ts";

const REPEATED = `${'logger.error("request failed", { error, attempt }); metrics.count("failures", 1); '.repeat(3)}throw error;`;
const inCatch = (body) =>
  `import { Disk, Net, Timeout } from "../errors.js";\nexport function run() {\n  try { return load(); } catch (error) {\n    ${body}\n  }\n}\n`;

/** One file for each rule, which that rule reports. */
const FAULTS = {
  "no-broken-handler": inCatch("throw new Error(error.response.data, { cause: error });"),
  "no-bypassed-catch": `import { save } from "../errors.js";\nexport function run() { try { return save(); } catch (error) { return recover(error); } }`,
  "no-duplicate-catch-body": `try { one(); } catch (error) { ${REPEATED} }\ntry { two(); } catch (error) { ${REPEATED} }`,
  "no-duplicate-catch-branch": inCatch(
    "if (error instanceof Net) return 1;\n    if (error instanceof Disk) return 1;\n    throw error;",
  ),
  "no-ignored-result": `import { runCatching } from "catchwise";\nrunCatching(load);`,
  "no-lost-cause": inCatch(`throw new Error("No data");`),
  "no-lost-details": inCatch("console.error(JSON.stringify(error));\n    throw error;"),
  "no-masked-error": `import { redirect } from "next/navigation";\nexport function run() { try { redirect("/"); } catch (error) { return { failed: error.message }; } }`,
  "no-missing-await": `import { save } from "../errors.js";\nexport async function run() { if (!save()) stop(); }`,
  "no-shadowed-catch": inCatch(
    "if (error instanceof Net) return 1;\n    if (error instanceof Timeout) return 2;\n    throw error;",
  ),
  "no-swallowed-assertion": `it("rejects", () => { try { parse(""); } catch (error) { expect(error.message).toBe("empty"); } });`,
  "no-swallowed-error": "try { load(); } catch {}",
  "no-unmatched-error": inCatch("if (error instanceof Net) retry();"),
  "prefer-multi-catch": inCatch(
    "if (error instanceof Net) return retry();\n    if (error instanceof Disk) return null;\n    throw error;",
  ),
};
const ERRORS = `export class Net extends Error {}\nexport class Timeout extends Net {}\nexport class Disk extends Error {}\nexport async function save() {}\n`;
const FILES = {
  "errors.js": ERRORS,
  ...Object.fromEntries(Object.entries(FAULTS).map(([rule, code]) => [`src/${rule}.js`, code])),
};
const RECOMMENDED = Object.keys(plugin.configs.recommended.rules!)
  .map((rule) => rule.replace("catchwise/", ""))
  .sort();

const ESM_CONFIG = `import catchwise from "catchwise/eslint";\nimport { defineConfig } from "eslint/config";\nexport default defineConfig([catchwise.configs.recommended]);\n`;
const CONFIGS = {
  "eslint.config.js": ESM_CONFIG,
  "eslint.config.cjs": `module.exports = [require("catchwise/eslint").configs.recommended];\n`,
  "eslint.config.ts": `${ESM_CONFIG}export const byHand = defineConfig([{ plugins: { catchwise }, extends: ["catchwise/strict"] }]);\n`,
};

describe.each([
  ["ESLint 9", "eslint9"],
  ["ESLint 10", "eslint"],
])("%s", (_, eslint) => {
  let project: Project;
  beforeAll(() => {
    project = installedProject({ ...FILES, ...CONFIGS }, { eslint, typescript: "typescript" });
  });
  afterAll(() => project.remove());

  /** The rules that report the file of their name. */
  function reportingRules(...flags) {
    const run = project.node("node_modules/eslint/bin/eslint.js", "src", "-f", "json", ...flags);
    expect(run.status, run.stderr).toBe(1);
    return JSON.parse(run.stdout)
      .flatMap(({ filePath, messages }) =>
        messages
          .map(({ ruleId }) => ruleId?.replace("catchwise/", ""))
          .filter((rule) => filePath.endsWith(`${rule}.js`))
          .slice(0, 1),
      )
      .sort();
  }

  it.each(Object.keys(CONFIGS))("reports every fault from %s", (config) => {
    expect(reportingRules("--config", config)).toEqual(RECOMMENDED);
  });

  it("type-checks eslint.config.ts", () => {
    const flags = "--noEmit --strict --skipLibCheck --module nodenext eslint.config.ts".split(" ");
    const run = project.node("node_modules/typescript/bin/tsc", ...flags);
    expect([run.stdout, run.status]).toEqual(["", 0]);
  });

  it("reports the same with --concurrency", () => {
    expect(reportingRules("--concurrency", "2")).toEqual(RECOMMENDED);
  });

  it("keeps reports with --cache, even after an imported class has changed", () => {
    expect(reportingRules("--cache")).toEqual(RECOMMENDED);
    project.write({ "errors.js": ERRORS.replace("extends Net", "extends Error") });
    try {
      expect(reportingRules("--cache")).toEqual(RECOMMENDED);
      expect(reportingRules()).toEqual(RECOMMENDED.filter((rule) => rule !== "no-shadowed-catch"));
    } finally {
      project.write({ "errors.js": ERRORS });
    }
  });
});

/** Each report as "file line rule severity". */
function eslintReports(project, config) {
  const run = project.node("node_modules/eslint/bin/eslint.js", "src", "-f", "json", "-c", config);
  expect(run.status, run.stderr).toBe(1);
  return JSON.parse(run.stdout)
    .flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, ruleId, severity }) => `${path.basename(filePath)} ${line} ${ruleId} ${severity}`,
      ),
    )
    .sort();
}

describe.each(["recommended", "strict"])("%s gives the reports of ESLint 10", (name) => {
  const config = "eslint.config.js";
  const files = {
    ...FILES,
    "src/explained.js": "try { load(); } catch { /* The cache is optional. */ }",
    [config]: `import catchwise from "catchwise/eslint";\nexport default [catchwise.configs.${name}];`,
    ".oxlintrc.json": JSON.stringify({
      extends: [`./node_modules/catchwise/oxlint/${name}.json`],
      categories: { correctness: "off" },
    }),
  };
  let project: Project;
  let expected: string[];
  beforeAll(() => {
    project = installedProject(files, ["eslint", "oxlint"]);
    expected = eslintReports(project, config);
    expect(expected.some((report) => report.startsWith("explained"))).toBe(name === "strict");
  });
  afterAll(() => project.remove());

  it("under ESLint 8.57", () => {
    const old = installedProject(files, { eslint: "eslint8" });
    onTestFinished(old.remove);
    expect(eslintReports(old, config)).toEqual(expected);
  });

  it("under oxlint, from the file that the package ships", () => {
    const { stdout } = project.node("node_modules/oxlint/bin/oxlint", "src", "-f", "json");
    const reports = JSON.parse(stdout).diagnostics.map(({ filename, labels, code, severity }) =>
      [
        path.basename(filename),
        labels[0].span.line,
        code.replace(/\((.*)\)/, "/$1"),
        severity === "error" ? 2 : 1,
      ].join(" "),
    );
    expect(reports.sort()).toEqual(expected);
    const shipped = JSON.parse(project.read(`node_modules/catchwise/oxlint/${name}.json`));
    expect(shipped.rules).toEqual(plugin.configs[name].rules);
  });
});

describe("oxlint", () => {
  const names = Object.keys(plugin.rules!).sort();
  let project: Project;
  beforeAll(() => {
    const config = {
      jsPlugins: ["catchwise/eslint"],
      categories: { correctness: "off" },
      rules: Object.fromEntries(names.map((rule) => [`catchwise/${rule}`, "error"])),
    };
    const typed = Object.entries(FAULTS).map(([rule, code]) => [`typed/${rule}.ts`, code]);
    project = installedProject(
      { ...FILES, ...Object.fromEntries(typed), ".oxlintrc.json": JSON.stringify(config) },
      ["oxlint"],
    );
  });
  afterAll(() => project.remove());

  const oxlint = (...flags) => project.node("node_modules/oxlint/bin/oxlint", ...flags);

  it.each(["src", "typed"])("runs every rule on the files in %s", (folder) => {
    const { diagnostics } = JSON.parse(oxlint(folder, "-f", "json").stdout);
    expect(diagnostics.filter(({ code }) => !code)).toEqual([]);
    const reporting = names.filter((rule) =>
      diagnostics.some(
        ({ code, filename }) => code === `catchwise(${rule})` && filename.includes(rule),
      ),
    );
    expect(reporting).toEqual(names);
  });

  it("applies an autofix", () => {
    project.write({
      "fixed/main.js":
        "const isBad = (error) => error instanceof URIError ? 1 : error instanceof TypeError ? 1 : 0;",
    });
    oxlint("fixed", "--fix");
    expect(project.read("fixed/main.js")).toContain(
      "URIError || error instanceof TypeError ? 1 : 0",
    );
  });
});
