import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import plugin from "../../rules/index.ts";
import { lintCase } from "../rules/harness.ts";

function samplesOn(page: string) {
  return Array.from(page.matchAll(/^```ts (wrong|right)\n(.*?)^```/gms), (match) => ({
    line: page.slice(0, match.index).split("\n").length,
    verdict: match[1],
    code: match[2],
  }));
}

describe.each(Object.entries(plugin.rules!))("the page of %s", (name, rule) => {
  const url = new URL(rule.meta!.docs!.url!);
  const samples = existsSync(url) ? samplesOn(readFileSync(url, "utf8")) : [];

  it("is where the rule links to, and has wrong and right samples", () => {
    expect(url.href).toBe(new URL(`../../docs/rules/${name}.md`, import.meta.url).href);
    expect(new Set(samples.map(({ verdict }) => verdict))).toEqual(new Set(["wrong", "right"]));
  });

  it.each(samples)("has a $verdict sample on line $line", ({ verdict, code }) => {
    expect(lintCase(rule, { code }).reports.length > 0 ? "wrong" : "right").toBe(verdict);
  });
});
