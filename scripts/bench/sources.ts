import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { hasSourceExtension, isDeclaration } from "../../codemods/source-paths.ts";
import manifest from "../../package.json" with { type: "json" };
import { installRuntimeInto } from "../package/install.ts";
import { copyCorpus } from "../corpus/download.ts";
import { InputError } from "../input-error.ts";

/** Copies the code to measure on into a folder under `root`. Gives the source files, from `root`. */
export type CopySources = (root: string, folder: string) => string[];

/** What imports are resolved through. All JSON counts, since a tsconfig can extend any name. */
const CONFIGURATION = /\.jsonc?$|(?:^|\/)pnpm-workspace\.yaml$/;

function trackedFiles(checkout: string): string[] {
  const { status, stdout, stderr, error } = spawnSync("git", ["-C", checkout, "ls-files", "-z"], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0)
    throw new InputError(`--on takes a git checkout: ${error?.message ?? stderr.trim()}`);
  return stdout.split("\0");
}

/** The rules do more in a package that depends on the library, and that is the case to measure. */
function addRuntimeDependency(file: string): void {
  let fields: { dependencies?: object };
  try {
    fields = { ...JSON.parse(fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "")) };
  } catch (ignored) {
    // A template, or a fixture that is broken on purpose.
    return;
  }
  fields.dependencies = { ...fields.dependencies, "catchwise-runtime": manifest.version };
  fs.writeFileSync(file, JSON.stringify(fields, undefined, 2));
}

/** The tracked scripts of a git checkout, as an application that has adopted the library. */
function copyCheckout(checkout: string): CopySources {
  const wanted = trackedFiles(checkout).filter(
    (name) =>
      (hasSourceExtension(name) || CONFIGURATION.test(name)) &&
      fs.lstatSync(path.join(checkout, name), { throwIfNoEntry: false })?.isFile(),
  );
  const sources = wanted.filter((name) => hasSourceExtension(name) && !isDeclaration(name));
  if (sources.length === 0) throw new InputError(`${checkout} has no tracked source file.`);
  return (root, folder) => {
    for (const name of wanted) {
      const copy = path.join(root, folder, name);
      fs.cpSync(path.join(checkout, name), copy);
      if (path.basename(name) === "package.json") addRuntimeDependency(copy);
    }
    installRuntimeInto(root);
    return sources.map((name) => path.join(folder, name));
  };
}

export function sourcesFrom(checkout: string | undefined): CopySources {
  return checkout === undefined ? copyCorpus : copyCheckout(path.resolve(checkout));
}
