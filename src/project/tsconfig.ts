import {
  createFilesMatcher,
  createPathsMatcher,
  getTsconfig,
  parseTsconfig,
  type TsConfigResult,
} from "get-tsconfig";
import { existsSync } from "node:fs";
import path from "node:path";
import { memoisedOnDisk } from "./disk-memo.ts";
import { configurationText } from "./manifests.ts";
import { workspaceFolderOf } from "./workspaces.ts";

/**
 * get-tsconfig reads every file as UTF-8, unless its cache has the text. TypeScript also reads
 * UTF-16, so this cache claims to have every text.
 */
class DecodingCache extends Map<string, string> {
  /** The files that were asked for. */
  readonly files = new Set<string>();

  constructor(private readonly edit = (text: string): string => text) {
    super();
  }

  override get(key: string): string | undefined {
    const file = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    if (file === undefined) return super.get(key);
    this.files.add(path.resolve(file));
    return this.edit(configurationText(file));
  }
}

/** What `read` gives, or `undefined` for a configuration that is broken. */
export function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (ignored) {
    // Callers take an unknown configuration as the least favourable one.
    return undefined;
  }
}

/** A tsconfig merged with all that it extends, and the files of those. Throws if it is broken. */
export function readTsconfig(file: string): TsConfigResult & { extended: string[] } {
  const cache = new DecodingCache();
  const config = parseTsconfig(file, cache);
  const extended = [...cache.files].filter((read) => read !== path.resolve(file));
  return { path: file, config, extended };
}

/** A tsconfig.json that lists no files of its own leaves them to the projects that it refers to. */
export function tsconfigOf(file: string, name = "tsconfig.json"): TsConfigResult | null {
  const nearest = getTsconfig(path.dirname(file), name, new DecodingCache());
  if (!nearest?.config.references || createFilesMatcher(nearest)(file)) return nearest;
  return (
    projectsOf(nearest, readTsconfig).find((project) => createFilesMatcher(project)(file)) ??
    nearest
  );
}

/** A tsconfig, and then the projects that it refers to. */
function projectsOf(
  tsconfig: TsConfigResult,
  read: (file: string) => TsConfigResult | undefined,
): TsConfigResult[] {
  const referred = (tsconfig.config.references ?? []).flatMap((reference) => {
    const target = path.resolve(path.dirname(tsconfig.path), reference.path);
    return read(target.endsWith(".json") ? target : path.join(target, "tsconfig.json")) ?? [];
  });
  return [tsconfig, ...referred];
}

/** The nearest file of a name, in a folder or above it. */
export const nearestFile: (folder: string, name: string) => string | undefined = memoisedOnDisk(
  (folder: string, name: string) => {
    const [file, parent] = [path.join(folder, name), path.dirname(folder)];
    if (existsSync(file)) return file;
    return parent === folder ? undefined : nearestFile(parent, name);
  },
);

/** What to write in place of a missing base: its path in a workspace that is not installed, or nothing. */
function standInFor(base: string, folder: string): string {
  const [, name, subpath = "tsconfig.json"] =
    /^((?:@[^/]+\/)?\w[^/]*)(?:\/(.+))?$/.exec(base) ?? [];
  const member = name && workspaceFolderOf(folder, name);
  return member ? JSON.stringify(path.join(member, subpath)) : "";
}

/** get-tsconfig stops at a missing base, but reads past a missing value. So each is edited out. */
function readAvailable(
  file: string,
  edit: (text: string) => string,
  missing: readonly string[],
): TsConfigResult | undefined {
  try {
    return { path: file, config: parseTsconfig(file, new DecodingCache(edit)) };
  } catch (error) {
    const [, base] = /File '(.*)' not found/.exec(String(error)) ?? [];
    if (base === undefined || missing.includes(base)) return undefined;
    const standIn = standInFor(base, path.dirname(file));
    const edited = (text: string): string => edit(text).split(JSON.stringify(base)).join(standIn);
    return readAvailable(file, edited, [...missing, base]);
  }
}

/** A tsconfig merged with those of its bases that exist. A fresh checkout lacks generated and installed ones. */
export const availableTsconfig = memoisedOnDisk((file: string) =>
  readAvailable(file, (text) => text, []),
);

const referredProjectsOf = memoisedOnDisk((file: string) => {
  const nearest = availableTsconfig(file);
  const projects =
    nearest?.config.references && unlessBroken(() => projectsOf(nearest, availableTsconfig));
  return (projects ?? []).map((project) => ({
    path: project.path,
    holds: createFilesMatcher(project),
  }));
});

const aliasesIn = memoisedOnDisk((file: string) => {
  const tsconfig = availableTsconfig(file);
  return tsconfig && unlessBroken(() => createPathsMatcher(tsconfig));
});

/** The tsconfig or jsconfig whose aliases a file's imports go by. */
export function projectOf(file: string): string | undefined {
  const folder = path.dirname(file);
  const nearest = nearestFile(folder, "tsconfig.json") ?? nearestFile(folder, "jsconfig.json");
  return nearest && (referredProjectsOf(nearest).find(({ holds }) => holds(file))?.path ?? nearest);
}

/** Where `paths` and `baseUrl` send a specifier, whether or not anything is there. */
export function pathsTargetsOf(project: string | undefined, specifier: string): string[] {
  const aliases = project === undefined ? undefined : aliasesIn(project);
  return (aliases?.(specifier) ?? []).map((target) => path.resolve(target));
}

/** The `customConditions` by which a project reads `exports` and `imports`. */
export function conditionsOf(project: string | undefined): string[] {
  const listed = project && availableTsconfig(project)?.config.compilerOptions?.customConditions;
  return Array.isArray(listed) ? listed.map(String) : [];
}
