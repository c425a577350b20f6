import path from "node:path";
import { diskSeenBy } from "../project/disk-view.ts";
import { packageFolderOf } from "../project/manifests.ts";
import { memberOf } from "../project/summary/entities.ts";
import { sourcesOfOutput } from "../project/unbuilt.ts";
import type { Node } from "../syntax/ast.ts";
import { importOf } from "../syntax/bindings.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { definitionOf, syntaxOfEntity, type Definition } from "./definitions.ts";
import { follow, type Interest } from "./resolver.ts";

export function isDeclarationFile(file: { readonly path: string }): boolean {
  return /\.d\.[cm]?ts$/.test(file.path);
}

/** Where a module's source may be, when the import itself does not lead there. */
function sourcePathsOf(file: SourceFile, specifier: string): string[] {
  const [module] = diskSeenBy(file).modulesOf(file.path, specifier);
  if (module) return isDeclarationFile(module) ? sourcesOfOutput(module.path) : [];
  // SvelteKit writes this alias into a tsconfig that a fresh checkout lacks.
  const folder = /^\$lib(?:\/|$)/.test(specifier) ? packageFolderOf(file.path) : undefined;
  return folder === undefined ? [] : [path.join(folder, "src", specifier.slice(1))];
}

/** As `definitionOf`, but it gets past the declaration files of a workspace package that is built. */
export function sourceOf(
  file: SourceFile,
  node: Node,
  interest?: Interest,
): Definition | undefined {
  const found = definitionOf(file, node, interest);
  const imported = found && !isDeclarationFile(found.file) ? undefined : importOf(file, node);
  if (!imported) return found;
  for (const target of sourcePathsOf(file, imported.source)) {
    const specifier = `./${path.relative(path.dirname(file.path), target)}`;
    const value = memberOf({ kind: "module", from: file.path, specifier }, ...imported.names);
    const source = syntaxOfEntity(file, follow(file, value, interest));
    if (source) return source;
  }
  return undefined;
}
