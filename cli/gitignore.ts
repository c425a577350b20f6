import ignore, { type Ignore } from "ignore";
import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { globalIgnoreFile } from "./git.ts";
import { foldersUp, nearestFolderWith } from "./paths.ts";

interface Layer {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The ignore files that hold in a folder, the nearest first. */
export type IgnoreRules = readonly Layer[];

function textIn(file: string): string {
  return existsSync(file) && statSync(file).isFile() ? readFileSync(file, "utf8") : "";
}

/** In a worktree or submodule, `.git` is a file that points to git's folder. */
function excludeFileOf(repository: string): string {
  const [, pointer = ".git"] = /^gitdir: (.+)/.exec(textIn(path.join(repository, ".git"))) ?? [];
  const own = path.resolve(repository, pointer);
  return path.resolve(own, textIn(path.join(own, "commondir")).trim(), "info/exclude");
}

function layerOf(folder: string, file: string): Layer {
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true });
  return { folder: path.join(folder, path.sep), patterns: patterns.add(textIn(file)) };
}

function verdictOf({ folder, patterns }: Layer, entry: string): ReturnType<Ignore["test"]> {
  return patterns.test(entry.slice(folder.length).replaceAll(path.sep, "/"));
}

/** A folder's path ends in a separator. */
export function isIgnored(rules: IgnoreRules, entry: string): boolean {
  for (const layer of rules) {
    const { ignored, unignored } = verdictOf(layer, entry);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The rules for a folder's entries, given those of its parent. */
export function rulesInside(
  folder: string,
  outer: IgnoreRules,
  has: (name: string) => boolean,
): IgnoreRules {
  // A repository starts afresh. And a folder that is entered all the same, being named or let back
  // in, is free of the files that ignore it.
  const kept = has(".git")
    ? [excludeFileOf(folder), globalIgnoreFile(folder)].map((file) => layerOf(folder, file))
    : outer.filter((layer) => !verdictOf(layer, folder + path.sep).ignored);
  return has(".gitignore") ? [layerOf(folder, path.join(folder, ".gitignore")), ...kept] : kept;
}

/** The rules from above a folder: up to its repository's root, or else to the working folder. */
export function rulesAbove(folder: string): IgnoreRules {
  const folders = foldersUp(folder);
  const top = folders.indexOf(nearestFolderWith(".git", folder) ?? process.cwd());
  return folders
    .slice(1, top + 1)
    .reduceRight<IgnoreRules>(
      (rules, above) => rulesInside(above, rules, (name) => existsSync(path.join(above, name))),
      [],
    );
}
