import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { LIBRARY } from "../../src/analysis/library/calls.ts";
import { displayPath, foldersUp, nearestFolderWith } from "../paths.ts";
import type { Change } from "./outcome.ts";

const INSTALLERS = Object.entries({
  "package-lock.json": `npm install ${LIBRARY}`,
  "pnpm-lock.yaml": `pnpm add ${LIBRARY}`,
  "yarn.lock": `yarn add ${LIBRARY}`,
  "bun.lock": `bun add ${LIBRARY}`,
  "bun.lockb": `bun add ${LIBRARY}`,
});

type Manifest = Partial<Record<"dependencies" | "devDependencies", Record<string, string>>>;

function readManifest(file: string): Manifest {
  try {
    return { ...(JSON.parse(readFileSync(file, "utf8").trimStart()) as Manifest) };
  } catch (error) {
    // A manifest that is no JSON lists nothing.
    if (error instanceof SyntaxError) return {};
    throw error;
  }
}

function installCommand(folder: string, isForDevelopment: boolean): string {
  const [, command = `npm install ${LIBRARY}`] =
    foldersUp(folder).flatMap((above) =>
      INSTALLERS.filter(([lockFile]) => existsSync(path.join(above, lockFile))),
    )[0] ?? [];
  if (!isForDevelopment) return command;
  // Installing again leaves a package among the development dependencies.
  const [tool = ""] = command.split(" ");
  return tool.endsWith("npm")
    ? `${command} --save-prod`
    : `${tool} remove ${LIBRARY} && ${command}`;
}

function missingDependency(folder: string | undefined): string[] {
  const need = `The rewritten code imports ${LIBRARY} at run time`;
  if (!folder) return [`${need}, but there is no package.json. Run: npm install ${LIBRARY}`];
  const file = path.join(folder, "package.json");
  const { dependencies, devDependencies } = readManifest(file);
  if (dependencies?.[LIBRARY] !== undefined) return [];
  const command = installCommand(folder, devDependencies?.[LIBRARY] !== undefined);
  const place = folder === process.cwd() ? "" : ` in ${displayPath(folder)}`;
  return [`${need}, but ${displayPath(file)} lacks it in "dependencies". Run${place}: ${command}`];
}

/** A specifier may have another extension than its file, or none. */
function missingFile(file: string): string[] {
  const { dir, name, base } = path.parse(file);
  const stems = existsSync(dir) ? readdirSync(dir).map((entry) => path.parse(entry).name) : [];
  return stems.includes(name) || stems.includes(base)
    ? []
    : [`The rewritten code imports ${displayPath(file)}, which does not exist.`];
}

/** Warns where the rewritten code would not find the library. */
export function libraryWarnings(changes: readonly Change[], importFrom = LIBRARY): string[] {
  if (changes.length > 0 && path.isAbsolute(importFrom)) return missingFile(importFrom);
  if (importFrom !== LIBRARY) return [];
  const folders = changes.map((change) =>
    nearestFolderWith("package.json", path.dirname(change.path)),
  );
  return [...new Set(folders)].flatMap(missingDependency);
}
