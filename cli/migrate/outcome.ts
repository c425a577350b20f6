import type { Form, SiteOutcome } from "../../src/rewrite/plan.ts";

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

export interface Run {
  readonly files: readonly FileOutcome[];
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
