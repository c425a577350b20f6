import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { LIBRARY, RUNTIME_LIBRARY } from "../../src/libraries/catchwise/calls.ts";
import { manifestIn, packageFolderOf } from "../../src/project/manifests.ts";
import { libraryPackageOf } from "../../src/rewrite/imports/library-module.ts";
import { displayPath, foldersUp } from "../paths.ts";
import { dependenciesOf } from "./dependencies.ts";
import { namesOf, type Change } from "./outcome.ts";

const INSTALLERS = Object.entries({
  "package-lock.json": "npm install",
  "pnpm-lock.yaml": "pnpm add",
  "yarn.lock": "yarn add",
  "bun.lock": "bun add",
  "bun.lockb": "bun add",
});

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

function installCommand(folder: string | undefined, name: string): string {
  const [, installer = "npm install"] =
    foldersUp(folder ?? process.cwd()).flatMap((above) =>
      INSTALLERS.filter(([lockFile]) => existsSync(path.join(above, lockFile))),
    )[0] ?? [];
  const command = `${installer} ${name}`;
  if (!folder || !dependenciesOf(manifestIn(folder), ["devDependencies"]).includes(name))
    return command;
  // Installing again leaves a package among the development dependencies.
  const [tool = ""] = installer.split(" ");
  return tool.endsWith("npm") ? `${command} --save-prod` : `${tool} remove ${name} && ${command}`;
}

function placeOf(folders: readonly string[]): string {
  const isHere = folders.every((folder) => folder === process.cwd());
  return isHere ? "" : ` in ${folders.map(displayPath).join(", ")}`;
}

/** One line for each command, with the folders to run it in. */
function commandLines(lacks: readonly Lack[], library?: string): string {
  const byCommand = new Map<string, string[]>();
  for (const lack of lacks) {
    const command = installCommand(lack.folder, library ?? lack.library);
    byCommand.set(command, [...(byCommand.get(command) ?? []), lack.folder ?? process.cwd()]);
  }
  return [...byCommand]
    .map(([command, folders]) => `\n    Run${placeOf(folders)}: ${command}`)
    .join("");
}

function missingDependencies(changes: readonly Change[], importFrom: string | undefined): string[] {
  const lacks = lacksOf(changes, importFrom);
  if (lacks.length === 0) return [];
  const manifests = lacks.flatMap(({ folder }) =>
    folder ? path.join(folder, "package.json") : [],
  );
  const fault =
    manifests.length === 0
      ? "there is no package.json"
      : `${namesOf(manifests)} ${manifests.length === 1 ? "lacks" : "lack"} it in "dependencies"`;
  const warning = `The rewritten code needs the library at run time, but ${fault}.${commandLines(lacks)}`;
  const heavy = importFrom ? [] : lacks.filter(({ library }) => library === LIBRARY);
  if (heavy.length === 0) return [warning];
  // Code that is already written names its package, so the choice has to come first.
  const isWritten = changes.some(({ status }) => status === "rewritten");
  const step = isWritten
    ? "undo the rewrite, add it and migrate again"
    : "add it before you migrate";
  const advice = `${RUNTIME_LIBRARY} is the same library without the tools, and better to ship. To import that instead, ${step}.`;
  return [`${warning}\n  ${advice}${commandLines(heavy, RUNTIME_LIBRARY)}`];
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
