import { realpathSync } from "node:fs";
import { oncePerFile, type SourceFile } from "../syntax/source-file.ts";
import { readModule, type ModuleFile } from "./file-cache.ts";
import { forgetResolutions, resolveModule } from "./resolve.ts";
import { exportsOf } from "./summary/exports.ts";

/** How many other files one lint may read code from. Summaries do not count. */
export const MAX_OPENED_FILES = 60;

/** The disk as one lint of one file sees it: each module is resolved and read once. */
export interface DiskView {
  /** The files that may describe a module, best first. The empty specifier is `from` itself. */
  readonly modulesOf: (from: string, specifier: string) => readonly ModuleFile[];
  /** A file's tree, with facts that last no longer than this lint. */
  readonly open: (path: string) => SourceFile | undefined;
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

const viewFrom = oncePerFile((file): DiskView => {
  forgetResolutions();
  const { path, text, importFrom, teamNames } = file;
  // The linted text may be newer than the saved one.
  const own: ModuleFile = { path, text, exports: () => exportsOf(file), tree: () => file };
  const modules = new Map<string, ModuleFile | undefined>([
    [path, own],
    [realPath(path), own],
  ]);
  const resolved = new Map<string, ModuleFile[]>();
  const opened = new Map<string, SourceFile | undefined>();
  const read = (target: string): ModuleFile | undefined =>
    memoised(modules, target, () => readModule(target));

  function borrow(module: ModuleFile | undefined): SourceFile | undefined {
    const tree = opened.size < MAX_OPENED_FILES ? module?.tree() : undefined;
    // Its scopes are built on first use, which a spread would force.
    const fresh = { origin: file, importFrom, teamNames, facts: new Map() };
    return tree && Object.assign(Object.create(tree) as SourceFile, fresh);
  }

  return {
    modulesOf: (from, specifier) =>
      memoised(resolved, `${from}\0${specifier}`, () =>
        (specifier === "" ? [from] : resolveModule(from, specifier)).flatMap(
          (target) => read(target) ?? [],
        ),
      ),
    open: (target) =>
      read(target) === own ? file : memoised(opened, target, () => borrow(read(target))),
  };
});

export function diskSeenBy(file: SourceFile): DiskView {
  return viewFrom(file.origin ?? file);
}
