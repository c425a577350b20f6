import { diffArrays } from "diff";
import { surplus } from "../corpus/tally.ts";
import { FITTING_RULES, type Fault, type Lines } from "./faults.ts";

export interface Report {
  readonly rule: string;
  readonly messageId: string | undefined;
  readonly line: number;
}

export interface Linted {
  readonly text: string;
  readonly reports: readonly Report[];
  /** The file holds Flow syntax, which the parser rejects. */
  readonly isUnread?: boolean;
}

export type Verdict =
  | { readonly kind: "found"; readonly rules: readonly string[] }
  /** Reported, but just the same after the fix. */
  | { readonly kind: "stays" }
  | { readonly kind: "silent" }
  | { readonly kind: "unread" };

/** What lies, after a change, between the unchanged lines on either side of a range. */
function linesAfter(before: string, after: string, [first, last]: Lines): Lines {
  const trimmed = (text: string) => text.split("\n").map((line) => line.trim());
  let oldLine = 0;
  let newLine = 0;
  let start = 1;
  for (const { added, removed, count } of diffArrays(trimmed(before), trimmed(after))) {
    for (let step = 0; step < count; step++) {
      if (!added) oldLine++;
      if (!removed) newLine++;
      if (added || removed) continue;
      if (oldLine < first) start = newLine + 1;
      if (oldLine > last) return [start, newLine - 1];
    }
  }
  return [start, newLine];
}

/** A fault is found by a fitting report in its range that the fix takes away. */
export function verdictOn(
  fault: Pick<Fault, "kind" | "lines">,
  before: Linted,
  after: Linted,
): Verdict {
  if (before.isUnread || after.isUnread) return { kind: "unread" };
  const fitting = ({ reports }: Linted, [first, last]: Lines) =>
    reports.filter(
      ({ rule, line }) => first <= line && line <= last && FITTING_RULES[fault.kind].includes(rule),
    );
  const keyOf = ({ rule, messageId }: Report) => `${rule} ${messageId}`;

  const earlier = fitting(before, fault.lines);
  if (earlier.length === 0) return { kind: "silent" };
  const later = fitting(after, linesAfter(before.text, after.text, fault.lines));
  const gone = surplus(earlier.map(keyOf), later.map(keyOf));
  const rules = earlier.filter((report) => gone.includes(keyOf(report))).map(({ rule }) => rule);
  return rules.length > 0 ? { kind: "found", rules: [...new Set(rules)] } : { kind: "stays" };
}
