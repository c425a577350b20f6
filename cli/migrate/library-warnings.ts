import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { LIBRARY, RUNTIME_LIBRARY } from "../../src/libraries/catchwise/calls.ts";
import { manifestIn, packageFolderOf } from "../../src/project/manifests.ts";
import { libraryPackageOf } from "../../src/rewrite/imports/library-module.ts";
import { displayPath } from "../paths.ts";
import { dependenciesOf } from "./dependencies.ts";
import { namesOf, type Change } from "./outcome.ts";

const INSTALLATION_PAGE = `node_modules/${LIBRARY}/docs/installation.md`;

/** A package whose rewritten code would not find the library at run time. */
interface Lack {
  /** Absent if there is no package.json. */
  readonly folder: string | undefined;
  /** The package that its rewrites import. */
  readonly library: string;
}

function lacksOf(changes: readonly Change[], importFrom: string | undefined): Lack[] {
  const samples = new Map(changes.map((change) => [packageFolderOf(change.path), change]));
  return [...samples]
    .map(([folder, change]) => ({ folder, library: importFrom ?? libraryPackageOf(change.path) }))
    .filter(({ folder, library }) => {
      const manifest = folder ? manifestIn(folder) : {};
      return !dependenciesOf(manifest, ["dependencies", "peerDependencies"]).includes(library);
    });
}

function missingDependencies(changes: readonly Change[], importFrom: string | undefined): string[] {
  const lacks = lacksOf(changes, importFrom);
  if (lacks.length === 0) return [];
  const manifests = lacks.flatMap(({ folder }) =>
    folder ? path.join(folder, "package.json") : [],
  );
  const imported = [...new Set(lacks.map(({ library }) => library))].join(" or ");
  const fault =
    manifests.length === 0
      ? "there is no package.json"
      : `${namesOf(manifests)} ${manifests.length === 1 ? "does" : "do"} not list it in "dependencies"`;
  const warning = `The rewritten code imports ${imported} at run time, but ${fault}, so it may be missing in production.`;
  const help = `To install it, see ${INSTALLATION_PAGE}`;
  const importsTools = !importFrom && lacks.some(({ library }) => library === LIBRARY);
  if (!importsTools) return [`${warning}\n  ${help}`];
  // Code that is already written names its package, so the choice has to come first.
  const isWritten = changes.some(({ status }) => status === "rewritten");
  const step = isWritten
    ? `Undo the rewrite, add ${RUNTIME_LIBRARY} to "dependencies" and migrate again.`
    : `Add ${RUNTIME_LIBRARY} to "dependencies" before you migrate.`;
  const reason = "That package is the library without the tools, and migrate prefers it.";
  return [`${warning}\n  ${step} ${reason}\n  ${help}`];
}

/** A specifier may have another extension than its file, or none. */
function missingFile(file: string): string[] {
  const { dir, name, base } = path.parse(file);
  const stems = existsSync(dir) ? readdirSync(dir).map((entry) => path.parse(entry).name) : [];
  return stems.includes(name) || stems.includes(base)
    ? []
    : [`The rewritten code imports ${displayPath(file)}, which does not exist.`];
}

/** At most one warning, where the rewritten code would not find the library. */
export function libraryWarnings(changes: readonly Change[], importFrom?: string): string[] {
  if (changes.length === 0) return [];
  if (importFrom && path.isAbsolute(importFrom)) return missingFile(importFrom);
  const isOurs = [undefined, LIBRARY, RUNTIME_LIBRARY].includes(importFrom);
  return isOurs ? missingDependencies(changes, importFrom) : [];
}
