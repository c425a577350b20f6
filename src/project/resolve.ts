import { existsSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { isTypeScript } from "../syntax/source-file.ts";
import { workspaceFolderOf } from "./workspaces.ts";

const SCRIPTS = [".js", ".jsx", ".mjs", ".cjs"];
const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const DECLARATIONS = [".d.ts", ".d.mts", ".d.cts"];

/** Which of `errors.ts`, `errors.js` and `errors.d.ts` a file means depends on its own kind. */
const PREFERENCES = {
  script: [...SCRIPTS, ...TYPESCRIPT, ...DECLARATIONS],
  typescript: [...TYPESCRIPT, ...SCRIPTS, ...DECLARATIONS],
  declaration: [...DECLARATIONS, ...TYPESCRIPT, ...SCRIPTS],
};
type Flavour = keyof typeof PREFERENCES;

function flavourOf(file: string): Flavour {
  if (/\.d\.[cm]?ts$/.test(file)) return "declaration";
  return isTypeScript({ path: file }) ? "typescript" : "script";
}

function optionsFor(flavour: Flavour): NapiResolveOptions {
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
    conditionNames: ["node", "import", "require"],
    mainFields: ["main", "module"],
  };
}

const resolvers = new Map<string, ResolverFactory>();
/** The resolvers that have looked at the disk since it was last forgotten. */
const used = new Set<ResolverFactory>();

function createResolver(options: NapiResolveOptions): ResolverFactory {
  // Loaded on first use: it is a native module, and many lint runs never need it.
  const oxc = createRequire(import.meta.url)("oxc-resolver") as {
    ResolverFactory: typeof ResolverFactory;
  };
  return new oxc.ResolverFactory(options);
}

function resolverFor(flavour: Flavour, tsconfig?: "auto"): ResolverFactory {
  const key = `${flavour} ${tsconfig}`;
  const resolver =
    resolvers.get(key) ?? createResolver({ ...optionsFor(flavour), ...(tsconfig && { tsconfig }) });
  resolvers.set(key, resolver);
  used.add(resolver);
  return resolver;
}

/** Makes the next resolution see files, packages and tsconfigs as they are then. */
export function forgetResolutions(): void {
  for (const resolver of used) resolver.clearCache();
  used.clear();
}

function nearestJsconfig(directory: string): string | undefined {
  const file = path.join(directory, "jsconfig.json");
  if (existsSync(file)) return file;
  const parent = path.dirname(directory);
  return parent === directory ? undefined : nearestJsconfig(parent);
}

function resolveByJsconfig(from: string, specifier: string): string | undefined {
  const directory = path.dirname(from);
  const configFile = nearestJsconfig(directory);
  if (configFile === undefined) return undefined;
  const options = { ...optionsFor(flavourOf(from)), tsconfig: { configFile } };
  return createResolver(options).sync(directory, specifier).path;
}

function resolveInWorkspace(from: string, specifier: string): string | undefined {
  const [name = ""] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  const folder = workspaceFolderOf(path.dirname(from), name);
  if (folder === undefined) return undefined;
  const resolver = resolverFor(flavourOf(from));
  // A package with `exports` can import itself by name.
  return (
    resolver.sync(folder, specifier).path ??
    resolver.sync(folder, `.${specifier.slice(name.length) || "/"}`).path
  );
}

function candidatesFor(from: string, specifier: string): (string | undefined)[] {
  const flavour = flavourOf(from);
  const plain = resolverFor(flavour);
  const withoutTsconfig = (): string | undefined => plain.sync(path.dirname(from), specifier).path;
  if (specifier.startsWith(".")) return [withoutTsconfig()];
  // A broken tsconfig fails every resolution that reads it.
  const source =
    resolverFor(flavour, "auto").resolveFileSync(from, specifier).path ??
    withoutTsconfig() ??
    resolveByJsconfig(from, specifier) ??
    resolveInWorkspace(from, specifier);
  const isInstalled = source === undefined || source.split(path.sep).includes("node_modules");
  return isInstalled ? [plain.resolveDtsSync(from, specifier).path, source] : [source];
}

/** The real paths of the files that may describe a module, best first. */
export function resolveModule(from: string, specifier: string): string[] {
  if (isBuiltin(specifier)) return [];
  return candidatesFor(path.resolve(from), specifier).filter(
    (file): file is string => file !== undefined && /\.[cm]?[jt]sx?$/.test(file),
  );
}
