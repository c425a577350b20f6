import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { shareMemoryWithParser } from "../../src/syntax/oxc.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { describeScopes, scopesByLibrary, unlinkedNodes } from "./scope-oracle.ts";
import { SCOPE_SAMPLES } from "./scope-samples.ts";

function parsed(name, text) {
  const result = parseSource(name, text);
  if (result.kind === "failed") throw new Error(`${name} ${result.cause}`);
  return result.file;
}

function expectSameAsLibrary(name, text) {
  const { ast, scopes } = parsed(name, text);
  expect(unlinkedNodes(ast), name).toEqual([]);
  expect(describeScopes(scopes, ast), name).toEqual(describeScopes(scopesByLibrary(ast), ast));
}

describe("scopes are those of typescript-eslint", () => {
  test.each(Object.entries(SCOPE_SAMPLES))("in %s", expectSameAsLibrary);

  test.each(["src/syntax", "src/runtime", "src/project", "cli"])("in %s/", (folder) => {
    const root = path.join(import.meta.dirname, "../..", folder);
    const names = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".ts"));
    expect(names).not.toEqual([]);
    for (const name of names) {
      expectSameAsLibrary(name, readFileSync(path.join(root, name), "utf8"));
    }
  });

  test("in trees that are read from shared memory", () => {
    shareMemoryWithParser();
    for (const [name, text] of Object.entries(SCOPE_SAMPLES)) expectSameAsLibrary(name, text);
  });
});

describe("where typescript-eslint misses a use or mistakes its kind", () => {
  test.each([
    ["let a; (a as unknown as string) = b;", "write"],
    ["let a; (a satisfies string) = b;", "write"],
    ["class a {} [b as a] = c;", "read"],
    ["type a = unknown; try {} catch (error: a) {}", "read"],
  ])("%s", (text, access) => {
    const { ast, scopes } = parsed("a.ts", text);
    const { references } = scopes.acquire(ast, true).set.get("a");
    expect(references.map((use) => (use.isWrite() ? "write" : "read"))).toEqual([access]);
  });
});
