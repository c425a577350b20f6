import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { hasSourceExtension, isDeclaration } from "../../codemods/source-paths.ts";
import { copyCorpus } from "../corpus/download.ts";

/** Copies the code to measure on into a folder under `root`. Gives the source files, from `root`. */
export type CopySources = (root: string, folder: string) => string[];

/** The tracked scripts of a git checkout, with the JSON files through which imports are followed. */
function copyCheckout(checkout: string): CopySources {
  const tracked = execFileSync("git", ["ls-files", "-z"], {
    cwd: checkout,
    encoding: "utf8",
    maxBuffer: Infinity,
  }).split("\0");
  const wanted = tracked.filter(
    (name) =>
      (hasSourceExtension(name) || /(?:^|\/)(?:package|tsconfig[^/]*)\.json$/.test(name)) &&
      fs.lstatSync(path.join(checkout, name), { throwIfNoEntry: false })?.isFile(),
  );
  return (root, folder) => {
    for (const name of wanted) fs.cpSync(path.join(checkout, name), path.join(root, folder, name));
    return wanted
      .filter((name) => hasSourceExtension(name) && !isDeclaration(name))
      .map((name) => path.join(folder, name));
  };
}

export function sourcesFrom(checkout: string | undefined): CopySources {
  return checkout === undefined ? copyCorpus : copyCheckout(path.resolve(checkout));
}
