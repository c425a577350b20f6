import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Escape, KnownError } from "../../src/analysis/throws/known-values.ts";
import type { Definition } from "../../src/graph/definitions.ts";
import { follow } from "../../src/graph/resolver.ts";
import { diskSeenBy } from "../../src/project/disk-view.ts";
import { moduleValue } from "../../src/project/summary/describe.ts";
import { memberOf } from "../../src/project/summary/entities.ts";
import { dottedName, type Node } from "../../src/syntax/ast.ts";
import { importOf, lookUp, variableOf } from "../../src/syntax/bindings.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";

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

/** The modules from which the linted file might import a class, best first. */
function modulesFor(file: SourceFile, { file: home, node }: Definition): string[] {
  const imported = file.ast.body.flatMap((statement) =>
    statement.type === "ImportDeclaration" && textOf(file, statement).includes(textOf(home, node))
      ? [statement.source.value]
      : [],
  );
  const source = importOf(home, node)?.source;
  if (source === undefined) return [...imported, home.path];
  if (!source.startsWith(".")) return [...imported, source];
  const [target] = diskSeenBy(home).modulesOf(home.path, source);
  return target ? [...imported, target.path] : imported;
}

function escapeByClass(file: SourceFile, error: KnownError, at: Node): Escape | undefined {
  const { ownClass, classIds, name } = error;
  if (!ownClass) return undefined;
  const { root } = dottedName(ownClass.node);
  const variable = ownClass.file === file ? variableOf(file, root) : undefined;
  if (variable && lookUp(file, variable.name, at) === variable) {
    return { by: "class", name: textOf(file, ownClass.node) };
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
