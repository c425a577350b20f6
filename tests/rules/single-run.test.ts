import { expect, it } from "vitest";
import { isSingleRun } from "../../rules/single-run.ts";

const ESLINT = "/app/node_modules/eslint/bin/eslint.js";

it.each([
  [[ESLINT]],
  [[ESLINT, "src", "--max-warnings", "0"]],
  [[ESLINT, "src/fix.js"]],
  [["/app/node_modules/.bin/eslint", "."]],
  [["/app/node_modules/.bin/oxlint", "."]],
  [["/app/node_modules/oxlint/bin/oxlint"]],
  [[String.raw`C:\app\node_modules\eslint\bin\eslint.js`, "."]],
])("takes %j for a single run", (words) => {
  expect(isSingleRun(["node", ...words])).toBe(true);
});

it.each([
  [[ESLINT, ".", "--fix"]],
  [[ESLINT, "--fix-dry-run", "."]],
  [[ESLINT, "--stdin"]],
  [[ESLINT, "--mcp"]],
  [["/app/node_modules/.bin/oxlint", "--lsp"]],
  [["/app/node_modules/.bin/eslint_d", "."]],
  [["/editor/server/eslintServer.js", "--node-ipc"]],
  [["/app/watch.js", ESLINT]],
  [[]],
])("expects that files may change under %j", (words) => {
  expect(isSingleRun(["node", ...words])).toBe(false);
});
