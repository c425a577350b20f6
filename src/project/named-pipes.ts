// The native resolver opens any package.json on its way, and would wait forever for a named pipe.

import { existsSync, statSync } from "node:fs";
import path from "node:path";

const verdicts = new Map<string, boolean>();

export function forgetPipes(): void {
  verdicts.clear();
}

function isSpecial(file: string): boolean {
  const status = existsSync(file) ? statSync(file, { throwIfNoEntry: false }) : undefined;
  return status !== undefined && !status.isFile() && !status.isDirectory();
}

/** Whether the package.json of this path, or of a folder above it, is a pipe or a device. */
export function meetsPipe(folder: string): boolean {
  const parent = path.dirname(folder);
  const verdict =
    verdicts.get(folder) ??
    (isSpecial(path.join(folder, "package.json")) || (parent !== folder && meetsPipe(parent)));
  verdicts.set(folder, verdict);
  return verdict;
}

function placesOfPackage(folder: string, specifier: string): string[] {
  const modules = path.join(folder, "node_modules");
  const places = existsSync(modules)
    ? ["", "@types"].map((scope) => path.join(modules, scope, specifier))
    : [];
  const parent = path.dirname(folder);
  return parent === folder ? places : [...places, ...placesOfPackage(parent, specifier)];
}

/** The same for the places at which an import from a folder is looked for. */
export function meetsPipeResolving(folder: string, specifier: string): boolean {
  const places = specifier.startsWith(".")
    ? [path.resolve(folder, specifier)]
    : placesOfPackage(folder, specifier);
  return [folder, ...places].some(meetsPipe);
}
