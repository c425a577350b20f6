import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { REPOSITORY } from "../package/install.ts";
import { exampleProject } from "./example-project.ts";

function exampleFiles() {
  return readdirSync(path.join(REPOSITORY, "docs/example"), {
    recursive: true,
    withFileTypes: true,
  })
    .filter((entry) => entry.isFile())
    .map((entry) => [entry.name, readFileSync(path.join(entry.parentPath, entry.name), "utf8")]);
}

test("the demo shows each fault and the migration, and leaves the example as it was", () => {
  const before = exampleFiles();
  const output = execFileSync("npm", ["run", "demo"], { cwd: REPOSITORY, encoding: "utf8" });
  expect([...new Set(output.match(/catchwise\/no-[\w-]+/g))].sort()).toEqual([
    "catchwise/no-duplicate-catch-body",
    "catchwise/no-duplicate-catch-branch",
    "catchwise/no-shadowed-catch",
    "catchwise/no-swallowed-error",
    "catchwise/no-unmatched-error",
  ]);
  expect(output).toContain("on([TooShortError, TooLongError, NotDigitsError]");
  expect(output).toContain("The output is the same before and after");
  expect(exampleFiles()).toEqual(before);
});

test("the key store gives the same answers written four ways", () => {
  const project = exampleProject();
  onTestFinished(project.remove);
  project.write({
    "compare.js": `
      import * as ways from "./four-ways.js";
      import { KeyStore } from "./src/key-store.js";
      const answers = Object.values(ways).map((way) => {
        const store = new KeyStore();
        return ["2468", "12", "1234567890", "12ab", "2468", null].map((key) => {
          try { return way(store, key); } catch (error) { return error.name; }
        });
      });
      console.log(JSON.stringify(answers));`,
  });
  const answers = ["stored", "invalid", "invalid", "invalid", "taken", "TypeError"];
  expect(JSON.parse(project.node("compare.js").stdout)).toEqual(Array(4).fill(answers));
});
