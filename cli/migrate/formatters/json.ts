import type { SiteOutcome } from "../../../src/rewrite/plan.ts";
import { displayPath } from "../../paths.ts";
import { printableJson } from "../../terminal.ts";
import type { MigrateCommand } from "../arguments.ts";
import { diffOf } from "./diff.ts";
import { isChange, summaryOf, type FileOutcome, type Run, type Summary } from "../outcome.ts";

export interface JsonReport {
  readonly summary: Summary;
  /** Only the files that have a site or failed. */
  readonly files: readonly {
    readonly path: string;
    readonly status: FileOutcome["status"];
    readonly sites: readonly SiteOutcome[];
    readonly cause?: string;
    readonly diff?: string;
  }[];
  readonly passedOver: Run["passedOver"];
  readonly types?: Run["types"];
  readonly warnings: readonly string[];
  readonly refusal?: string;
}

export function jsonReport(run: Run, { mode }: MigrateCommand): string {
  const files = run.files
    .filter((file) => file.status !== "unchanged" || file.sites.length > 0)
    .map((file) => ({
      path: displayPath(file.path),
      status: file.status,
      sites: file.sites,
      cause: file.status === "failed" ? file.cause : undefined,
      diff: mode !== "write" && isChange(file) ? diffOf(file) : undefined,
    }));
  const { passedOver, types, warnings, refusal } = run;
  const report: JsonReport = {
    summary: summaryOf(run),
    files,
    passedOver,
    types,
    warnings,
    refusal,
  };
  return printableJson(report, 2);
}
