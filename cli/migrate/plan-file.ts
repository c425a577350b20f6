import { migrateSource } from "../../codemods/migrate-source.ts";
import { mentionsHandler } from "../../codemods/site-search.ts";
import type { RewriteOptions } from "../../src/rewrite/plan.ts";
import { shareMemoryWithParser } from "../../src/syntax/oxc.ts";
import type { FoundFile } from "../find-files.ts";
import type { MachineMade } from "../machine-made.ts";
import { readSource } from "../read-source.ts";
import type { Job } from "../worker-pool.ts";
import { failureOf, isChange, type FileOutcome } from "./outcome.ts";

/** Works out what would become of a file, and writes nothing. */
function planFile(
  { path, isNamed }: FoundFile,
  options: RewriteOptions,
): FileOutcome | MachineMade {
  const source = readSource({ path, isNamed }, mentionsHandler);
  if (source.kind === "failed") return failureOf(path, source.cause);
  if (source.kind === "passed-over") return source.reason;
  const untouched = { status: "unchanged", path, sites: [] } as const;
  if (source.kind !== "read") return untouched;
  const { bytes: before, text, fault } = source;

  const migration = migrateSource(path, text, options);
  if (migration.kind === "failed") {
    const { position, isFlow } = migration;
    return { ...failureOf(path, fault ?? migration.cause), ...(!fault && { position, isFlow }) };
  }
  const { sites } = migration;
  if (migration.text === text) return { ...untouched, sites };
  if (fault) return failureOf(path, fault);
  return { status: "would-rewrite", path, sites, before, after: Buffer.from(migration.text) };
}

/** Between threads a Buffer loses its class. */
export function fromThread(outcome: FileOutcome): FileOutcome {
  if (!isChange(outcome)) return outcome;
  return { ...outcome, before: Buffer.from(outcome.before), after: Buffer.from(outcome.after) };
}

export const PLANNING: Job<RewriteOptions, FoundFile, FileOutcome | MachineMade> = {
  command: "migrate",
  itemsPerThread: 1000,
  start(options) {
    shareMemoryWithParser();
    return (file) => planFile(file, options);
  },
};
