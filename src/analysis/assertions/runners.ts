import path from "node:path";
import { isTestName } from "../../libraries/index.ts";
import { manifestIn, packageFolderOf } from "../../project/manifests.ts";
import type { Node } from "../../syntax/ast.ts";
import { importOf, lookUp } from "../../syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";

function runnersAbove(file: string): string[] {
  const folder = packageFolderOf(file);
  if (folder === undefined) return [];
  const { dependencies, devDependencies } = manifestIn(folder);
  const runners = [dependencies, devDependencies]
    .flatMap((section) => Object.keys(section ?? {}))
    .filter((name) => isTestName("runnerPackage", name));
  return runners.length > 0 ? runners : runnersAbove(folder);
}

/** The test runners in the nearest package.json that lists any. */
export const runnersOf = oncePerFile((file) => runnersAbove(path.resolve(file.path)));

/** The packages that a name may come from: its import, or the project's runners if it is global. */
export function providersOf(file: SourceFile, name: string, at: Node): string[] {
  const declared = lookUp(file, name, at)?.identifiers[0];
  if (!declared) return runnersOf(file);
  const imported = importOf(file, declared);
  return imported ? [imported.source] : [];
}
