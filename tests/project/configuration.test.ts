import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { parseSource } from "../../src/syntax/parse.ts";
import { isStrictAbout, isTypeChecked } from "../../src/project/configuration.ts";

function fileAmong(configs: Record<string, unknown>, name = "src/main.ts", text = "") {
  const root = mkdtempSync(path.join(tmpdir(), "catchwise-project-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(path.join(root, "src"));
  for (const [config, content] of Object.entries(configs)) {
    writeFileSync(path.join(root, config), JSON.stringify(content));
  }
  const parsed = parseSource(path.join(root, name), text);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  return parsed.file;
}

const strict = { compilerOptions: { strict: true } };

it.each([
  ["no tsconfig", {}, undefined],
  ["a strict one", { "tsconfig.json": strict }, true],
  [
    "an exception to strict",
    { "tsconfig.json": { compilerOptions: { strict: true, useUnknownInCatchVariables: false } } },
    false,
  ],
  ["a strict base", { "tsconfig.json": { extends: "./base.json" }, "base.json": strict }, true],
  ["a missing base", { "tsconfig.json": { extends: "./base.json" } }, false],
  [
    "a strict project that it refers to",
    {
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { ...strict, include: ["src"] },
    },
    true,
  ],
])("reads the type of a caught error from %s", (_, configs, expected) => {
  expect(isStrictAbout(fileAmong(configs), "useUnknownInCatchVariables")).toBe(expected);
});

it.each([
  ["src/a.ts", "", {}, true],
  ["src/a.ts", "// @ts-nocheck", {}, false],
  ["src/a.js", "", {}, false],
  ["src/a.js", "// @ts-check", {}, true],
  ["src/a.js", "", { checkJs: true }, true],
])("knows whether %s with %j under %j is type-checked", (name, text, compilerOptions, expected) => {
  expect(isTypeChecked(fileAmong({ "tsconfig.json": { compilerOptions } }, name, text))).toBe(
    expected,
  );
});
