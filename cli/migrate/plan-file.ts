import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { migrateSource } from "../../codemods/migrate-source.ts";
import { mentionsHandler } from "../../codemods/site-search.ts";
import type { RewriteOptions } from "../../src/rewrite/plan.ts";
import { decode, isWide } from "../../src/syntax/encoding.ts";
import { MAXIMUM_SIZE, TOO_LARGE } from "../../src/syntax/limits.ts";
import { describeError } from "../system-error.ts";
import { failureOf, type FileOutcome } from "./outcome.ts";

/** Gives `undefined` for a file past the size limit, without reading it. */
function readWithinLimit(path: string): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    return fstatSync(descriptor).size > MAXIMUM_SIZE ? undefined : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Works out what would become of a file, and writes nothing. */
export function planFile(path: string, isNamed: boolean, options: RewriteOptions): FileOutcome {
  let before: Buffer | undefined;
  try {
    before = readWithinLimit(path);
  } catch (error) {
    return failureOf(path, `cannot be read: ${describeError(error)}`);
  }
  if (!before) return failureOf(path, TOO_LARGE);
  const untouched = { status: "unchanged", path, sites: [] } as const;
  // Most files have no handler, and are not even decoded.
  if (!isNamed && !mentionsHandler(before) && !isWide(before)) return untouched;
  const { text, fault } = decode(before);
  if (!isNamed && !mentionsHandler(text)) return untouched;

  const migration = migrateSource(path, text, options);
  if (migration.kind === "failed") return failureOf(path, fault ?? migration.cause);
  const { sites } = migration;
  if (migration.text === text) return { ...untouched, sites };
  if (fault) return failureOf(path, fault);
  return { status: "would-rewrite", path, sites, before, after: Buffer.from(migration.text) };
}
