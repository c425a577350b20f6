import { findSyntaxFailure } from "../src/syntax/parse.ts";
import { migrateText } from "../src/rewrite/migrate-text.ts";
import type { Migration, RewriteOptions } from "../src/rewrite/plan.ts";
import { withFlowNamed } from "./flow-files.ts";
import { searchForSites } from "./site-search.ts";

const BYTE_ORDER_MARK = "\uFEFF";

/** Migrates a file's text as it was read, byte-order mark and all. Never throws. */
export function migrateSource(path: string, source: string, options: RewriteOptions): Migration {
  const mark = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const text = source.slice(mark.length);
  try {
    const { mayHoldSite, nesting } = searchForSites(path, text, options);
    if (!mayHoldSite) {
      const failed = findSyntaxFailure(path, text, nesting);
      return failed
        ? withFlowNamed(path, text, failed)
        : { kind: "migrated", text: source, sites: [] };
    }
    const migration = migrateText(path, text, options);
    if (migration.kind === "failed") return withFlowNamed(path, text, migration);
    // Why a site cannot be rewritten is no news to someone who did not ask for it.
    const sites = migration.sites.filter(
      (site) => site.kind !== "skipped" || site.classes >= options.minClasses,
    );
    return { kind: "migrated", text: mark + migration.text, sites };
  } catch (error) {
    return { kind: "failed", cause: `could not be analysed: ${String(error)}` };
  }
}
