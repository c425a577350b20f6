import { readFileSync, statSync, type Stats } from "node:fs";
import { textOfBytes } from "../syntax/encoding.ts";
import { unlessTooDeep } from "../syntax/limits.ts";
import { parseSource } from "../syntax/parse.ts";
import { withFreshFacts, type SourceFile } from "../syntax/source-file.ts";
import { mayDiskChange } from "./disk-memo.ts";
import { exportsOf } from "./summary/exports.ts";
import type { Place, Value } from "./summary/model.ts";

/** Larger files are bundles, and parsing one would stall an editor. */
export const MAX_FILE_BYTES = 2_000_000;
/** The cache forgets its least recently used files beyond this many characters. */
export const MAX_CACHED_CHARACTERS = 16_000_000;
/** Trees take some fifty times the room of their text, so far fewer of them are kept. */
const MAX_TREE_CHARACTERS = 2_500_000;
const ENTRY_OVERHEAD = 1_000;
/** File times can be this coarse, so a file as young may change again and keep its stamp. */
const CLOCK_GRAIN_MS = 2_500;

export interface ModuleFile {
  readonly path: string;
  readonly text: string;
  /** Parses the file on the first call. `importFrom` is the module that stands for our library. */
  readonly summary: (importFrom: string | undefined) => Value | undefined;
  /** Its tree. Only the latest few are kept, so this may parse again. */
  readonly tree: () => SourceFile | undefined;
}

interface Entry extends ModuleFile {
  stamp: string | undefined;
}

const entries = new Map<string, Entry>();
let cachedCharacters = 0;

/** A tree, and the reading of it from which the details of a summary are still made on demand. */
interface KeptTree {
  readonly tree: SourceFile;
  summarised?: SourceFile;
}

const trees = new Map<ModuleFile, KeptTree>();
let treeCharacters = 0;

function dropTree(module: ModuleFile): void {
  if (trees.delete(module)) treeCharacters -= module.text.length;
}

function treeOf(module: ModuleFile): KeptTree | undefined {
  const known = trees.get(module);
  const parsed = known ? undefined : parseSource(module.path, module.text);
  const kept = parsed?.kind === "parsed" ? { tree: parsed.file } : known;
  if (!kept) return undefined;
  if (!trees.delete(module)) treeCharacters += module.text.length;
  trees.set(module, kept);
  for (const oldest of trees.keys()) {
    if (treeCharacters <= MAX_TREE_CHARACTERS || oldest === module) break;
    dropTree(oldest);
  }
  return kept;
}

function readingOf(module: ModuleFile, importFrom: string | undefined): SourceFile | undefined {
  const kept = treeOf(module);
  if (!kept) return undefined;
  if (kept.summarised && kept.summarised.importFrom === importFrom) return kept.summarised;
  const file = withFreshFacts(kept.tree, { importFrom, reopen: reopenerOf(module, importFrom) });
  // Exports come first, since they note what the file writes to its objects.
  unlessTooDeep(() => exportsOf(file));
  return (kept.summarised = file);
}

/** Made apart from any tree, so that it holds none. */
function reopenerOf(module: ModuleFile, importFrom: string | undefined): Place["open"] {
  return () => readingOf(module, importFrom);
}

function summarise(module: ModuleFile, importFrom: string | undefined): Value | undefined {
  const file = readingOf(module, importFrom);
  return file && unlessTooDeep(() => exportsOf(file));
}

/** The tree of a file that has been read for another's sake, if it is still kept. */
export function keptTreeOf(path: string, text: string): SourceFile | undefined {
  const entry = entries.get(path);
  return entry?.text === text ? trees.get(entry)?.tree : undefined;
}

function entryFor(path: string, text: string): Entry {
  let last:
    { readonly importFrom: string | undefined; readonly value: Value | undefined } | undefined;
  const entry: Entry = {
    path,
    text,
    stamp: undefined,
    summary(importFrom) {
      if (!last || last.importFrom !== importFrom)
        last = { importFrom, value: summarise(entry, importFrom) };
      return last.value;
    },
    tree: () => treeOf(entry)?.tree,
  };
  return entry;
}

function forget(path: string): void {
  const entry = entries.get(path);
  if (entry) cachedCharacters -= entry.text.length + ENTRY_OVERHEAD;
  entries.delete(path);
}

function remember(path: string, entry: Entry): void {
  entries.set(path, entry);
  cachedCharacters += entry.text.length + ENTRY_OVERHEAD;
  for (const oldest of entries.keys()) {
    if (cachedCharacters <= MAX_CACHED_CHARACTERS) break;
    forget(oldest);
  }
}

/** Tells one state of a file or folder from another; `undefined` if it is too young for that. */
export function stampOf(status: Stats): string | undefined {
  const isSettled = Date.now() - status.ctimeMs > CLOCK_GRAIN_MS;
  return isSettled ? `${status.ino} ${status.size} ${status.mtimeMs} ${status.ctimeMs}` : undefined;
}

function refreshed(path: string, known: Entry | undefined): Entry | undefined {
  const status = statSync(path);
  if (!status.isFile() || status.size > MAX_FILE_BYTES) return undefined;
  const stamp = stampOf(status);
  if (stamp !== undefined && known?.stamp === stamp) return known;
  const text = textOfBytes(readFileSync(path));
  const entry = known?.text === text ? known : entryFor(path, text);
  entry.stamp = stamp;
  return entry;
}

/** A source file as it is on disk now, or `undefined` if it is missing, unreadable or too large. */
export function readModule(path: string): ModuleFile | undefined {
  const known = entries.get(path);
  if (known && !mayDiskChange()) return known;
  forget(path);
  try {
    const entry = refreshed(path, known);
    if (entry) remember(path, entry);
    return entry;
  } catch (ignored) {
    return undefined;
  }
}
