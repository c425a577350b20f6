import type { TSESTree } from "@typescript-eslint/utils";
import { namesModule } from "../../libraries/catchwise/calls.ts";
import { propertyName, type Node } from "../../syntax/ast.ts";
import { loadedModule, lookUp } from "../../syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { mayRunBefore } from "../stable-names.ts";
import { moduleKindOf } from "./module-kind.ts";

/** A name that an import binds, or is to bind. */
export interface Binding {
  readonly exported: string;
  readonly local: string;
}

/** The braces of an import or `require` of the library, to which names can be added. */
export interface NameList {
  readonly entries: readonly (Binding & { readonly node: Node; readonly isType: boolean })[];
}

function listOfImport({ specifiers }: TSESTree.ImportDeclaration): NameList {
  return {
    entries: specifiers.flatMap((node) =>
      node.type === "ImportSpecifier" && node.imported.type === "Identifier"
        ? [
            {
              node,
              exported: node.imported.name,
              local: node.local.name,
              isType: node.importKind === "type",
            },
          ]
        : [],
    ),
  };
}

function listOfPattern({ properties }: TSESTree.ObjectPattern): NameList {
  const entries = properties.flatMap((node) =>
    node.type === "Property" && node.value.type === "Identifier"
      ? [{ node, exported: propertyName(node) ?? "", local: node.value.name, isType: false }]
      : [],
  );
  return { entries: entries.length === properties.length ? entries : [] };
}

/** The lists that have taken effect by the time that a node runs. */
export function nameListsOf(file: SourceFile, module: string, at: Node): NameList[] {
  const isLibrary = (source: string | undefined): boolean =>
    source !== undefined && namesModule(file, source, module);
  const lists = loadingStatementsOf(file).flatMap((statement) => {
    if (statement.type === "ImportDeclaration") {
      return statement.importKind !== "type" && isLibrary(statement.source.value)
        ? [listOfImport(statement)]
        : [];
    }
    if (
      statement.type !== "VariableDeclaration" ||
      statement.kind !== "const" ||
      mayRunBefore(file, at, statement)
    )
      return [];
    return statement.declarations.flatMap(({ id, init }) =>
      id.type === "ObjectPattern" && init && isLibrary(loadedModule(init))
        ? [listOfPattern(id)]
        : [],
    );
  });
  return lists.filter(({ entries }) => entries.length > 0);
}

const loadingStatementsOf = oncePerFile((file) =>
  file.ast.body.filter(
    (node) =>
      node.type === "ImportDeclaration" ||
      node.type === "TSImportEqualsDeclaration" ||
      (node.type === "VariableDeclaration" &&
        node.declarations.some(({ init }) => init && loadedModule(init) !== undefined)),
  ),
);

/** Every name that the file declares or reads. A new import must neither hide one nor be hidden. */
const takenNamesOf = oncePerFile((file) => {
  const names = new Set<string>();
  for (const { variables, references } of file.scopes.scopes) {
    for (const { name, defs } of variables) if (defs.length > 0) names.add(name);
    for (const { identifier } of references) names.add(identifier.name);
  }
  return names;
});

const ALIASES = new Map([
  ["on", "onError"],
  ["where", "whereError"],
]);

function freeName(file: SourceFile, name: string): string {
  const taken = takenNamesOf(file);
  const alias = `catchwise${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  let candidate = [name, ALIASES.get(name) ?? name].find((choice) => !taken.has(choice)) ?? alias;
  for (let number = 2; taken.has(candidate); number += 1) candidate = `${alias}${number}`;
  return candidate;
}

/** Gives library exports their local names at one site, and remembers which must be imported. */
export interface LibraryNames {
  readonly nameOf: (exported: string) => string;
  readonly missing: Binding[];
}

/** The `exported` of the binding that holds the whole module. */
const WHOLE_MODULE = "*";

export function libraryNamesAt(file: SourceFile, module: string, at: Node): LibraryNames {
  const missing: Binding[] = [];
  const wholeModules = loadingStatementsOf(file).flatMap((node) =>
    node.type === "TSImportEqualsDeclaration" &&
    node.importKind !== "type" &&
    node.moduleReference.type === "TSExternalModuleReference" &&
    namesModule(file, node.moduleReference.expression.value, module)
      ? [{ exported: WHOLE_MODULE, local: node.id.name, isType: false }]
      : [],
  );
  const present = [
    ...nameListsOf(file, module, at).flatMap(({ entries }) => entries),
    ...wholeModules,
  ].filter(
    ({ local, isType }) => !isType && lookUp(file, local, at)?.scope.block.type === "Program",
  );
  function localOf(exported: string): string {
    const known = [...present, ...missing].find((binding) => binding.exported === exported);
    if (known) return known.local;
    const local = freeName(file, exported === WHOLE_MODULE ? "catchwise" : exported);
    missing.push({ exported, local });
    return local;
  }
  const isQualified = moduleKindOf(file) === "import-equals";
  return {
    missing,
    nameOf: (exported) =>
      isQualified ? `${localOf(WHOLE_MODULE)}.${exported}` : localOf(exported),
  };
}
