import type { TSESTree } from "@typescript-eslint/utils";
import { diskSeenBy } from "../project/disk-view.ts";
import { nameOf } from "../project/summary/describe.ts";
import type { Node } from "../syntax/ast.ts";
import { importOf, variableOf } from "../syntax/bindings.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import type { Definition } from "./definitions.ts";
import type { Interest } from "./resolver.ts";

/** How many re-exports are followed. */
const MAX_HOPS = 4;

function declaresType(node: Node | null | undefined, name: string): node is Node {
  const isType =
    node?.type === "TSTypeAliasDeclaration" ||
    node?.type === "TSInterfaceDeclaration" ||
    node?.type === "ClassDeclaration";
  return isType && node.id?.name === name;
}

function exportedBy(
  file: SourceFile,
  statement: Node,
  name: string,
  interest: Interest,
  hops: number,
): Definition[] {
  if (statement.type === "ExportAllDeclaration" && !statement.exported) {
    return typesIn(file, statement.source.value, name, interest, hops);
  }
  if (statement.type === "ExportDefaultDeclaration" && name === "default") {
    const node = statement.declaration;
    return node.type === "Identifier" ? typesNamed(file, node, interest, hops) : [{ file, node }];
  }
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers, source } = statement;
  if (declaresType(declaration, name)) return [{ file, node: declaration }];
  const local = specifiers.find(({ exported }) => nameOf(exported) === name)?.local;
  if (!local) return [];
  if (source) return typesIn(file, source.value, nameOf(local), interest, hops);
  return local.type === "Identifier" ? typesNamed(file, local, interest, hops) : [];
}

function typesIn(
  file: SourceFile,
  specifier: string,
  name: string,
  interest: Interest,
  hops: number,
): Definition[] {
  if (hops >= MAX_HOPS) return [];
  const disk = diskSeenBy(file);
  const [module] = disk.modulesOf(file.path, specifier);
  if (!module) return [];
  const { text, path } = module;
  const mayDeclare = text.includes(name) && interest(text);
  const mayPassOn = /\bexport\s+(?:type\s+)?[*{][^;]*\bfrom\b/.test(text);
  const home = mayDeclare || mayPassOn ? disk.open(path) : undefined;
  return (home?.ast.body ?? []).flatMap((statement) =>
    home ? exportedBy(home, statement, name, interest, hops + 1) : [],
  );
}

/** The alias, class or interfaces that a type's name stands for, in any file. */
export function typesNamed(
  file: SourceFile,
  name: TSESTree.Identifier,
  interest: Interest,
  hops = 0,
): Definition[] {
  const own = (variableOf(file, name)?.defs ?? []).filter(({ node }) =>
    declaresType(node, name.name),
  );
  if (own.length > 0) return own.map(({ node }) => ({ file, node }));
  const imported = importOf(file, name);
  const [exported, ...deeper] = imported?.names ?? [];
  return imported && exported !== undefined && deeper.length === 0
    ? typesIn(file, imported.source, exported, interest, hops)
    : [];
}
