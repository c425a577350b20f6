import { Linter } from "eslint";
import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import plugin from "../../rules/index.ts";

const { recommended, strict } = plugin.configs;
const names = Object.keys(plugin.rules!);

function rulesReporting(code: string, ...configs: Linter.Config[]) {
  return new Linter().verify(code, configs).map(({ ruleId }) => ruleId);
}

function namesMissingFrom(config: Linter.Config) {
  return [...new Set([...names, "prefer-multi-catch"])].filter(
    (name) => !(`catchwise/${name}` in config.rules!),
  );
}

describe("the plugin", () => {
  it("names itself and its version", () => {
    const { version } = manifest;
    expect(plugin.meta).toEqual({ name: "catchwise", namespace: "catchwise", version });
  });

  it("registers every rule folder", () => {
    const files = readdirSync(new URL("../../rules", import.meta.url));
    expect(names).toEqual(files.filter((file) => /^(?:no|prefer)-/.test(file)));
  });

  it("leaves the opt-in rules out of its configs", () => {
    expect(namesMissingFrom(recommended)).toEqual(["no-lost-cause", "prefer-multi-catch"]);
    expect(namesMissingFrom(strict)).toEqual(["prefer-multi-catch"]);
  });

  it("is stricter under strict, which combines with recommended", () => {
    const code = "try { run(); } catch { /* Optional. */ }";
    expect(rulesReporting(code, recommended)).toEqual([]);
    expect(rulesReporting(code, recommended, strict)).toEqual(["catchwise/no-swallowed-error"]);
  });

  it.each([
    ["no-unmatched-error", "try { run(); } catch (e) { if (e instanceof Net) retry(); else {} }"],
    ["no-swallowed-assertion", 'it("fails", () => { try { run(); assert.fail(); } catch {} });'],
  ])("gives one fault one report, by %s", (name, code) => {
    expect(rulesReporting(code, strict)).toEqual([`catchwise/${name}`]);
  });
});

it.each([
  ["./errors.ts", 'settings.catchwise must be an object, not "./errors.ts"'],
  [{ importfrom: "./errors.ts" }, 'unknown key, "importfrom"'],
  [{ importFrom: ["./errors.ts"] }, "importFrom must be a module name or a path"],
  [{ loggers: "audit" }, "loggers must be an array of function names"],
  [{ assertions: ["check()"] }, "assertions must be an array of function names"],
])("refuses %j as settings.catchwise", (catchwise, problem) => {
  expect(() => rulesReporting("", recommended, { settings: { catchwise } })).toThrow(problem);
});
