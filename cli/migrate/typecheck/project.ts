import { createFilesMatcher, type TsConfigJson } from "get-tsconfig";
import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { readTsconfig } from "../../../src/project/tsconfig.ts";
import { displayPath } from "../../paths.ts";
import { describeError } from "../../system-error.ts";

/** One tsconfig file. A broken one includes nothing, and is left to the compiler to describe. */
export interface Project {
  readonly config: string;
  readonly options: TsConfigJson.CompilerOptions;
  /** The configs that it refers to. */
  readonly references: readonly string[];
  /** The configs that it extends, directly or not. */
  readonly extended: readonly string[];
  /** Its `files` and `include`, as absolute paths. */
  readonly patterns: readonly string[];
  /** Whether it has no files of its own, and only lists other projects. */
  readonly isList: boolean;
  readonly fault?: string;
  /** By `files` and `include`. A file that is only imported does not count. */
  includes(file: string): boolean;
}

function configAt(place: string): string {
  const isFolder = existsSync(place) && statSync(place).isDirectory();
  const config = path.resolve(place, isFolder ? "tsconfig.json" : "");
  return existsSync(config) ? realpathSync.native(config) : config;
}

function readProject(config: string): Project {
  try {
    const { config: parsed, extended } = readTsconfig(config);
    const { compilerOptions: options = {}, references = [], files, include } = parsed;
    const matches = createFilesMatcher({ path: config, config: parsed });
    const hasNoFiles = (files ?? include) !== undefined && !files?.length && !include?.length;
    return {
      config,
      options,
      references: references.map((to) => configAt(path.resolve(path.dirname(config), to.path))),
      extended: extended.map(configAt),
      patterns: [...(files ?? []), ...(include ?? [])].map((pattern) =>
        path.resolve(path.dirname(config), pattern),
      ),
      isList: references.length > 0 && hasNoFiles,
      includes: (file) => matches(file) !== undefined,
    };
  } catch (error) {
    const fault = `it cannot be read: ${describeError(error)}`;
    const nothing = { options: {}, references: [], extended: [], patterns: [] };
    return { config, ...nothing, isList: false, fault, includes: () => false };
  }
}

const projects = new Map<string, Project>();

/** The same object for the same tsconfig, which may be given by its folder. */
export function projectAt(place: string): Project {
  const config = configAt(place);
  const project = projects.get(config) ?? readProject(config);
  projects.set(config, project);
  return project;
}

/** The project that `--typecheck` names. */
export function namedProject(place: string): Project {
  const project = projectAt(place);
  if (existsSync(project.config)) return project;
  throw new UserError(
    `--typecheck cannot find ${displayPath(project.config)}. Name a tsconfig, as in --typecheck app/tsconfig.json.`,
  );
}

export function referencesOf(project: Project): Project[] {
  return project.references.map(projectAt);
}

/** The projects and all that `next` leads to, each after those that it leads to. */
export function closureOf(
  starts: Iterable<Project>,
  next: (project: Project) => Iterable<Project>,
): Project[] {
  const seen = new Set<Project>();
  const visit = (project: Project): Project[] => {
    if (seen.has(project)) return [];
    seen.add(project);
    return [...[...next(project)].flatMap(visit), project];
  };
  return [...starts].flatMap(visit);
}

/** Where a build puts the declarations that other projects read, if it makes any. */
export function declarationFolderOf({ config, options }: Project): string | undefined {
  const { declaration, composite, noEmit, outFile, declarationDir, outDir, rootDir } = options;
  if (!(declaration || composite) || noEmit || outFile) return undefined;
  const folder = declarationDir ?? outDir ?? (composite ? (rootDir ?? ".") : undefined);
  return folder === undefined ? undefined : path.resolve(path.dirname(config), folder);
}
