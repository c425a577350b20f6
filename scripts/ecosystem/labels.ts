import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../input-error.ts";
import { nameOf, type Pin } from "./clones.ts";
import { byPlace, nameOfSubject, type Subject } from "./reports.ts";

const VERDICTS = ["bug", "worth", "noise", "false"] as const;

export interface Label extends Subject {
  readonly verdict: (typeof VERDICTS)[number];
  readonly reason: string;
}

/** By the name of their subject. */
export type Labels = ReadonlyMap<string, Label>;

type Entry = Readonly<Record<string, unknown>>;

/** Goes out with each entry of a sample, to show whether a labeller changed its place or message. */
export function checksumOf(subject: Subject): string {
  return createHash("sha256").update(nameOfSubject(subject)).digest("hex").slice(0, 12);
}

function entriesIn(file: string): Entry[] {
  let entries: unknown;
  try {
    entries = JSON.parse(fs.readFileSync(file, "utf8"));
  } catch (error) {
    throw new InputError(`Cannot read ${file}: ${(error as Error).message}`, { cause: error });
  }
  if (!Array.isArray(entries)) throw new InputError(`${file} must hold a list of labels.`);
  return entries.map((entry) => Object(entry));
}

function isOneLine(value: unknown): value is string {
  return typeof value === "string" && value.trim() !== "" && !/[\r\n]/.test(value);
}

function isInRepository(file: unknown): boolean {
  return isOneLine(file) && file === path.posix.normalize(file) && !/^(?:\.\.)?\/|\\/.test(file);
}

function problemsOf(entry: Entry, pins: readonly Pin[]): string[] {
  const { repository, file, line, rule, messageId, verdict, reason, checksum } = entry;
  const isName = (value: unknown): boolean => isOneLine(value) && /^[\w-]+$/.test(value);
  const checks: [boolean, string][] = [
    [pins.some((pin) => nameOf(pin) === repository), "repository must name a pinned repository"],
    [isInRepository(file), "file must be a path from the repository's root"],
    [Number.isInteger(line) && Number(line) > 0, "line must be a whole number from 1 up"],
    [isName(rule), "rule must be a rule's name, without catchwise/"],
    [isName(messageId), "messageId must be a message's id"],
    [VERDICTS.some((known) => known === verdict), `verdict must be one of ${VERDICTS.join(", ")}`],
    [isOneLine(reason), "reason must be one line of text"],
    [
      checksum === undefined || checksum === checksumOf(entry as unknown as Subject),
      "its place or message id is not the one that was sampled",
    ],
  ];
  return checks.filter(([holds]) => !holds).map(([, problem]) => problem);
}

/** Other fields are dropped: a report's message quotes code, which the store must not hold. */
function labelOf(entry: Entry): Label {
  const { repository, file, line, rule, messageId, verdict, reason } = entry as unknown as Label;
  return { repository, file, line, rule, messageId, verdict, reason: reason.trim() };
}

/** The known labels and those of a file, whose faults are all named at once. */
function withLabelsFrom(
  file: string,
  known: Labels,
  pins: readonly Pin[],
): { labels: Labels; blank: number } {
  const labels = new Map(known);
  const problems: string[] = [];
  let blank = 0;
  for (const [index, entry] of entriesIn(file).entries()) {
    if (entry.verdict === "" && entry.reason === "") {
      blank++;
      continue;
    }
    const found = problemsOf(entry, pins);
    if (found.length === 0) {
      const label = labelOf(entry);
      const name = nameOfSubject(label);
      const earlier = labels.get(name)?.verdict;
      if (earlier === undefined) labels.set(name, label);
      else if (earlier !== label.verdict) found.push(`${name} is already labelled ${earlier}`);
    }
    problems.push(...found.map((problem) => `  Entry ${index + 1}: ${problem}.`));
  }
  if (problems.length > 0)
    throw new InputError([`${file} has invalid labels:`, ...problems].join("\n"));
  return { labels, blank };
}

export function readLabels(store: string, pins: readonly Pin[]): Labels {
  return withLabelsFrom(store, new Map(), pins).labels;
}

/** Adds all of a file's labels or none, and never changes a stored verdict. */
export function mergeLabels(
  store: string,
  file: string,
  pins: readonly Pin[],
): { added: number; blank: number } {
  const stored = readLabels(store, pins);
  const { labels, blank } = withLabelsFrom(file, stored, pins);
  // One label a line, in order, keeps diffs small.
  const lines = [...labels.values()].sort(byPlace).map((label) => `\n  ${JSON.stringify(label)}`);
  if (labels.size > stored.size) fs.writeFileSync(store, `[${lines.join(",")}\n]\n`);
  return { added: labels.size - stored.size, blank };
}
