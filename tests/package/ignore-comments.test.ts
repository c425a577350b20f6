import { expect, test } from "vitest";
import { checked, ERROR } from "../cli/check/project.ts";
import { SITE, workspace } from "../cli/workspace.ts";

const above = (text, code, comment) =>
  text.replace(new RegExp(`^ *(?=.*${code})`, "m"), (margin) => `${margin}${comment}\n${margin}`);

const FAULTS = {
  "src/ignored.js": above(ERROR, "try", "// catchwise-ignore no-bypassed-catch -- On purpose."),
  "src/stacked.js": above(ERROR, "try", "/* catchwise-ignore */\n// @ts-expect-error"),
  "src/other-rule.js": above(ERROR, "try", "// catchwise-ignore no-lost-cause"),
  "src/site.js": above(SITE, "try", "// catchwise-ignore prefer-multi-catch"),
};

const CONFIG = `import catchwise from "catchwise/eslint";
export default [catchwise.configs.recommended, { rules: { "catchwise/prefer-multi-catch": "error" } }];`;

test.each(["eslint8", "eslint9", "eslint"])("%s heeds it, with --fix too", (eslint) => {
  const project = workspace({ ...FAULTS, "eslint.config.js": CONFIG }, { eslint } as any);
  const run = project.node("node_modules/eslint/bin/eslint.js", "src", "--fix", "-f", "json");
  const reported = JSON.parse(run.stdout).filter(({ messages }) => messages.length > 0);
  expect(reported.map(({ filePath }) => filePath)).toEqual([project.at("src/other-rule.js")]);
  expect(project.read("src/site.js")).toBe(FAULTS["src/site.js"]);
});

test("oxlint heeds it", () => {
  const config = JSON.stringify({
    extends: ["./node_modules/catchwise/oxlint/recommended.json"],
    categories: { correctness: "off" },
    rules: { "catchwise/prefer-multi-catch": "error" },
  });
  const project = workspace({ ...FAULTS, ".oxlintrc.json": config }, ["oxlint"]);
  const { stdout } = project.node("node_modules/oxlint/bin/oxlint", "src", "-f", "json");
  expect(JSON.parse(stdout).diagnostics.map(({ filename, code }) => [filename, code])).toEqual([
    ["src/other-rule.js", "catchwise(no-bypassed-catch)"],
  ]);
});

test("check heeds it and oxlint-disable, and takes it for no other rule's reason", () => {
  const { reports } = checked({
    ...FAULTS,
    "src/oxlint.js": above(ERROR, "try", "// oxlint-disable-next-line catchwise/no-bypassed-catch"),
    "src/page.vue": `<script>\n${FAULTS["src/ignored.js"]}</script>`,
    "src/swallows.js": "// catchwise-ignore no-lost-cause -- Ignore it.\ntry { load(); } catch {}",
  });
  expect(reports()).toEqual([
    "src/other-rule.js:3:29 no-bypassed-catch",
    "src/swallows.js:2:17 no-swallowed-error",
  ]);
});

test("it takes a handler out of its family", () => {
  const steps = 'logger.error("failed", { error, attempt }); metrics.count("failures", 1); ';
  const handler = `try { load(); } catch (error) { ${steps.repeat(4)}throw error; }`;
  const { results } = checked({
    "a.js": `// catchwise-ignore no-duplicate-catch-body\n${handler}`,
    "b.js": handler,
    "c.js": handler,
  });
  const [family] = results().flatMap(({ messages }) => messages);
  expect(family.places.map(({ filePath }) => filePath.slice(-4))).toEqual(["b.js", "c.js"]);
});

test("migrate and the transforms skip a site under it", () => {
  const files = {
    "src/a.js": FAULTS["src/site.js"],
    "src/b.js": above(SITE, "RangeError", "// catchwise-ignore"),
    "src/c.js": above(SITE, "try", "// oxlint-disable-next-line catchwise/prefer-multi-catch"),
  };
  const project = workspace(files, ["jscodeshift"]);
  expect(project.report("src", "--dry").summary.skipped).toEqual({ disabled: 3 });
  const { stdout } = project.node(
    "node_modules/jscodeshift/bin/jscodeshift.js",
    ...["-t", "node_modules/catchwise/codemods/result.cjs", "src", "--run-in-band"],
  );
  expect(stdout.match(/skipped \(disabled\)/g)).toHaveLength(3);
});

test("a rewrite keeps it above its line, or is skipped", () => {
  const comment = "// catchwise-ignore no-lost-cause -- A long\n// reason.";
  const inBlock = SITE.replace('return "range";', '{\n      throw new Error("range");\n    }');
  const project = workspace({
    "branch.js": above(inBlock, "throw new", comment),
    "catch.js": above(SITE, "catch", comment),
    "test.js": above(SITE, "RangeError", comment),
    "try.js": above(SITE, "try", comment),
  });
  const { summary } = project.report("--force", "--all");
  expect(summary.skipped).toEqual({ "directive-comment": 1 });
  // A table leaves the `try` and the `catch` where they are.
  expect(project.read("try.js")).toMatch(/reason.\n *try \{[^]*matchError/);
  expect(project.read("catch.js")).toMatch(/reason.\n *\} catch [^]*matchError/);
  expect(project.read("branch.js")).toMatch(
    /multiCatch[^]*A long\s+\/\/ reason.\n *throw new Error/,
  );
});
