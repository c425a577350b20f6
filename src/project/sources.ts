import { existsSync } from "node:fs";
import path from "node:path";
import type { Node } from "../syntax/ast.ts";
import { importOf } from "../syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../syntax/source-file.ts";
import { definitionOf, syntaxOfEntity, type Definition } from "./definitions.ts";
import { follow, type Interest } from "./follow.ts";
import { memberOf, type Value } from "./summary/entities.ts";
import { workspaceFolderOf } from "./workspaces.ts";

function nearestPackage(directory: string): string | undefined {
  if (existsSync(path.join(directory, "package.json"))) return directory;
  const parent = path.dirname(directory);
  return parent === directory ? undefined : nearestPackage(parent);
}

/** Where a module's source lies by custom: in SvelteKit's `src/lib`, or a workspace package's `src`. */
function customaryModule(from: string, specifier: string): Value | undefined {
  const [name = ""] = /^(?:@[^/]+\/)?[^/]+/.exec(specifier) ?? [];
  if (name.startsWith(".")) return undefined;
  const directory = path.dirname(from);
  const isKit = name === "$lib";
  const folder = isKit ? nearestPackage(directory) : workspaceFolderOf(directory, name);
  if (folder === undefined) return undefined;
  const inside = `${isKit ? "./src/lib" : "./src"}${specifier.slice(name.length)}`;
  return { kind: "module", from: path.join(folder, "index.ts"), specifier: inside };
}

const customaryModulesOf = oncePerFile(() => new Map<string, Value | undefined>());

/** As `definitionOf`, but it gets to the source also where an import leads to a build, or to one that has not run. */
export function sourceOf(
  file: SourceFile,
  node: Node,
  interest?: Interest,
): Definition | undefined {
  const found = definitionOf(file, node, interest);
  const imported =
    found && !/\.d\.[cm]?ts$/.test(found.file.path) ? undefined : importOf(file, node);
  if (!imported) return found;
  const { source, names } = imported;
  const modules = customaryModulesOf(file);
  if (!modules.has(source)) modules.set(source, customaryModule(file.path, source));
  const module = modules.get(source);
  return module && syntaxOfEntity(file, follow(file, memberOf(module, ...names), interest));
}
