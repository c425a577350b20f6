import { describe, expect, it } from "vitest";
import plugin from "../../rules/index.ts";
import { lintCase } from "../rules/harness.ts";
import { ruleSamplesOf } from "./rule-pages.ts";

describe.each(Object.entries(plugin.rules!))("the page of %s", (name, rule) => {
  const url = new URL(rule.meta!.docs!.url!);
  const samples = ruleSamplesOf(name);

  it("is where the rule links to, and has wrong and right samples", () => {
    expect(url.href).toBe(new URL(`../../docs/rules/${name}.md`, import.meta.url).href);
    expect(new Set(samples.map(({ verdict }) => verdict))).toEqual(new Set(["wrong", "right"]));
  });

  it.each(samples)("has a $verdict sample on line $line", ({ verdict, code }) => {
    expect(lintCase(rule, { code }).reports.length > 0 ? "wrong" : "right").toBe(verdict);
  });
});
