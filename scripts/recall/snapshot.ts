// Writes as much of a revision as linting one file can read. Imports are matched by text, and
// generously, so that the snapshot does not depend on the resolver that is being measured.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { EXTENSIONS, hasSourceExtension } from "../../codemods/source-paths.ts";
import { writeFiles } from "../package/install.ts";
import { InputError } from "../input-error.ts";
import { readFiles, treeOf } from "./git.ts";

const IMPORT_DEPTH = 4;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;
/** As in `@/lib/x`, `~/lib/x` and `$lib/x`. */
const ALIAS = /^(?:[@~]\/|[$#])/;
const CONFIGURATION =
  /(?:^|\/)(?:package\.json|pnpm-workspace\.yaml|svelte\.config\.js)$|(?:[jt]sconfig|typescript).*\.json$/;
const FOREIGN = /node_modules\/|fixtures/;
const PACKAGE_NAME = /^(?:@[\w-]+\/)?\w[\w.-]*/;

/** What `svelte-kit sync` generates for the project's own tsconfig.json to extend. */
const SVELTE_KIT_ALIASES = {
  compilerOptions: { paths: { $lib: ["../src/lib"], "$lib/*": ["../src/lib/*"] } },
};

interface Workspace {
  readonly folder: string;
  readonly main: string;
}

interface Mapping {
  readonly pattern: string;
  readonly target: string;
}

function workspacesIn(texts: ReadonlyMap<string, string>): Map<string, Workspace> {
  const workspaces = new Map<string, Workspace>();
  for (const [file, text] of texts) {
    if (!file.endsWith("/package.json")) continue;
    const { name = "", main = "" } = JSON.parse(text) as { name?: string; main?: string };
    if (PACKAGE_NAME.exec(name)?.[0] !== name) continue;
    workspaces.set(name, { folder: path.posix.dirname(file), main });
  }
  return workspaces;
}

/** The `paths` and `baseUrl` of every configuration, whichever files it governs. */
function mappingsIn(texts: ReadonlyMap<string, string>): Mapping[] {
  return [...texts].flatMap(([file, text]) => {
    const { baseUrl, paths }: ts.CompilerOptions =
      ts.parseConfigFileTextToJson(file, text).config?.compilerOptions ?? {};
    const entries = Object.entries(paths ?? {});
    if (baseUrl !== undefined) entries.push(["*", ["*"]]);
    return entries.flatMap(([pattern, targets]) =>
      [targets].flat().map((target) => ({
        pattern,
        target: path.posix.join(file, "..", baseUrl ?? ".", target),
      })),
    );
  });
}

function mapped(specifier: string, { pattern, target }: Mapping): string[] {
  if (pattern === specifier) return [target];
  const prefix = pattern.slice(0, -1);
  if (!pattern.endsWith("*") || !specifier.startsWith(prefix)) return [];
  return [target.replace("*", () => specifier.slice(prefix.length))];
}

/** The files that a path may mean, whichever extension it has or lacks. */
function spellingsOf(target: string): string[] {
  const stem = target.replace(/\.[cm]?[jt]sx?$|\/$/, "");
  return [stem, `${stem}/index`].flatMap((base) =>
    [...EXTENSIONS, ".d.ts"].map((extension) => base + extension),
  );
}

function importFinder(
  sources: readonly string[],
  workspaces: ReadonlyMap<string, Workspace>,
  mappings: readonly Mapping[],
) {
  const known = new Set(sources);
  const byAlias = new Map<string, string[]>();

  function aliased(specifier: string): string[] {
    const ending = `/${specifier.replace(ALIAS, "")}`;
    const endings = spellingsOf(ending);
    const stem = ending.replace(/\.\w+$/, "");
    const files =
      byAlias.get(specifier) ??
      sources.filter((file) => file.includes(stem) && endings.some((end) => file.endsWith(end)));
    byAlias.set(specifier, files);
    return files;
  }

  function inWorkspace(specifier: string): string[] {
    const [name = ""] = PACKAGE_NAME.exec(specifier) ?? [];
    const workspace = workspaces.get(name);
    if (!workspace) return [];
    const rest = specifier.slice(name.length);
    return [rest || workspace.main, rest, `src${rest}`].flatMap((place) =>
      spellingsOf(path.posix.join(workspace.folder, place)),
    );
  }

  function candidates(from: string, specifier: string): string[] {
    if (specifier.startsWith(".")) return spellingsOf(path.posix.join(from, "..", specifier));
    return [
      ...mappings.flatMap((mapping) => mapped(specifier, mapping)).flatMap(spellingsOf),
      ...(ALIAS.test(specifier) ? aliased(specifier) : inWorkspace(specifier)),
    ];
  }

  return (from: string, text: string): string[] =>
    Array.from(text.matchAll(SPECIFIER))
      .flatMap(([, specifier]) => candidates(from, specifier!))
      .filter((file) => known.has(file));
}

/** Stands in for an install, without which aliases and workspace packages do not resolve. */
function link(root: string, workspaces: ReadonlyMap<string, Workspace>): void {
  for (const [name, { folder }] of workspaces) {
    const place = path.join(root, "node_modules", name);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.symlinkSync(path.relative(path.dirname(place), path.join(root, folder)), place, "dir");
  }
  if (fs.existsSync(path.join(root, "svelte.config.js"))) {
    writeFiles(root, { ".svelte-kit/tsconfig.json": JSON.stringify(SVELTE_KIT_ALIASES) });
  }
}

/** Writes a file of a revision under `root`, with its imports and the project's configuration. */
export function extract(clone: string, revision: string, file: string, root: string): void {
  const tree = treeOf(clone, revision);
  const own = [...tree.keys()].filter((each) => !FOREIGN.test(each));
  const configuration = own.filter((each) => CONFIGURATION.test(each));
  const texts = readFiles(clone, tree, configuration);
  const workspaces = workspacesIn(texts);
  const importsOf = importFinder(own.filter(hasSourceExtension), workspaces, mappingsIn(texts));

  let wanted = [file];
  for (let depth = 0; depth <= IMPORT_DEPTH && wanted.length > 0; depth++) {
    const level = [...readFiles(clone, tree, wanted)];
    for (const [name, text] of level) texts.set(name, text);
    const imported = new Set(level.flatMap(([name, text]) => importsOf(name, text)));
    wanted = [...imported].filter((name) => !texts.has(name));
  }
  if (!texts.has(file)) throw new InputError(`${clone} lacks ${file} as of ${revision}.`);
  writeFiles(root, Object.fromEntries(texts));
  link(root, workspaces);
}

/** Fills a folder once. It appears whole or not at all, so that runs can share a cache. */
export function fillOnce(folder: string, fill: (stage: string) => void): void {
  if (fs.existsSync(folder)) return;
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const stage = fs.mkdtempSync(`${folder}-`);
  try {
    fill(stage);
    fs.renameSync(stage, folder);
  } catch (error) {
    const wasFilledMeanwhile = fs.existsSync(folder);
    if (!wasFilledMeanwhile) throw error;
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}
