import { groupedBy } from "../../cli/check/outcome.ts";
import type { Findings } from "./builds.ts";
import type { Labels } from "./labels.ts";
import { byPlace, byText, changesBetween, nameOfSubject, type Report } from "./reports.ts";

type Change = Report & { readonly sign: "+" | "-" | "~" };

function countsOf(changes: readonly Change[]): string {
  const count = (wanted: Change["sign"]): number =>
    changes.filter(({ sign }) => sign === wanted).length;
  const regraded = count("~") > 0 ? `, ${count("~")} changed level` : "";
  return `${count("+")} added, ${count("-")} removed${regraded}`;
}

function linesOf(change: Change, labels: Labels): string[] {
  const { sign, file, line, column, level, messageId, message } = change;
  const label = labels.get(nameOfSubject(change));
  const verdict = label ? ` [labelled ${label.verdict}]` : "";
  return [
    `    ${sign} ${file}:${line}:${column} ${level} ${messageId}${verdict}`,
    ...message.split("\n").map((text) => `        ${text}`),
  ];
}

/** A file that fails has no reports, which would otherwise look like a false positive fixed. */
function failuresOnlyIn(title: string, { failures }: Findings, other: Findings): string[] {
  return failures
    .filter((file) => !other.failures.includes(file))
    .map((file) => `Only ${title} fails on ${file}`);
}

/** The reports that differ between two builds, by rule and repository. */
export function comparisonOf(before: Findings, after: Findings, labels: Labels): string {
  const { added, removed, regraded } = changesBetween(before.reports, after.reports);
  const changes = [
    ...removed.map((report): Change => ({ ...report, sign: "-" })),
    ...added.map((report): Change => ({ ...report, sign: "+" })),
    ...regraded.map((report): Change => ({ ...report, sign: "~" })),
  ].sort((a, b) => byText(a.rule, b.rule) || byPlace(a, b));
  const byRule = [...groupedBy(changes, ({ rule }) => rule)].flatMap(([rule, ofRule]) => [
    `${rule}: ${countsOf(ofRule)}`,
    ...[...groupedBy(ofRule, ({ repository }) => repository)].flatMap(([repository, listed]) => [
      `  ${repository}: ${countsOf(listed)}`,
      ...listed.flatMap((change) => linesOf(change, labels)),
    ]),
    "",
  ]);
  return [
    ...byRule,
    ...failuresOnlyIn("this build", after, before),
    ...failuresOnlyIn("the other build", before, after),
    `In all: ${countsOf(changes)}`,
  ].join("\n");
}
