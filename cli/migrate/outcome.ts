import type { Form, SiteOutcome } from "../../src/rewrite/plan.ts";
import { displayPath } from "../paths.ts";

interface Visited {
  /** Absolute, with links resolved. */
  readonly path: string;
  readonly sites: readonly SiteOutcome[];
}

export interface Change extends Visited {
  readonly status: "would-rewrite" | "rewritten";
  readonly before: Buffer;
  readonly after: Buffer;
}

export interface Failure extends Visited {
  readonly status: "failed";
  readonly cause: string;
}

export type FileOutcome = Change | Failure | (Visited & { readonly status: "unchanged" });

export function isChange(outcome: FileOutcome): outcome is Change {
  return outcome.status === "would-rewrite" || outcome.status === "rewritten";
}

export function failureOf(path: string, cause: string): Failure {
  return { status: "failed", path, sites: [], cause };
}

export function typeErrorsIn({ sites }: Visited): Extract<SiteOutcome, { kind: "skipped" }>[] {
  return sites
    .filter((site) => site.kind === "skipped")
    .filter(({ reason }) => reason === "type-error");
}

const NAMED_FILES = 5;

/** The first few, for a message. */
export function namesOf(files: readonly string[]): string {
  const names = files.slice(0, NAMED_FILES).map(displayPath).join(", ");
  return files.length > NAMED_FILES ? `${names} and ${files.length - NAMED_FILES} more` : names;
}

export interface TypeReport {
  /** The tsconfig files that were compiled, from the working folder. */
  readonly projects: readonly string[];
  /** How many rewritten files the compiler was proved to check. */
  readonly checkedFiles: number;
}

export interface Run {
  readonly files: readonly FileOutcome[];
  /** How many files are not among `files`, by kind. */
  readonly passedOver: Readonly<Record<"components" | "minified" | "generated", number>>;
  /** Absent if no check of types was tried. */
  readonly types?: TypeReport;
  readonly warnings: readonly string[];
  /** Why nothing was written, when that was asked for. */
  readonly refusal?: string;
}

export interface Summary {
  readonly files: number;
  readonly changedFiles: number;
  readonly failedFiles: number;
  readonly rewritten: Record<Form, number>;
  readonly skipped: Record<string, number>;
  readonly belowMinimum: number;
}

export function summaryOf({ files }: Run): Summary {
  const rewritten = { "multi-catch": 0, result: 0, "match-error": 0 };
  const skipped: Record<string, number> = {};
  let belowMinimum = 0;
  for (const site of files.flatMap((file) => file.sites)) {
    if (site.kind === "rewritten") rewritten[site.form]++;
    else if (site.kind === "skipped") skipped[site.reason] = (skipped[site.reason] ?? 0) + 1;
    else belowMinimum++;
  }
  return {
    files: files.length,
    changedFiles: files.filter(isChange).length,
    failedFiles: files.filter((file) => file.status === "failed").length,
    rewritten,
    skipped: Object.fromEntries(Object.entries(skipped).sort(([, a], [, b]) => b - a)),
    belowMinimum,
  };
}
