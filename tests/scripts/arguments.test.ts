import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { REPOSITORY } from "../../scripts/package/install.ts";

// A whole run takes too long for CI, but a wrong call still loads all of a script's modules.
test.each([
  ["corpus", "nothing is not in the corpus"],
  ["bench", "nothing is no section"],
  ["ecosystem", "nothing is not a folder"],
])("npm run %s loads, and names a wrong argument", (script, message) => {
  const { status, stderr } = spawnSync("npm", ["run", script, "nothing"], {
    cwd: REPOSITORY,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
