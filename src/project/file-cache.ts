import { readFileSync, statSync } from "node:fs";
import { decode } from "../syntax/encoding.ts";
import { parseSource } from "../syntax/parse.ts";
import { type SourceFile } from "../syntax/source-file.ts";
import type { Value } from "./summary/entities.ts";
import { exportsOf } from "./summary/exports.ts";

/** Larger files are bundles, and parsing one would stall an editor. */
export const MAX_FILE_BYTES = 2_000_000;
/** The cache forgets its least recently used files beyond this many characters. */
export const MAX_CACHED_CHARACTERS = 16_000_000;
/** Trees take some fifty times the room of their text, so far fewer of them are kept. */
const MAX_TREE_CHARACTERS = 600_000;
const ENTRY_OVERHEAD = 1_000;
/** File times can be this coarse, so a file as young may change again and keep its stamp. */
const CLOCK_GRAIN_MS = 2_500;

export interface ModuleFile {
  readonly path: string;
  readonly text: string;
  /** Parses the file on the first call. */
  readonly exports: () => Value | undefined;
  /** Its tree. Only the latest few are kept, so this may parse again. */
  readonly tree: () => SourceFile | undefined;
}

interface Entry extends ModuleFile {
  stamp: string | undefined;
}

const entries = new Map<string, Entry>();
let cachedCharacters = 0;

const trees = new Map<ModuleFile, SourceFile>();
let treeCharacters = 0;

function dropTree(module: ModuleFile): void {
  if (trees.delete(module)) treeCharacters -= module.text.length;
}

function treeOf(path: string, module: ModuleFile): SourceFile | undefined {
  const known = trees.get(module);
  const parsed = known ? undefined : parseSource(path, module.text);
  const tree = parsed?.kind === "parsed" ? parsed.file : known;
  if (!tree) return undefined;
  dropTree(module);
  trees.set(module, tree);
  treeCharacters += module.text.length;
  for (const oldest of trees.keys()) {
    if (treeCharacters <= MAX_TREE_CHARACTERS) break;
    dropTree(oldest);
  }
  return tree;
}

function summarise(module: ModuleFile): Value | undefined {
  try {
    const tree = module.tree();
    return tree && exportsOf(tree);
  } catch (ignored) {
    // Such as a stack overflow on thousands of chained aliases: the file stays unknown.
    return undefined;
  }
}

function entryFor(path: string, text: string): Entry {
  let summary: { readonly value: Value | undefined } | undefined;
  const entry: Entry = {
    path,
    text,
    stamp: undefined,
    exports: () => (summary ??= { value: summarise(entry) }).value,
    tree: () => treeOf(path, entry),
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

function refreshed(path: string, known: Entry | undefined): Entry | undefined {
  const status = statSync(path);
  if (!status.isFile() || status.size > MAX_FILE_BYTES) return undefined;
  const stamp = [status.ino, status.size, status.mtimeMs, status.ctimeMs].join();
  if (known?.stamp === stamp) return known;
  const isSettled = Date.now() - status.ctimeMs > CLOCK_GRAIN_MS;
  const text = decode(readFileSync(path)).text.replace(/^\uFEFF/, "");
  const entry = known?.text === text ? known : entryFor(path, text);
  entry.stamp = isSettled ? stamp : undefined;
  return entry;
}

/** A source file as it is on disk now, or `undefined` if it is missing, unreadable or too large. */
export function readModule(path: string): ModuleFile | undefined {
  const known = entries.get(path);
  forget(path);
  try {
    const entry = refreshed(path, known);
    if (entry) remember(path, entry);
    return entry;
  } catch (ignored) {
    return undefined;
  }
}
