import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { UserError } from "../codemods/rewrite-options.ts";
import {
  EXTENSIONS,
  hasSourceExtension,
  isDeclaration,
  isInstalled,
} from "../codemods/source-paths.ts";
import { FIXTURE_FOLDER, TEST_FOLDER } from "../src/libraries/testing/conventions.ts";
import { exclusionOf, type Exclusion } from "./exclude.ts";
import { trackedThoughIgnored } from "./git.ts";
import { isIgnored, rulesAbove, rulesInside, type IgnoreRules } from "./gitignore.ts";
import { describeError } from "./system-error.ts";

const COMPONENT_EXTENSIONS = [".vue", ".svelte", ".astro"];

export const CODE_EXTENSIONS = [...EXTENSIONS, ...COMPONENT_EXTENSIONS];

export interface FoundFile {
  /** Absolute, with links resolved. */
  readonly path: string;
  /** Whether the user named it, and not a folder above it. */
  readonly isNamed: boolean;
}

export interface Unreadable {
  readonly path: string;
  /** Reads on from the path, as in "cannot be read: …". */
  readonly cause: string;
}

export interface Found {
  /** JavaScript and TypeScript, by path. */
  readonly files: FoundFile[];
  /** Vue, Svelte and Astro, by path. */
  readonly components: FoundFile[];
  readonly unreadable: Unreadable[];
  readonly warnings: string[];
}

interface Search {
  readonly isExcluded: Exclusion;
  /** Each with whether the user named it. */
  readonly paths: Map<string, boolean>;
  readonly unreadable: Unreadable[];
}

export function isComponent(file: string): boolean {
  return COMPONENT_EXTENSIONS.includes(path.extname(file).toLowerCase());
}

function holdsCode(file: string): boolean {
  return hasSourceExtension(file) ? !isDeclaration(file) : isComponent(file);
}

function whyLeftOut(file: string): string | undefined {
  if (isInstalled(file)) return "is in node_modules";
  const stats = statSync(file);
  if (stats.isDirectory()) return undefined;
  if (!stats.isFile()) return "is not a regular file";
  if (isDeclaration(file)) return "is a declaration file";
  return holdsCode(file)
    ? undefined
    : `is not a supported file type (${CODE_EXTENSIONS.join(" ")})`;
}

/** Links to folders are not followed, which keeps the walk out of loops and other people's trees. */
function linkedFile(link: string): string | undefined {
  if (!existsSync(link)) return undefined;
  const target = realpathSync.native(link);
  return statSync(target).isFile() && !whyLeftOut(target) ? target : undefined;
}

function add(file: string | undefined, { paths, isExcluded }: Search): void {
  if (file && !paths.has(file) && !isExcluded(file)) paths.set(file, false);
}

function addTracked(folder: string, search: Search): void {
  for (const file of trackedThoughIgnored(folder)) {
    if (holdsCode(file) && !search.isExcluded(file)) add(linkedFile(file), search);
  }
}

/** Sample projects that tests run on are data, and often wrong on purpose. */
function holdsFixtures(folders: readonly string[]): boolean {
  return (
    FIXTURE_FOLDER.test(folders.at(-1) ?? "") && folders.some((name) => TEST_FOLDER.test(name))
  );
}

/** `below` has the names of the folders between the one that the user named and this one. */
function walk(folder: string, outer: IgnoreRules, search: Search, below: string[] = []): void {
  // `flow-typed` holds Flow's declaration files.
  if (holdsFixtures(below) || below.at(-1) === "flow-typed") return;
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const rules = rulesInside(folder, outer, has);
    if (has(".git") || (below.length === 0 && outer.length > 0)) addTracked(folder, search);
    for (const entry of entries) {
      const { name } = entry;
      if (name === "node_modules" || name === ".git") continue;
      if (!entry.isDirectory() && !holdsCode(name)) continue;
      const child = path.join(folder, name);
      if (entry.isDirectory()) {
        if (!isIgnored(rules, child + path.sep) && !search.isExcluded(child))
          walk(child, rules, search, [...below, name]);
      } else if (!isIgnored(rules, child)) {
        if (entry.isFile()) add(child, search);
        else if (!search.isExcluded(child)) add(linkedFile(child), search);
      }
    }
  } catch (error) {
    search.unreadable.push({ path: folder, cause: `cannot be read: ${describeError(error)}` });
  }
}

function realPathOf(given: string): string {
  try {
    return realpathSync.native(given);
  } catch (error) {
    const hint = /[*?{]/.test(given) ? ". Pass files or folders, not patterns" : "";
    throw new UserError(`${given}: ${describeError(error)}${hint}.`, { cause: error });
  }
}

/**
 * `exclude` holds the patterns of `--exclude`, which count even against a file that is named. A lenient
 * search takes a list of changed files, and says nothing of those that are gone or hold no code.
 */
export function findFiles(
  named: readonly string[],
  exclude: readonly string[] = [],
  isLenient = false,
): Found {
  const paths = new Map<string, boolean>();
  const unreadable: Unreadable[] = [];
  const warnings: string[] = [];
  for (const given of named) {
    if (isLenient && !existsSync(given)) continue;
    const real = realPathOf(given);
    const reason = whyLeftOut(real);
    if (isLenient && reason) continue;
    const isFolder = statSync(real).isDirectory();
    const isExcluded = exclusionOf(exclude, isFolder ? real : path.dirname(real));
    if (reason) warnings.push(`${given} ${reason}, so it was left out.`);
    else if (isFolder) walk(real, rulesAbove(real), { isExcluded, paths, unreadable });
    else if (!isExcluded(real)) paths.set(real, true);
  }
  if (warnings.length === named.length) throw new UserError(warnings.join("\n"));
  const all = [...paths.keys()]
    .sort()
    .map((file) => ({ path: file, isNamed: paths.get(file) === true }));
  return {
    files: all.filter((file) => !isComponent(file.path)),
    components: all.filter((file) => isComponent(file.path)),
    unreadable,
    warnings,
  };
}
