import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { loadNative } from "../syntax/oxc.ts";
import { forgetDisk, memoisedOnDisk } from "./disk-memo.ts";
import type { Flavour } from "./import-site.ts";
import { meetsPipe } from "./named-pipes.ts";
import { conditionsOf } from "./tsconfig.ts";

const SCRIPTS = [".js", ".jsx", ".mjs", ".cjs"];
const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const DECLARATIONS = [".d.ts", ".d.mts", ".d.cts"];

const PREFERENCES = {
  script: [...SCRIPTS, ...TYPESCRIPT, ...DECLARATIONS],
  typescript: [...TYPESCRIPT, ...SCRIPTS, ...DECLARATIONS],
  declaration: [...DECLARATIONS, ...TYPESCRIPT, ...SCRIPTS],
};

function optionsFor(flavour: Flavour, conditions: readonly string[]): NapiResolveOptions {
  const extensions = PREFERENCES[flavour];
  const matching = (pattern: RegExp): string[] => extensions.filter((each) => pattern.test(each));
  return {
    extensions,
    extensionAlias: {
      ".js": matching(/\.[jt]sx?$/),
      ".jsx": matching(/x$/),
      ".mjs": matching(/\.m/),
      ".cjs": matching(/\.c/),
    },
    conditionNames: [...conditions, "node", "import", "require"],
    mainFields: ["main", "module"],
  };
}

const resolvers = new Map<string, ResolverFactory>();
/** The resolvers that have looked at the disk since it was last forgotten. */
const used = new Set<ResolverFactory>();

function createResolver(options: NapiResolveOptions): ResolverFactory {
  const oxc = loadNative("oxc-resolver") as {
    ResolverFactory: typeof ResolverFactory;
  };
  return new oxc.ResolverFactory(options);
}

export function resolverFor(flavour: Flavour, conditions: readonly string[] = []): ResolverFactory {
  const key = [flavour, ...conditions].join();
  const resolver = resolvers.get(key) ?? createResolver(optionsFor(flavour, conditions));
  resolvers.set(key, resolver);
  used.add(resolver);
  return resolver;
}

/** Makes the next resolution see files, packages and tsconfigs as they are then. */
export function forgetResolutions(): void {
  for (const resolver of used) resolver.clearCache();
  used.clear();
  forgetDisk();
}

export const resolverWithConfig = memoisedOnDisk((flavour: Flavour, configFile: string) =>
  createResolver({ ...optionsFor(flavour, conditionsOf(configFile)), tsconfig: { configFile } }),
);

/** The first of some absolute paths that leads to a file, given an extension or an `index`. */
export function firstFile(flavour: Flavour, targets: Iterable<string>): string | undefined {
  const resolver = resolverFor(flavour);
  for (const target of targets) {
    const file = meetsPipe(target) ? undefined : resolver.sync(path.dirname(target), target).path;
    if (file !== undefined) return file;
  }
  return undefined;
}
