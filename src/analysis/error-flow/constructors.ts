import type { TSESTree } from "@typescript-eslint/utils";
import { definitionOf, type Definition } from "../../graph/definitions.ts";
import { unwrap, type Node } from "../../syntax/ast.ts";
import { constantValue } from "../../syntax/bindings.ts";
import { isDeclarationFile, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { isBuiltInError, type CalleeCode } from "./new-errors.ts";

type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** A class and its ancestors, as far as their source can be read. */
interface Ancestry {
  readonly classes: readonly (Definition & { readonly node: ClassNode })[];
  /** The built-in error class in which the line ends. */
  readonly builtIn: string | undefined;
}

/** What runs for `new Class(…)`. */
export type Constructor =
  | { readonly kind: "built-in"; readonly optionsIndex: number }
  | ({ readonly kind: "own"; readonly parent: Node | null } & CalleeCode);

export function ancestryOf(file: SourceFile, name: Node, seen: readonly Node[] = []): Ancestry {
  const value = constantValue(file, name);
  if (isBuiltInError(file, value)) return { classes: [], builtIn: textOf(file, value) };
  const found = definitionOf(file, unwrap(name));
  const node = found?.node;
  const isClass = node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
  // A declaration file may leave out or hide what the constructor does.
  const isReadable = found && isClass && !node.declare && !isDeclarationFile(found.file);
  if (!isReadable || seen.includes(node)) return { classes: [], builtIn: undefined };
  const above = node.superClass && ancestryOf(found.file, node.superClass, [...seen, node]);
  return {
    classes: [{ file: found.file, node }, ...(above?.classes ?? [])],
    builtIn: above?.builtIn,
  };
}

/** A class's own constructor, or the one that it inherits. */
export function constructorOf(file: SourceFile, name: Node): Constructor | undefined {
  const { classes, builtIn } = ancestryOf(file, name);
  for (const { file: home, node } of classes) {
    for (const member of node.body.body) {
      if (member.type !== "MethodDefinition" || member.kind !== "constructor") continue;
      if (member.value.type !== "FunctionExpression") continue;
      return { kind: "own", file: home, node: member.value, parent: node.superClass };
    }
  }
  if (builtIn === undefined) return undefined;
  return { kind: "built-in", optionsIndex: builtIn === "AggregateError" ? 2 : 1 };
}
