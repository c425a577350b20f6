import { isBuiltin } from "node:module";
import path from "node:path";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { canReadOtherFiles, loadNative } from "../syntax/oxc.ts";
import { isDeclarationFile, isTypeScript } from "../syntax/source-file.ts";
import { forgetDisk, memoisedOnDisk } from "./disk-memo.ts";
import { importSiteOf, type Flavour, type ImportSite } from "./import-site.ts";
import { manifestIn, packageFolderOf } from "./manifests.ts";
import { meetsPipe, meetsPipeResolving } from "./named-pipes.ts";
import { aliasTargetsOf, nearestFile } from "./tsconfig.ts";
import { declaredTargetsOf, sourcesOfOutput } from "./unbuilt.ts";
import { workspaceFolderOf } from "./workspaces.ts";

const SCRIPTS = [".js", ".jsx", ".mjs", ".cjs"];
const TYPESCRIPT = [".ts", ".tsx", ".mts", ".cts"];
const DECLARATIONS = [".d.ts", ".d.mts", ".d.cts"];

const PREFERENCES = {
  script: [...SCRIPTS, ...TYPESCRIPT, ...DECLARATIONS],
  typescript: [...TYPESCRIPT, ...SCRIPTS, ...DECLARATIONS],
  declaration: [...DECLARATIONS, ...TYPESCRIPT, ...SCRIPTS],
};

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

function resolverFor(flavour: Flavour): ResolverFactory {
  const resolver = resolvers.get(flavour) ?? createResolver(optionsFor(flavour));
  resolvers.set(flavour, resolver);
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

/** A file that its nearest tsconfig leaves out may belong to one further up, or to a jsconfig. */
const configsAround = memoisedOnDisk((folder: string): string[] => {
  const configs = [nearestFile(folder, "jsconfig.json")];
  for (let below = folder, config; (config = nearestFile(below, "tsconfig.json"));) {
    if (configs.includes(config)) break;
    configs.splice(-1, 0, config);
    below = path.resolve(config, "../..");
  }
  return configs.filter((config) => config !== undefined);
});

function resolveName({ flavour, folder, project }: ImportSite, name: string): string | undefined {
  const byConfig = (config: string | undefined): string | undefined =>
    config && resolverWithConfig(flavour, config).sync(folder, name).path;
  // A broken tsconfig fails every resolution that reads it.
  let found = byConfig(project) ?? resolverFor(flavour).sync(folder, name).path;
  for (const config of configsAround(folder)) if (config !== project) found ??= byConfig(config);
  return found;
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

function resolveInWorkspace(
  { flavour, folder }: ImportSite,
  specifier: string,
): string | undefined {
  const [name = ""] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  const member = workspaceFolderOf(folder, name);
  return member && resolveInPackage(flavour, member, specifier, specifier.slice(name.length + 1));
}

/** Stands for any file at a site. */
function fileAt({ folder }: ImportSite): string {
  return path.join(folder, "index.ts");
}

/** SvelteKit writes `$lib` into a tsconfig that a fresh checkout lacks. */
function frameworkAliasTargetsOf(site: ImportSite, specifier: string): string[] {
  const folder = /^\$lib(?:\/|$)/.test(specifier) ? packageFolderOf(fileAt(site)) : undefined;
  return folder === undefined ? [] : [path.join(folder, "src", specifier.slice(1))];
}

/** The native resolver reads only UTF-8, and follows an alias only to a file that exists. */
function resolveAlias(site: ImportSite, specifier: string): string | undefined {
  const folder = specifier.startsWith("#") ? packageFolderOf(fileAt(site)) : undefined;
  const targets = [
    ...aliasTargetsOf(site.project, specifier),
    ...frameworkAliasTargetsOf(site, specifier),
    ...(folder === undefined ? [] : declaredTargetsOf(folder, specifier)),
  ];
  return firstFile(site.flavour, targets) ?? resolveUnbuilt(site.flavour, targets);
}

/** The files and folders in which a change may alter what a specifier resolves to. */
export function witnessesOf(site: ImportSite, specifier: string, isFound: boolean): string[] {
  if (specifier.startsWith("."))
    return isFound ? [] : [site.folder, path.dirname(path.resolve(site.folder, specifier))];
  const folder = packageFolderOf(fileAt(site)) ?? site.folder;
  const places = [
    folder,
    ...["package.json", "tsconfig.json", "jsconfig.json", "node_modules"].map((name) =>
      path.join(folder, name),
    ),
  ];
  const missing = isFound ? [] : aliasTargetsOf(site.project, specifier);
  return [...places, ...missing.map((target) => path.dirname(target))];
}

/** A workspace package is read from its source, so that building it changes no answer. */
function originalOf(site: ImportSite, file: string): string | undefined {
  const mayBeOutput =
    isDeclarationFile({ path: file }) ||
    (!isTypeScript({ path: file }) && packageFolderOf(file) !== packageFolderOf(fileAt(site)));
  const original = mayBeOutput ? resolveUnbuilt(site.flavour, [file]) : undefined;
  // A package's `index.js` may be a mere door to a hand-written `lib`.
  const isDoor = original !== undefined && path.dirname(original) === packageFolderOf(file);
  return isDoor && !isTypeScript({ path: original }) ? undefined : original;
}

function candidatesFor(site: ImportSite, specifier: string): (string | undefined)[] {
  const { flavour, folder } = site;
  const plain = resolverFor(flavour);
  if (meetsPipeResolving(folder, specifier)) return [];
  if (specifier.startsWith(".")) {
    const file = plain.sync(folder, specifier).path;
    return [file ?? resolveUnbuilt(flavour, [path.resolve(folder, specifier)])];
  }
  const source =
    resolveName(site, specifier) ??
    resolveInWorkspace(site, specifier) ??
    resolveAlias(site, specifier);
  const isInstalled = source === undefined || source.split(path.sep).includes("node_modules");
  if (isInstalled) return [plain.resolveDtsSync(fileAt(site), specifier).path, source];
  return [originalOf(site, source) ?? source];
}

/** The real paths of the files that may describe a module, best first. */
export function resolveModule(from: string, specifier: string): string[] {
  if (isBuiltin(specifier) || !canReadOtherFiles()) return [];
  return candidatesFor(importSiteOf(from, specifier), specifier).filter(
    (file): file is string => file !== undefined && /\.[cm]?[jt]sx?$/.test(file),
  );
}
