// The native resolver opens any package.json on its way, and would wait forever for a named pipe.

import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { memoisedOnDisk } from "./disk-memo.ts";

function isSpecial(file: string): boolean {
  const status = existsSync(file) ? statSync(file, { throwIfNoEntry: false }) : undefined;
  return status !== undefined && !status.isFile() && !status.isDirectory();
}

/** Whether the package.json of this path, or of a folder above it, is a pipe or a device. */
export const meetsPipe: (folder: string) => boolean = memoisedOnDisk((folder: string) => {
  const parent = path.dirname(folder);
  return isSpecial(path.join(folder, "package.json")) || (parent !== folder && meetsPipe(parent));
});

/** The `node_modules` folders in which an import from a folder is looked for, the nearest first. */
export const moduleFoldersOf: (folder: string) => readonly string[] = memoisedOnDisk(
  (folder: string) => {
    const [modules, parent] = [path.join(folder, "node_modules"), path.dirname(folder)];
    const above = parent === folder ? [] : moduleFoldersOf(parent);
    return existsSync(modules) ? [modules, ...above] : above;
  },
);

/** The same for the places at which an import from a folder is looked for. */
export function meetsPipeResolving(folder: string, specifier: string): boolean {
  const places = specifier.startsWith(".")
    ? [path.resolve(folder, specifier)]
    : moduleFoldersOf(folder).flatMap((modules) =>
        ["", "@types"].map((scope) => path.join(modules, scope, specifier)),
      );
  return [folder, ...places].some(meetsPipe);
}
