import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CLI, REPOSITORY } from "../../scripts/package/install.ts";
import { exampleProject } from "../../scripts/demo/example-project.ts";

function exampleFiles() {
  return readdirSync(path.join(REPOSITORY, "docs/example"), {
    recursive: true,
    withFileTypes: true,
  })
    .filter((entry) => entry.isFile())
    .map((entry) => [entry.name, readFileSync(path.join(entry.parentPath, entry.name), "utf8")]);
}

/** The contents of a page's code blocks in one language. */
function blocksOf(page, language) {
  const text = readFileSync(path.join(REPOSITORY, page), "utf8");
  const blocks = text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)\n\`\`\``, "gms"));
  return Array.from(blocks, ([, content]) => content);
}

test("the demo shows each fault and the migration, and leaves the example as it was", () => {
  const before = exampleFiles();
  const output = execFileSync("npm", ["run", "demo"], {
    cwd: REPOSITORY,
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1" },
  });
  expect(output.match(/^\w+(?=\[)|(?<=\[)catchwise\/[\w-]+/gm)).toEqual([
    ...["warning", "catchwise/no-duplicate-catch-branch"],
    ...["error", "catchwise/no-masked-error"],
    ...["error", "catchwise/no-bypassed-catch"],
  ]);
  expect(output).toContain("NotDigitsError (400)  src/key-store.js:15, through store");
  expect(output).toContain("{ status: 500, body: '1357 is not stored' }");
  expect(output).toContain("throws Error: The backup server is down");
  expect(output).toContain('+import { multiCatch, on } from "catchwise-runtime";');
  expect(output).toContain('on([TooShortError, TooLongError], () => "invalid")');
  expect(output).toContain("The output is the same before and after");
  expect(exampleFiles()).toEqual(before);
});

test("the docs show what check prints on the example", () => {
  const project = exampleProject();
  onTestFinished(project.remove);
  const [, first, second] = project.node(CLI, "check").stdout.split("\n\n");
  expect(blocksOf("README.md", "text")).toEqual([first]);
  // The page's first sample, of grouped reports, is from another project.
  const [, line, report] = blocksOf("docs/check.md", "text");
  expect(project.node(CLI, "check", "--format=concise").stdout.split("\n")).toContain(line);
  expect(report).toBe(second);
});

test("the docs show what throws prints on the example", () => {
  const project = exampleProject();
  onTestFinished(project.remove);
  project.write({ "src/sync.js": blocksOf("docs/throws.md", "js")[0] });
  const samples = ["README.md", "docs/throws.md"].flatMap((page) => blocksOf(page, "console"));
  expect(samples).not.toEqual([]);
  for (const sample of samples) {
    const [command, ...shown] = sample.split("\n");
    const words = command.replace("$ npx catchwise ", "").split(" ");
    expect(project.node(CLI, ...words).stdout.trimEnd()).toBe(shown.join("\n"));
  }
  const { stdout } = project.node(CLI, "throws", "src/handlers.js:5", "--format", "json");
  expect(JSON.parse(stdout.replaceAll(project.root, "/app"))).toEqual(
    JSON.parse(blocksOf("docs/throws.md", "json")[0]),
  );
});

test("the example's ESLint config makes the same three reports", () => {
  const project = exampleProject(["eslint"]);
  onTestFinished(project.remove);
  const { stdout } = project.node("node_modules/eslint/bin/eslint.js", ".");
  expect(stdout).toContain("3 problems (2 errors, 1 warning)");
});

test("the key store gives the same answers written four ways", () => {
  const project = exampleProject();
  onTestFinished(project.remove);
  project.write({
    "compare.js": `
      import * as ways from "./four-ways.js";
      import { keys } from "./src/key-store.js";
      const answers = Object.values(ways).map((way) => {
        keys.clear();
        return ["2468", "12", "1234567890", "12ab", "2468", null].map((key) => {
          try { return way(key); } catch (error) { return error.name; }
        });
      });
      console.log(JSON.stringify(answers));`,
  });
  const answers = ["stored", "invalid", "invalid", "invalid", "taken", "TypeError"];
  expect(JSON.parse(project.node("compare.js").stdout)).toEqual(Array(4).fill(answers));
});
