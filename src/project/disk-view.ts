import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { oncePerFile, withFreshFacts, type SourceFile } from "../syntax/source-file.ts";
import { mayDiskChange } from "./disk-memo.ts";
import { readModule, type ModuleFile } from "./file-cache.ts";
import { resolverForOneLint, type Resolution } from "./resolutions.ts";
import { exportsOf } from "./summary/exports.ts";

/** What an answer was made from: the text of a file, or where an import led. */
export type Source = { readonly path: string; readonly text: string | undefined } | Resolution;

/** The disk as one lint of one file sees it: each module is resolved and read once. */
export interface DiskView {
  /** The files that may describe a module, best first. The empty specifier is `from` itself. */
  readonly modulesOf: (from: string, specifier: string) => readonly ModuleFile[];
  /** A file's tree, with facts that last no longer than this lint. */
  readonly open: (path: string) => SourceFile | undefined;
  /** Runs some work, and lists what it read, and the files at `paths`. */
  readonly record: <Answer>(paths: readonly string[], work: () => Answer) => [Answer, Source[]];
  readonly isUnchanged: (source: Source) => boolean;
}

function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch (ignored) {
    // An editor may lint a file that is not saved yet.
    return file;
  }
}

function memoised<Fact>(facts: Map<string, Fact>, key: string, find: () => Fact): Fact {
  if (!facts.has(key)) facts.set(key, find());
  return facts.get(key) as Fact;
}

interface Import {
  readonly modules: readonly ModuleFile[];
  readonly resolution: Resolution;
}

/** One for each state of a file, so that a lint checks it once however many answers rest on it. */
const sourcesOfModules = new WeakMap<ModuleFile, Source>();

const viewFrom = oncePerFile((file): DiskView => {
  const { path, text, importFrom, teamNames } = file;
  // The linted text may be newer than the saved one.
  const own: ModuleFile = { path, text, summary: () => exportsOf(file), tree: () => file };
  const modules = new Map<string, ModuleFile | undefined>([[path, own]]);
  const name = basename(path);
  const resolve = resolverForOneLint();
  const imports = new Map<string, Import>();
  const opened = new Map<string, SourceFile | undefined>();
  const unchanged = new Set<Source>();
  let recorded: Set<Import> | undefined;

  const read = (target: string): ModuleFile | undefined =>
    memoised(modules, target, () => {
      // Imports lead to real paths, and the linted one may go through a link.
      const isOwn = basename(target) === name && realPath(path) === target;
      return isOwn ? own : readModule(target);
    });
  const sourceAt = (target: string): Source => {
    const module = read(target);
    if (!module || module === own) return { path: target, text: module?.text };
    const source = sourcesOfModules.get(module) ?? { path: target, text: module.text };
    sourcesOfModules.set(module, source);
    return source;
  };
  const importAt = (from: string, specifier: string): Import =>
    memoised(imports, `${from}\0${specifier}`, () => {
      const resolution = resolve(from, specifier);
      return { resolution, modules: resolution.paths.flatMap((target) => read(target) ?? []) };
    });

  return {
    modulesOf(from, specifier) {
      if (specifier === "") return [read(from) ?? []].flat();
      const found = importAt(from, specifier);
      recorded?.add(found);
      return found.modules;
    },
    open: (target) =>
      read(target) === own
        ? file
        : memoised(opened, target, () => {
            const tree = read(target)?.tree();
            return tree && withFreshFacts(tree, { origin: file, importFrom, teamNames });
          }),
    record(paths, work) {
      if (!mayDiskChange()) return [work(), []];
      const used = (recorded = new Set<Import>());
      const answer = work();
      recorded = undefined;
      const sources = [...used].flatMap(({ resolution }) => [
        resolution,
        ...resolution.paths.map(sourceAt),
      ]);
      return [answer, [...paths.map(sourceAt), ...sources]];
    },
    isUnchanged(source) {
      if (unchanged.has(source)) return true;
      const isSame =
        "text" in source
          ? read(source.path)?.text === source.text
          : resolve(source.from, source.specifier).paths.join() === source.paths.join();
      if (isSame) unchanged.add(source);
      return isSame;
    },
  };
});

export function diskSeenBy(file: SourceFile): DiskView {
  return viewFrom(file.origin ?? file);
}
