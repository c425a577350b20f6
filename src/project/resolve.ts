import { isBuiltin } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { canReadOtherFiles, loadNative } from "../syntax/oxc.ts";
import { isDeclarationFile, isTypeScript } from "../syntax/source-file.ts";
import { forgetDisk, memoisedOnDisk } from "./disk-memo.ts";
import { manifestIn, packageFolderOf } from "./manifests.ts";
import { meetsPipe, meetsPipeResolving } from "./named-pipes.ts";
import { aliasTargetsOf, nearestFile } from "./tsconfig.ts";
import { declaredTargetsOf, sourcesOfOutput } from "./unbuilt.ts";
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
  const oxc = loadNative("oxc-resolver") as {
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
  forgetDisk();
}

const resolverWithConfig = memoisedOnDisk((flavour: Flavour, configFile: string) =>
  createResolver({ ...optionsFor(flavour), tsconfig: { configFile } }),
);

function resolveByJsconfig(from: string, specifier: string): string | undefined {
  const directory = path.dirname(from);
  const configFile = nearestFile(directory, "jsconfig.json");
  if (configFile === undefined) return undefined;
  return resolverWithConfig(flavourOf(from), configFile).sync(directory, specifier).path;
}

/** The first of some absolute paths that leads to a file, given an extension or an `index`. */
function firstFile(flavour: Flavour, targets: Iterable<string>): string | undefined {
  const resolver = resolverFor(flavour);
  for (const target of targets) {
    const file = meetsPipe(target) ? undefined : resolver.sync(path.dirname(target), target).path;
    if (file !== undefined) return file;
  }
  return undefined;
}

const sourcesOf = memoisedOnDisk(sourcesOfOutput);

/** The source from which a build would make one of the given files. */
function resolveUnbuilt(flavour: Flavour, outputs: readonly string[]): string | undefined {
  return firstFile(flavour, new Set(outputs.flatMap((output) => sourcesOf(output))));
}

const resolveInPackage = memoisedOnDisk(
  (flavour: Flavour, folder: string, specifier: string, subpath: string) => {
    if (meetsPipe(path.join(folder, subpath))) return undefined;
    const resolver = resolverFor(flavour);
    const inside = `./${subpath}`;
    // A package with `exports` can import itself by name.
    const request = manifestIn(folder, '"exports"').exports ? specifier : inside;
    return (
      resolver.sync(folder, request).path ??
      resolveUnbuilt(flavour, declaredTargetsOf(folder, subpath)) ??
      resolver.sync(folder, inside).path
    );
  },
);

function resolveInWorkspace(from: string, specifier: string): string | undefined {
  const [name = ""] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  const folder = workspaceFolderOf(path.dirname(from), name);
  return (
    folder && resolveInPackage(flavourOf(from), folder, specifier, specifier.slice(name.length + 1))
  );
}

/** SvelteKit writes `$lib` into a tsconfig that a fresh checkout lacks. */
function frameworkAliasTargetsOf(from: string, specifier: string): string[] {
  const folder = /^\$lib(?:\/|$)/.test(specifier) ? packageFolderOf(from) : undefined;
  return folder === undefined ? [] : [path.join(folder, "src", specifier.slice(1))];
}

/** The native resolver reads only UTF-8, and follows an alias only to a file that exists. */
function resolveAlias(from: string, specifier: string): string | undefined {
  const folder = specifier.startsWith("#") ? packageFolderOf(from) : undefined;
  const targets = [
    ...aliasTargetsOf(from, specifier),
    ...frameworkAliasTargetsOf(from, specifier),
    ...(folder === undefined ? [] : declaredTargetsOf(folder, specifier)),
  ];
  return firstFile(flavourOf(from), targets) ?? resolveUnbuilt(flavourOf(from), targets);
}

/** The files and folders in which a change may alter what a specifier resolves to. */
export function witnessesOf(from: string, specifier: string, isFound: boolean): string[] {
  const directory = path.dirname(from);
  if (specifier.startsWith("."))
    return isFound ? [] : [directory, path.dirname(path.resolve(directory, specifier))];
  const folder = packageFolderOf(from) ?? directory;
  const places = [
    folder,
    ...["package.json", "tsconfig.json", "jsconfig.json", "node_modules"].map((name) =>
      path.join(folder, name),
    ),
  ];
  return isFound
    ? places
    : [...places, ...aliasTargetsOf(from, specifier).map((target) => path.dirname(target))];
}

/** A workspace package is read from its source, so that building it changes no answer. */
function originalOf(from: string, file: string): string | undefined {
  const mayBeOutput =
    isDeclarationFile({ path: file }) ||
    (!isTypeScript({ path: file }) && packageFolderOf(file) !== packageFolderOf(from));
  const original = mayBeOutput ? resolveUnbuilt(flavourOf(from), [file]) : undefined;
  // A package's `index.js` may be a mere door to a hand-written `lib`.
  const isDoor = original !== undefined && path.dirname(original) === packageFolderOf(file);
  return isDoor && !isTypeScript({ path: original }) ? undefined : original;
}

function candidatesFor(from: string, specifier: string): (string | undefined)[] {
  const flavour = flavourOf(from);
  const plain = resolverFor(flavour);
  const directory = path.dirname(from);
  if (meetsPipeResolving(directory, specifier)) return [];
  const withoutTsconfig = (): string | undefined => plain.sync(directory, specifier).path;
  if (specifier.startsWith(".")) {
    return [withoutTsconfig() ?? resolveUnbuilt(flavour, [path.resolve(directory, specifier)])];
  }
  // A broken tsconfig fails every resolution that reads it.
  const source =
    resolverFor(flavour, "auto").resolveFileSync(from, specifier).path ??
    withoutTsconfig() ??
    resolveByJsconfig(from, specifier) ??
    resolveInWorkspace(from, specifier) ??
    resolveAlias(from, specifier);
  const isInstalled = source === undefined || source.split(path.sep).includes("node_modules");
  if (isInstalled) return [plain.resolveDtsSync(from, specifier).path, source];
  return [originalOf(from, source) ?? source];
}

/** The real paths of the files that may describe a module, best first. */
export function resolveModule(from: string, specifier: string): string[] {
  if (isBuiltin(specifier) || !canReadOtherFiles()) return [];
  return candidatesFor(path.resolve(from), specifier).filter(
    (file): file is string => file !== undefined && /\.[cm]?[jt]sx?$/.test(file),
  );
}
