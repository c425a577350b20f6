import type { TSESTree } from "@typescript-eslint/utils";
import { contains, dottedName, unwrap, withWrappers, type FunctionNode, type Node } from "./ast.ts";
import { constantDeclarator, destructuredPath, isReassigned, variableOf } from "./bindings.ts";
import type { Variable } from "./scopes/model.ts";
import { oncePerNode, type SourceFile } from "./source-file.ts";

/** What binds a caught error. */
export type ErrorOwner = TSESTree.CatchClause | FunctionNode;

/** The name or pattern that receives the error. */
export function parameterOf(owner: ErrorOwner): Node | undefined {
  if (owner.type === "CatchClause") return owner.param ?? undefined;
  return owner.params.find((param) => param.type !== "Identifier" || param.name !== "this");
}

/** An error under all its names. A constant alias or a cast of the error is the error. */
export interface CaughtError {
  readonly name: string;
  /** The binding first, then its aliases. */
  readonly variables: readonly Variable[];
  /** Every read of those variables, except the reads that make an alias. */
  readonly uses: readonly Node[];
  readonly isReassigned: boolean;
}

function aliasMadeBy(file: SourceFile, read: Node): Variable | undefined {
  const value = withWrappers(read);
  const { parent } = value;
  if (parent?.type !== "VariableDeclarator" || parent.init !== value) return undefined;
  const alias = variableOf(file, parent.id);
  return alias && !isReassigned(alias) ? alias : undefined;
}

/** The error that a variable holds. */
export const errorHeldBy = oncePerNode((file, variable: Variable): CaughtError => {
  const variables = new Set([variable]);
  const uses: Node[] = [];
  for (const { references } of variables) {
    for (const { identifier } of references.filter((reference) => reference.isRead())) {
      const alias = aliasMadeBy(file, identifier);
      if (alias) variables.add(alias);
      else uses.push(identifier);
    }
  }
  return {
    name: variable.name,
    variables: [...variables],
    uses,
    isReassigned: isReassigned(variable),
  };
});

/** The error of a handler that gives it a plain name. */
export function errorOf(file: SourceFile, owner: ErrorOwner): CaughtError | undefined {
  const parameter = parameterOf(owner);
  const variable = parameter && variableOf(file, parameter);
  return variable && errorHeldBy(file, variable);
}

export function isError(error: CaughtError, node: Node): boolean {
  return error.uses.includes(unwrap(node));
}

export function usesWithin(error: CaughtError, nodes: readonly Node[]): Node[] {
  return error.uses.filter((use) => nodes.some((node) => contains(node, use)));
}

/**
 * The properties by which an expression comes from the error: `["response", "status"]` for
 * `error.response?.status`, also by way of constants. The error itself gives an empty list.
 */
export function propertyPathOf(
  file: SourceFile,
  error: CaughtError,
  node: Node,
): string[] | undefined {
  const { root, names } = dottedName(node);
  if (isError(error, root)) return names;
  const variable = variableOf(file, root);
  const declarator = variable && constantDeclarator(variable);
  const name = variable?.identifiers[0];
  // Only earlier declarations are followed, so a cycle of constants ends.
  if (!name || !declarator?.init || declarator.range[1] > node.range[0]) return undefined;
  const base = propertyPathOf(file, error, declarator.init);
  const keys = base && destructuredPath(name, declarator.id);
  return keys && [...base, ...keys, ...names];
}
