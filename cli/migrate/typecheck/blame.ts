import { migrateSource } from "../../../codemods/migrate-source.ts";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { siteKey, type RewriteOptions, type SiteOutcome } from "../../../src/rewrite/plan.ts";
import { displayPath } from "../../paths.ts";
import type { Change } from "../outcome.ts";
import type { NewError } from "./diagnostics.ts";

/** One rewritten site. */
interface Suspect {
  readonly change: Change;
  readonly key: string;
}

/** Writes these changes and no others, and gives the errors that they add. */
export type Trial = (changes: readonly Change[]) => Promise<NewError[]>;

const IMPORT_LINE = /^\s*(?:import\b|\} from\b)|\brequire\(/;

function rewritesIn({ sites }: Change): Extract<SiteOutcome, { kind: "rewritten" }>[] {
  return sites.filter((site) => site.kind === "rewritten");
}

/** The file with only some of its sites rewritten. */
function narrowed(change: Change, kept: readonly Suspect[], options: RewriteOptions): Change {
  const keys = new Set(kept.filter((site) => site.change === change).map(({ key }) => key));
  if (keys.size === rewritesIn(change).length) return change;
  if (keys.size === 0) return { ...change, after: change.before };
  // Skipped sites too: one might become possible once a site inside it is left alone.
  const others = change.sites.map(siteKey).filter((key) => !keys.has(key));
  const takenBack = new Map(others.map((key) => [key, ""]));
  const migration = migrateSource(change.path, change.before.toString(), { ...options, takenBack });
  if (migration.kind === "failed")
    throw new UserError(`${displayPath(change.path)} ${migration.cause}`);
  const replanned = new Map(migration.sites.map((site) => [siteKey(site), site]));
  const sites = change.sites.map((site) =>
    keys.has(siteKey(site)) ? (replanned.get(siteKey(site)) ?? site) : site,
  );
  return { ...change, sites, after: Buffer.from(migration.text) };
}

/** The sites that wrote the line of an error: the innermost around it, or all for a new import. */
function authorsOf(error: NewError, tried: Change, present: readonly Suspect[]): Suspect[] {
  const inFile = present.filter(({ change }) => change.path === tried.path);
  const [innermost] = rewritesIn(tried)
    .filter((site) => inFile.some(({ key }) => key === siteKey(site)))
    .filter(({ newLines }) => newLines.first <= error.line && error.line <= newLines.last)
    .sort((a, b) => b.newLines.first - a.newLines.first);
  if (innermost) return inFile.filter(({ key }) => key === siteKey(innermost));
  const line = tried.after.toString().split(/\r\n?|\n/)[error.line - 1] ?? "";
  return IMPORT_LINE.test(line) && !tried.before.includes(line) ? inFile : [];
}

/** The sites in files that have an error are the likelier causes, so they go apart. */
function split(group: readonly Suspect[], errors: readonly NewError[]): Suspect[][] {
  const files = new Set(errors.map(({ file }) => file));
  const isNear = ({ change }: Suspect): boolean => files.has(change.path);
  const parts = [group.filter((site) => !isNear(site)), group.filter(isNear)];
  const half = Math.ceil(group.length / 2);
  return parts.every((part) => part.length > 0) ? parts : [group.slice(0, half), group.slice(half)];
}

/** The error's own line is of no use, since the text that it stood in is gone. */
function skipOf(
  { line, column, classes }: SiteOutcome,
  path: string,
  error: NewError,
): SiteOutcome {
  const place = error.file && error.file !== path ? ` in ${displayPath(error.file)}` : "";
  const message = `The rewrite adds error TS${error.code}${place}: ${error.message}`;
  return { line, column, classes, kind: "skipped", reason: "type-error", message };
}

/** Gives the changes without the sites that add an error. What remains has passed a trial together. */
export async function withoutTypeErrors(
  changes: readonly Change[],
  options: RewriteOptions,
  trial: Trial,
): Promise<Change[]> {
  const kept: Suspect[] = [];
  const blamed = new Map<Suspect, NewError>();

  const sift = async (group: readonly Suspect[]): Promise<void> => {
    if (group.length === 0) return;
    const present = [...kept, ...group];
    const tried = changes.map((change) => narrowed(change, present, options));
    const errors = await trial(tried);
    if (errors.length === 0) {
      kept.push(...group);
      return;
    }
    for (const error of errors) {
      const inFile = error.hasTwin ? undefined : tried.find(({ path }) => path === error.file);
      const authors = inFile ? authorsOf(error, inFile, present) : [];
      for (const site of group.length === 1 ? group : authors) {
        if (group.includes(site) && !blamed.has(site)) blamed.set(site, error);
      }
    }
    const rest = group.filter((site) => !blamed.has(site));
    // An error outside every site does not say which caused it, so the group is tried in parts.
    for (const part of rest.length < group.length ? [rest] : split(group, errors)) await sift(part);
  };
  await sift(
    changes.flatMap((change) => rewritesIn(change).map((site) => ({ change, key: siteKey(site) }))),
  );

  return changes.map((change) => {
    const own = [...blamed].filter(([site]) => site.change === change);
    const errors = new Map(own.map(([{ key }, error]) => [key, error]));
    const result = narrowed(change, kept, options);
    const sites = result.sites.map((site) => {
      const error = errors.get(siteKey(site));
      return error ? skipOf(site, change.path, error) : site;
    });
    return { ...result, sites };
  });
}
