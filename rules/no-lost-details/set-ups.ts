import { readdirSync, type Dirent } from "node:fs";
import path from "node:path";
import { NOT_SOURCE } from "../../src/libraries/conventions.ts";
import { isTestFile } from "../../src/analysis/assertions/test-code.ts";
import type { Definition } from "../../src/graph/definitions.ts";
import { memoisedOnDisk } from "../../src/project/disk-memo.ts";
import { diskSeenBy } from "../../src/project/disk-view.ts";
import { readModule } from "../../src/project/file-cache.ts";
import { manifestIn, packageFolderOf } from "../../src/project/manifests.ts";
import { descendants, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

// A framework's logger is set up in a file that its users do not import, so that is searched for.

const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/i;

/** In a larger package the set-up counts as unknown. */
const MAX_ENTRIES = 20_000;

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (ignored) {
    // A folder that cannot be read shows no set-up.
    return [];
  }
}

const scriptsMentioning = memoisedOnDisk((root: string, pattern: string): string[] | undefined => {
  const scripts: string[] = [];
  const folders = [root];
  let count = 0;
  for (const folder of folders) {
    const entries = entriesOf(folder);
    if (folder !== root && entries.some(({ name }) => name === "package.json")) continue;
    if ((count += entries.length) > MAX_ENTRIES) return undefined;
    for (const entry of entries.filter(({ name }) => !NOT_SOURCE.test(name))) {
      if (entry.isDirectory()) folders.push(path.join(folder, entry.name));
      if (entry.isFile() && SCRIPT.test(entry.name)) scripts.push(path.join(folder, entry.name));
    }
  }
  const words = new RegExp(pattern);
  return scripts.filter((script) => words.test(readModule(script)?.text ?? ""));
});

/** The nodes that pass a test, outside the tests of a file's package. `words` picks the files to open. */
export function setUpsAround(
  file: SourceFile,
  words: RegExp,
  isSetUp: (home: SourceFile, node: Node) => boolean,
): Definition[] | undefined {
  const own = path.resolve(file.path);
  const scripts = scriptsMentioning(packageFolderOf(own) ?? path.dirname(own), words.source);
  if (!scripts) return undefined;
  const others = scripts
    .flatMap((script) => (script === own ? [] : (diskSeenBy(file).open(script) ?? [])))
    .filter((other) => !isTestFile(other));
  return [file, ...others].flatMap((home) =>
    descendants([home.ast])
      .filter((node) => isSetUp(home, node))
      .map((node) => ({ file: home, node })),
  );
}

/** Of several applications in one package, a file belongs to those in the nearest folder around it. */
export function nearestTo(file: SourceFile, setUps: readonly Definition[]): Definition[] {
  for (let at = path.resolve(file.path); at !== path.dirname(at); at = path.dirname(at)) {
    const folder = path.dirname(at) + path.sep;
    const inside = setUps.filter((setUp) => path.resolve(setUp.file.path).startsWith(folder));
    if (inside.length > 0) return inside;
  }
  return [...setUps];
}

/** Whether a file's package, or a workspace around that, needs a package at run time. */
export function dependsOn(file: SourceFile, name: string): boolean {
  for (let at = packageFolderOf(path.resolve(file.path)); at; at = packageFolderOf(at)) {
    const { dependencies, peerDependencies } = manifestIn(at, name);
    if ([dependencies, peerDependencies].some((listed) => name in Object(listed))) return true;
  }
  return false;
}
