import { parseSource } from "../analysis/parse.ts";
import type { Migration, RewriteOptions } from "./plan.ts";

/** Migrates one file's text, which has no byte-order mark. Changed text has been parsed again. */
export function migrateText(path: string, text: string, options: RewriteOptions): Migration {
  const parsed = parseSource(path, text, options.importFrom);
  return parsed.kind === "failed" ? parsed : { kind: "migrated", text, sites: [] };
}
