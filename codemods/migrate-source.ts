import { findSyntaxFault } from "../src/analysis/parse.ts";
import { migrateText } from "../src/rewrite/migrate-text.ts";
import type { Migration, RewriteOptions } from "../src/rewrite/plan.ts";

const BYTE_ORDER_MARK = "\uFEFF";

/** Text or bytes that can be searched without being decoded. */
interface Searchable {
  includes(word: string): boolean;
}

export function mayHoldSite(source: Searchable): boolean {
  return source.includes("instanceof") && source.includes("catch");
}

/** Migrates a file's text as it was read, byte-order mark and all. Never throws. */
export function migrateSource(path: string, source: string, options: RewriteOptions): Migration {
  const mark = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const text = source.slice(mark.length);
  try {
    if (!mayHoldSite(text)) {
      const cause = findSyntaxFault(path, text);
      return cause ? { kind: "failed", cause } : { kind: "migrated", text: source, sites: [] };
    }
    const migration = migrateText(path, text, options);
    return migration.kind === "failed" ? migration : { ...migration, text: mark + migration.text };
  } catch (error) {
    return { kind: "failed", cause: `could not be analysed: ${String(error)}` };
  }
}
