import path from "node:path";
import { packageFolderOf } from "../../../src/project/manifests.ts";
import { CompilerFailure, filesReadBy } from "./compiler.ts";
import type { Project } from "./project.ts";

interface Projects {
  /** Those that hold the changed files. */
  readonly owners: readonly Project[];
  /** Those that are compiled anyway. */
  readonly judges: readonly Project[];
  readonly all: readonly Project[];
}

/** Whether it is only there to be extended: it lists no files, or hands its list down unchanged. */
export function isBase({ config, patterns }: Project, all: readonly Project[]): boolean {
  const name = path.basename(config);
  if (name === "tsconfig.json") return false;
  const takesItsPlace = (heir: Project): boolean =>
    heir.extended.includes(config) &&
    (patterns.length === 0 || patterns.join() === heir.patterns.join());
  return name === "tsconfig.base.json" || all.some(takesItsPlace);
}

/** `tsconfig.test.json` or `test/tsconfig.json`, seen from `tsconfig.json`. */
function isBeside(owner: Project, { config }: Project): boolean {
  const folder = path.dirname(config);
  return (
    [folder, path.dirname(folder)].includes(path.dirname(owner.config)) &&
    packageFolderOf(config) === packageFolderOf(owner.config)
  );
}

async function mayRead(
  project: Project,
  files: readonly string[],
  signal: AbortSignal,
): Promise<boolean> {
  if (files.some((file) => project.includes(file))) return true;
  try {
    const read = await filesReadBy(project, signal);
    return files.some((file) => read.has(file));
  } catch (error) {
    // It fails to compile too, and the user is told why.
    if (error instanceof CompilerFailure) return true;
    throw error;
  }
}

/** The further projects beside the owners that include or import one of the files. */
export async function siblingsReading(
  files: readonly string[],
  { owners, judges, all }: Projects,
  signal: AbortSignal,
): Promise<Project[]> {
  const siblings = all
    .filter((project) => !project.isList && !judges.includes(project))
    .filter((project) => owners.some((owner) => isBeside(owner, project)) && !isBase(project, all));
  const readers: Project[] = [];
  for (const sibling of siblings) {
    if (await mayRead(sibling, files, signal)) readers.push(sibling);
  }
  return readers;
}
