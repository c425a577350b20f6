import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { hasSourceExtension, isDeclaration } from "../../codemods/source-paths.ts";
import { REPOSITORY } from "../package/install.ts";
import packages from "./packages.json" with { type: "json" };

export interface Pinned {
  readonly name: string;
  readonly version: string;
  /** Where its own source is. */
  readonly folders: readonly string[];
  /** Its JavaScript has types in comments, which its authors check. */
  readonly checkJs?: boolean;
}

export const PACKAGES: readonly Pinned[] = packages;

export const CACHE = path.join(REPOSITORY, ".cache/corpus");

export function folderName({ name }: Pinned): string {
  return name.replace("/", "+");
}

/** Unpacks the package into the cache, once. Nothing in it is ever run. */
function download(pinned: Pinned): string {
  const folder = path.join(CACHE, "packages", `${folderName(pinned)}@${pinned.version}`);
  if (fs.existsSync(folder)) return folder;
  console.error(`Downloading ${pinned.name}@${pinned.version}`);
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const stage = fs.mkdtempSync(`${folder}-`);
  try {
    const words = ["pack", `${pinned.name}@${pinned.version}`, "--ignore-scripts"];
    execFileSync("npm", [...words, "--loglevel=error"], { cwd: stage, stdio: "pipe" });
    execFileSync("tar", ["-xzf", ...fs.readdirSync(stage)], { cwd: stage });
    fs.renameSync(path.join(stage, "package"), folder);
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
  return folder;
}

/** Copies the package's manifest and source folders. Gives the source files, from `destination`. */
export function copySource(pinned: Pinned, destination: string): string[] {
  const original = download(pinned);
  for (const name of ["package.json", ...pinned.folders]) {
    fs.cpSync(path.join(original, name), path.join(destination, name), { recursive: true });
  }
  return fs
    .readdirSync(destination, { recursive: true, withFileTypes: true })
    .filter(
      (entry) => entry.isFile() && hasSourceExtension(entry.name) && !isDeclaration(entry.name),
    )
    .map((entry) => path.relative(destination, path.join(entry.parentPath, entry.name)))
    .sort();
}

/** Copies every package into a folder under `root`. Gives the source files, from `root`. */
export function copyCorpus(root: string, folder: string): string[] {
  return PACKAGES.flatMap((pinned) => {
    const place = path.join(folder, folderName(pinned));
    return copySource(pinned, path.join(root, place)).map((file) => path.join(place, file));
  });
}
