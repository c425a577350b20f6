import { readFileSync } from "node:fs";

/** The samples that a rule's page marks as wrong or right. */
export function ruleSamplesOf(rule: string) {
  const page = readFileSync(new URL(`../../docs/rules/${rule}.md`, import.meta.url), "utf8");
  return Array.from(page.matchAll(/^```ts (wrong|right)\n(.*?)^```/gms), (match) => ({
    line: page.slice(0, match.index).split("\n").length,
    verdict: match[1],
    code: match[2],
  }));
}
