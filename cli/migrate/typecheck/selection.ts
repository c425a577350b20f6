import { existsSync, readdirSync, type Dirent } from "node:fs";
import path from "node:path";
import { manifestIn, packageFolderOf } from "../../../src/project/manifests.ts";
import { isTypeScript } from "../../../src/syntax/source-file.ts";
import { foldersUp, nearestFolderWith } from "../../paths.ts";
import { dependenciesOf } from "../dependencies.ts";
import {
  closureOf,
  declarationFolderOf,
  projectAt,
  referencesOf,
  type Project,
} from "./project.ts";
import { isBase, siblingsReading } from "./siblings.ts";

/** The projects to compile. */
export interface Selection {
  /** Those that a change may break. */
  readonly judges: ReadonlySet<Project>;
  /** The judges that only stand beside the files' own projects. A broken one is no cause to refuse. */
  readonly siblings: ReadonlySet<Project>;
  /** The judges and the unbuilt projects that they refer to, each with those whose types it uses, which come first. */
  readonly uses: ReadonlyMap<Project, readonly Project[]>;
}

const CONFIG_NAME = /^tsconfig(?:\..+)?\.json$/;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (ignored) {
    // A folder that we cannot read holds no project that the compiler could.
    return [];
  }
}

function projectsIn(folder: string, entries = entriesOf(folder)): Project[] {
  return entries
    .filter((entry) => !entry.isDirectory() && CONFIG_NAME.test(entry.name))
    .map(({ name }) => projectAt(path.join(folder, name)));
}

function projectsUnder(folder: string): Project[] {
  const entries = entriesOf(folder);
  const inner = entries
    .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
    .flatMap(({ name }) => projectsUnder(path.join(folder, name)));
  return [...projectsIn(folder, entries), ...inner];
}

/** The repository, or else the outermost package or project. */
function rootAbove(file: string): string {
  const folder = path.dirname(file);
  const isPackage = (above: string): boolean =>
    ["package.json", "tsconfig.json"].some((name) => existsSync(path.join(above, name)));
  return nearestFolderWith(".git", folder) ?? foldersUp(folder).findLast(isPackage) ?? folder;
}

const projectsByRoot = new Map<string, Project[]>();

function projectsAround(file: string): Project[] {
  const root = rootAbove(file);
  const projects = projectsByRoot.get(root) ?? projectsUnder(root);
  projectsByRoot.set(root, projects);
  return projects;
}

function withReferences(project: Project): Project[] {
  return closureOf([project], referencesOf);
}

/** The nearest projects that include a file, or else those that may import it. */
function ownersOf(file: string, takesAnyFile: boolean): Project[] {
  const mayHold = ({ options, fault }: Project): boolean =>
    takesAnyFile || isTypeScript({ path: file }) || (!fault && options.allowJs === true);
  const folders = foldersUp(path.dirname(file));
  const nearest = [path.dirname(file), process.cwd()]
    .map((from) => nearestFolderWith("tsconfig.json", from))
    .find((folder) => folder !== undefined);
  const family = nearest ? withReferences(projectAt(nearest)) : [];
  const includers = family.filter((project) => project.includes(file));
  if (includers.length > 0) return includers;
  // Tests and scripts often have a tsconfig.test.json or the like, or answer to an outer project.
  const others = folders
    .slice(0, folders.indexOf(rootAbove(file)) + 1)
    .flatMap((folder) => projectsIn(folder).flatMap(withReferences))
    .filter((project) => project.includes(file));
  const other = others.find((project) => !isBase(project, projectsAround(file))) ?? others[0];
  const beside = family.filter(({ config }) => path.dirname(config) === nearest);
  return [...beside.filter(mayHold), ...(other ? [other] : [])];
}

/** For each project, those whose types it uses: by reference, or as a package of the workspace. */
function usesAmong(all: readonly Project[]): Map<Project, Project[]> {
  const referred = new Set(all.flatMap(referencesOf));
  const packages = all
    .filter((project) => path.basename(project.config) === "tsconfig.json" || referred.has(project))
    .flatMap((project) => {
      const folder = packageFolderOf(project.config);
      return folder ? { project, manifest: manifestIn(folder) } : [];
    });
  const uses = new Map(all.map((project) => [project, referencesOf(project)]));
  for (const { project, manifest } of packages) {
    const needed = new Set<unknown>(dependenciesOf(manifest));
    const used = packages.filter((other) => needed.has(other.manifest["name"]));
    uses.get(project)?.push(...used.map((other) => other.project));
  }
  return uses;
}

function isUnbuilt(project: Project): boolean {
  const folder = declarationFolderOf(project);
  // Declarations that stand beside their sources give no sign.
  return folder !== undefined && (!existsSync(folder) || !project.options.outDir);
}

function selectionOf(
  judges: readonly Project[],
  usedBy: (user: Project) => Project[],
  siblings: readonly Project[] = [],
): Selection {
  const unbuilt = closureOf(judges, referencesOf).filter(isUnbuilt);
  const selected = new Set([...judges, ...unbuilt].filter((project) => !project.isList));
  const inOrder = closureOf(selected, usedBy).filter((project) => selected.has(project));
  const usesOf = (user: Project): Project[] =>
    closureOf(usedBy(user), usedBy).filter((used) => used !== user && selected.has(used));
  return {
    judges: new Set(judges.filter((project) => selected.has(project))),
    siblings: new Set(siblings),
    uses: new Map(inOrder.map((project) => [project, usesOf(project)])),
  };
}

/** A project that the user named, and all that it refers to. */
export function selectNamed(project: Project): Selection {
  return selectionOf(withReferences(project), referencesOf);
}

/** The projects that hold the files, those beside them that read the files too, and all that use either. */
export async function selectAround(
  files: readonly string[],
  takesAnyFile: boolean,
  signal: AbortSignal,
): Promise<Selection> {
  const owners = new Set(files.flatMap((file) => ownersOf(file, takesAnyFile)));
  const around = owners.size > 0 ? [...new Set(files.map(projectsAround))].flat() : [];
  const all = closureOf([...owners, ...around], referencesOf);
  const uses = usesAmong(all);
  const usedBy = (user: Project): Project[] => uses.get(user) ?? [];
  const usersOf = (used: Project): Project[] =>
    [...uses.keys()].filter((user) => usedBy(user).includes(used));
  const holders = [...owners].filter((project) => !project.isList);
  const judges = closureOf(holders, usersOf);
  const readers = await siblingsReading(files, { owners: [...owners], judges, all }, signal);
  const siblings = closureOf(readers, usersOf).filter((project) => !judges.includes(project));
  return selectionOf([...judges, ...siblings], usedBy, siblings);
}
