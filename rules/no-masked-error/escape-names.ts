import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { follow, valueOfNode } from "../../src/graph/resolver.ts";
import { librariesOf } from "../../src/libraries/index.ts";
import type { Escape, KnownError } from "../../src/libraries/known-error.ts";
import { diskSeenBy } from "../../src/project/disk-view.ts";
import { moduleValue } from "../../src/project/summary/describe.ts";
import { memberOf } from "../../src/project/summary/model.ts";
import type { Node } from "../../src/syntax/ast.ts";
import { importedModulesOf, lookUp } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The major version that the nearest package.json with this dependency asks for. */
function majorVersionOf(file: SourceFile, name: string): number | undefined {
  const entry = new RegExp(`"${name}"\\s*:\\s*"[\\^~]?(\\d+)`);
  for (let folder = path.dirname(path.resolve(file.path)); ; folder = path.dirname(folder)) {
    const manifest = path.join(folder, "package.json");
    const major = existsSync(manifest)
      ? entry.exec(readFileSync(manifest, "utf8"))?.[1]
      : undefined;
    if (major !== undefined) return Number(major);
    if (folder === path.dirname(folder)) return undefined;
  }
}

type OwnClass = NonNullable<KnownError["ownClass"]>;

/** The modules from which the linted file might import a class, best first. */
function modulesFor(file: SourceFile, { path: home, source }: OwnClass): string[] {
  const imported = importedModulesOf(file).filter(
    (specifier) => librariesOf(specifier).length === 0,
  );
  if (source === undefined) return [...imported, home];
  const [target] = source.startsWith(".") ? diskSeenBy(file).modulesOf(home, source) : [];
  return [...imported, target?.path ?? source];
}

function escapeByClass(file: SourceFile, error: KnownError, at: Node): Escape | undefined {
  const { ownClass, classIds, name } = error;
  if (!ownClass) return undefined;
  const [root = "", ...members] = ownClass.written.split(".");
  const [declared] = lookUp(file, root, at)?.identifiers ?? [];
  if (
    declared &&
    follow(file, memberOf(valueOfNode(file, declared), ...members))?.id === classIds[0]
  ) {
    return { by: "class", name: ownClass.written };
  }
  const module = modulesFor(file, ownClass).find((specifier) => {
    const exported = follow(file, memberOf(moduleValue(file, specifier), name));
    return exported?.kind === "class" && exported.id === classIds[0];
  });
  if (module === undefined) return undefined;
  const isRelative = module.startsWith(".");
  return { by: "class", name, module: isRelative ? path.resolve(file.path, "..", module) : module };
}

/** How code at a node can pick out an error. A `name` without a `module` is in scope there. */
export function escapeOf(file: SourceFile, error: KnownError, at: Node): Escape | undefined {
  const { escape } = error;
  if (!escape) return escapeByClass(file, error, at);
  if (!escape.module) return lookUp(file, escape.name, at) ? undefined : escape;
  const [dependency, since = 0] = escape.since ?? [];
  const isTooOld = dependency && (majorVersionOf(file, dependency) ?? since) < since;
  return isTooOld ? undefined : escape;
}
