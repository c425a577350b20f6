import { isBuiltin } from "node:module";
import path from "node:path";
import { canReadOtherFiles } from "../syntax/oxc.ts";
import { isDeclarationFile, isTypeScript } from "../syntax/source-file.ts";
import { aliasTargetsOf } from "./aliases.ts";
import { memoisedOnDisk } from "./disk-memo.ts";
import { importSiteOf, type Flavour, type ImportSite } from "./import-site.ts";
import { manifestIn, packageFolderOf } from "./manifests.ts";
import { meetsPipe, meetsPipeResolving } from "./named-pipes.ts";
import { firstFile, resolverFor, resolverWithConfig } from "./native-resolvers.ts";
import { conditionsOf, nearestFile } from "./tsconfig.ts";
import { declaredTargetsOf, sourcesOfOutput } from "./unbuilt.ts";
import { workspaceFolderOf } from "./workspaces.ts";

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

function resolveName(site: ImportSite, name: string): string | undefined {
  const { flavour, folder, project } = site;
  const byConfig = (config: string | undefined): string | undefined =>
    config && resolverWithConfig(flavour, config).sync(folder, name).path;
  // The native resolver fails on a tsconfig that is not UTF-8, or that extends a missing file.
  let found =
    byConfig(project) ??
    firstFile(flavour, aliasTargetsOf(site, name)) ??
    resolverFor(flavour, conditionsOf(project)).sync(folder, name).path;
  for (const config of configsAround(folder)) if (config !== project) found ??= byConfig(config);
  return found;
}

const sourcesOf = memoisedOnDisk(sourcesOfOutput);

/** The source from which a build would make one of the given files. */
function resolveUnbuilt(flavour: Flavour, outputs: readonly string[]): string | undefined {
  return firstFile(flavour, new Set(outputs.flatMap((output) => sourcesOf(output))));
}

function isTypeScriptSource(file: string): boolean {
  return isTypeScript({ path: file }) && !isDeclarationFile({ path: file });
}

/** The source that a package.json names itself, as in `"types": "./src/index.ts"`. */
const declaredSourceOf = memoisedOnDisk(
  (flavour: Flavour, folder: string, subpath: string, ...conditions: string[]) =>
    firstFile(flavour, declaredTargetsOf(folder, subpath, conditions).filter(isTypeScriptSource)),
);

const resolveInPackage = memoisedOnDisk(
  (
    flavour: Flavour,
    folder: string,
    subpath: string,
    specifier: string,
    ...conditions: string[]
  ) => {
    if (meetsPipe(path.join(folder, subpath))) return undefined;
    const resolver = resolverFor(flavour, conditions);
    const inside = `./${subpath}`;
    // A package with `exports` can import itself by name.
    const request = manifestIn(folder, '"exports"').exports ? specifier : inside;
    return (
      resolver.sync(folder, request).path ??
      declaredSourceOf(flavour, folder, subpath, ...conditions) ??
      resolveUnbuilt(flavour, declaredTargetsOf(folder, subpath, conditions)) ??
      resolver.sync(folder, inside).path
    );
  },
);

/** The folder of the workspace package that a specifier names, and the rest of the specifier. */
function memberNamedBy({ folder }: ImportSite, specifier: string): [string, string] | undefined {
  const [name = ""] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  const member = workspaceFolderOf(folder, name);
  return member === undefined ? undefined : [member, specifier.slice(name.length + 1)];
}

function resolveInWorkspace(site: ImportSite, specifier: string): string | undefined {
  const member = memberNamedBy(site, specifier);
  return (
    member && resolveInPackage(site.flavour, ...member, specifier, ...conditionsOf(site.project))
  );
}

/** Stands for any file at a site. */
function fileAt({ folder }: ImportSite): string {
  return path.join(folder, "index.ts");
}

/** The native resolver follows an alias only to a file that exists. */
function resolveAlias(site: ImportSite, specifier: string): string | undefined {
  const folder = specifier.startsWith("#") ? packageFolderOf(fileAt(site)) : undefined;
  const targets = [
    ...aliasTargetsOf(site, specifier),
    ...(folder === undefined
      ? []
      : declaredTargetsOf(folder, specifier, conditionsOf(site.project))),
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
  const missing = isFound ? [] : aliasTargetsOf(site, specifier);
  return [...places, ...missing.map((target) => path.dirname(target))];
}

/** A workspace package is read from its source, so that building it changes no answer. */
function originalOf(site: ImportSite, specifier: string, file: string): string | undefined {
  const mayBeOutput =
    isDeclarationFile({ path: file }) ||
    (!isTypeScript({ path: file }) && packageFolderOf(file) !== packageFolderOf(fileAt(site)));
  if (!mayBeOutput) return undefined;
  const member = memberNamedBy(site, specifier);
  const original =
    (member && declaredSourceOf(site.flavour, ...member, ...conditionsOf(site.project))) ??
    resolveUnbuilt(site.flavour, [file]);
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
  return [originalOf(site, specifier, source) ?? source];
}

/** The real paths of the files that may describe a module, best first. */
export function resolveModule(from: string, specifier: string): string[] {
  if (isBuiltin(specifier) || !canReadOtherFiles()) return [];
  return candidatesFor(importSiteOf(from, specifier), specifier).filter(
    (file): file is string => file !== undefined && /\.[cm]?[jt]sx?$/i.test(file),
  );
}
