import {
  createFilesMatcher,
  createPathsMatcher,
  getTsconfig,
  parseTsconfig,
  type PathsMatcher,
  type TsConfigResult,
} from "get-tsconfig";
import path from "node:path";
import { configurationText } from "./manifests.ts";

/**
 * get-tsconfig reads every file as UTF-8, unless its cache has the text. TypeScript also reads
 * UTF-16, so this cache claims to have every text.
 */
class DecodingCache extends Map<string, string> {
  /** The files that were asked for. */
  readonly files = new Set<string>();

  override get(key: string): string | undefined {
    const file = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    if (file === undefined) return super.get(key);
    this.files.add(path.resolve(file));
    return configurationText(file);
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
  const referred = nearest.config.references.map((reference) => {
    const target = path.resolve(path.dirname(nearest.path), reference.path);
    return readTsconfig(target.endsWith(".json") ? target : path.join(target, "tsconfig.json"));
  });
  return referred.find((project) => createFilesMatcher(project)(file)) ?? nearest;
}

const aliasesByFile = new Map<string, PathsMatcher | null | undefined>();

/** Makes `aliasTargetsOf` read the configuration again. */
export function forgetAliases(): void {
  aliasesByFile.clear();
}

function aliasesOf(file: string): PathsMatcher | null {
  const tsconfig = tsconfigOf(file) ?? tsconfigOf(file, "jsconfig.json");
  return tsconfig && createPathsMatcher(tsconfig);
}

/** Where `paths` and `baseUrl` send a specifier, whether or not anything is there. */
export function aliasTargetsOf(file: string, specifier: string): string[] {
  if (!aliasesByFile.has(file))
    aliasesByFile.set(
      file,
      unlessBroken(() => aliasesOf(file)),
    );
  const targets = aliasesByFile.get(file)?.(specifier) ?? [];
  return targets.map((target) => path.resolve(target));
}
