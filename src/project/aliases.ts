import path from "node:path";
import { FRAMEWORK_ALIASES, type FrameworkAliases } from "../libraries/framework-aliases.ts";
import type { ImportSite } from "./import-site.ts";
import { manifestIn } from "./manifests.ts";
import { nearestFile, pathsTargetsOf } from "./tsconfig.ts";

/** The root of the application around a folder. It is never outside the folder's package. */
function rootOf({ markers, dependency }: FrameworkAliases, folder: string): string | undefined {
  const folderWith = (name: string): string => {
    const file = nearestFile(folder, name);
    return file === undefined ? "" : path.dirname(file);
  };
  const own = folderWith("package.json");
  const [marked] = markers.map(folderWith).sort((a, b) => b.length - a.length);
  if (marked && marked.length >= own.length) return marked;
  const { dependencies, devDependencies } = own ? manifestIn(own, `"${dependency}"`) : {};
  return [dependencies, devDependencies].some((all) => dependency in Object(all)) ? own : undefined;
}

/** Where a tsconfig, and then a framework, send a specifier, whether or not anything is there. */
export function aliasTargetsOf({ folder, project }: ImportSite, specifier: string): string[] {
  const [alias = "", ...inner] = specifier.split("/");
  const ofFrameworks = FRAMEWORK_ALIASES.flatMap((framework) => {
    const targets = framework.aliases.get(alias);
    const root = targets && rootOf(framework, folder);
    return root ? targets.map((target) => path.join(root, target, ...inner)) : [];
  });
  return [...pathsTargetsOf(project, specifier), ...ofFrameworks];
}
