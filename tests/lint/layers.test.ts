import { ESLint } from "eslint";
import path from "node:path";
import { expect, it } from "vitest";
import { REPOSITORY } from "../../scripts/package/install.ts";

const linter = new ESLint({ cwd: REPOSITORY });

async function rulesBrokenBy(file: string, specifier: string) {
  const code = `export type { Thing } from "${specifier}";\n`;
  const [{ messages }] = await linter.lintText(code, { filePath: path.join(REPOSITORY, file) });
  return messages.map(({ ruleId }) => ruleId);
}

it.each([
  ["src/runtime/new.ts", "../syntax/ast.ts"],
  ["src/syntax/new.ts", "../project/follow.ts"],
  ["src/project/summary/new.ts", "../../analysis/conventions.ts"],
  ["src/analysis/handlers/new.ts", "../../rewrite/edits.ts"],
  ["src/rewrite/new.ts", "../../rules/index.ts"],
  ["rules/no-lost-cause/new.ts", "../no-shadowed-catch/reorder.ts"],
  ["rules/no-lost-cause/new.ts", "../../codemods/transform.ts"],
  ["codemods/new.ts", "../cli/paths.ts"],
  ["cli/new.ts", "../src/runtime/index.ts"],
  ["cli/check/new.ts", "../../scripts/corpus/tally.ts"],
  ["src/graph/new.ts", "../../scripts/corpus/tally.ts"],
])("keeps %s from importing %s", async (file, specifier) => {
  expect(await rulesBrokenBy(file, specifier)).toEqual(["no-restricted-imports"]);
});

it("allows an import from an earlier layer", async () => {
  expect(await rulesBrokenBy("cli/new.ts", "../rules/index.ts")).toEqual([]);
});

it("refuses a circle, even one of types", async () => {
  expect(await rulesBrokenBy("src/syntax/ast.ts", "./bindings.ts")).toEqual([
    "local/no-import-circle",
  ]);
});
