import { existsSync } from "node:fs";
import path from "node:path";

/** How reports name a file: from the working folder, with forward slashes. */
export function displayPath(file: string): string {
  return path.relative("", file).replaceAll(path.sep, "/") || ".";
}

/** A folder and all above it, nearest first. */
export function foldersUp(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

export function nearestFolderWith(name: string, from: string): string | undefined {
  return foldersUp(from).find((folder) => existsSync(path.join(folder, name)));
}
