import path from "node:path";
import { externalOf } from "../../src/graph/callees.ts";
import { follow, valueOfNode } from "../../src/graph/resolver.ts";
import { exportNameOf, librariesOf } from "../../src/libraries/index.ts";
import type { Escape, KnownError } from "../../src/libraries/known-error.ts";
import { diskSeenBy } from "../../src/project/disk-view.ts";
import { moduleValue } from "../../src/project/summary/describe.ts";
import { memberOf, type Value } from "../../src/project/summary/model.ts";
import { majorVersionOf } from "../../src/project/versions.ts";
import type { Node } from "../../src/syntax/ast.ts";
import { importedModulesOf, lookUp } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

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

/** What a dotted name stands for at a node. */
function valueAt(file: SourceFile, written: string, at: Node): Value | undefined {
  const [root = "", ...members] = written.split(".");
  const [declared] = lookUp(file, root, at)?.identifiers ?? [];
  return declared && memberOf(valueOfNode(file, declared), ...members);
}

/** `functions.https.HttpsError` needs no import where it names the library's class already. */
function isNamedInScope(file: SourceFile, error: KnownError, at: Node): boolean {
  const isDotted = error.escape?.by === "class" && error.name.includes(".");
  const value = isDotted ? valueAt(file, error.name, at) : undefined;
  const external = value && externalOf(file, value);
  return (
    !!external &&
    exportNameOf(external) === error.escape?.name &&
    librariesOf(external.module).some(({ name }) => name === error.framework)
  );
}

function escapeByClass(file: SourceFile, error: KnownError, at: Node): Escape | undefined {
  const { ownClass, classIds, name } = error;
  if (!ownClass) return undefined;
  const inScope = valueAt(file, ownClass.written, at);
  if (inScope && follow(file, inScope)?.id === classIds[0]) {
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
  if (isNamedInScope(file, error, at)) return { by: "class", name: error.name };
  if (!escape.module) return lookUp(file, escape.name, at) ? undefined : escape;
  const [dependency, since = 0] = escape.since ?? [];
  const isTooOld = dependency && (majorVersionOf(file.path, dependency) ?? since) < since;
  return isTooOld ? undefined : escape;
}
