import type { TSESTree } from "@typescript-eslint/utils";
import {
  dottedName,
  isFunction,
  propertyName,
  stringValue,
  unwrap,
  type FunctionNode,
  type Node,
} from "./ast.ts";
import type { Scope, Variable } from "./scopes/model.ts";
import { oncePerFile, type SourceFile } from "./source-file.ts";

export type { Scope, Variable };

/** The innermost scope that holds a node. */
export function scopeOf(file: SourceFile, node: Node): Scope | undefined {
  const { scopes } = file;
  for (let current: Node | undefined = node; current; current = current.parent) {
    const scope = scopes.acquire(current, true);
    if (scope) return scope;
  }
  return undefined;
}

/** The declared variable that a name means at a node. Globals give `undefined`. */
export function lookUp(file: SourceFile, name: string, at: Node): Variable | undefined {
  for (let scope = scopeOf(file, at) ?? null; scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    if (variable?.defs.length) return variable;
  }
  return undefined;
}

/** The declared variable behind an identifier, seen through casts. */
export function variableOf(file: SourceFile, node: Node): Variable | undefined {
  const identifier = unwrap(node);
  return identifier.type === "Identifier" ? lookUp(file, identifier.name, identifier) : undefined;
}

export function isGlobal(file: SourceFile, node: Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name && !variableOf(file, node);
}

/** An import can have thousands of references, and each may ask. Weak entries are too dear for all names. */
const reassigned = new WeakMap<Variable, boolean>();

export function isReassigned(variable: Variable): boolean {
  const { defs, references } = variable;
  const isOften = references.length > 50;
  const answer =
    (isOften ? reassigned.get(variable) : undefined) ??
    ((defs.length > 1 && defs.filter(({ type }) => type === "Variable").length > 1) ||
      references.some((reference) => !reference.init && reference.isWrite()));
  if (isOften) reassigned.set(variable, answer);
  return answer;
}

/** The declarator of a variable that keeps its first value, destructured or not. */
export function constantDeclarator(variable: Variable): TSESTree.VariableDeclarator | undefined {
  const declarator = variable.defs.find((definition) => definition.type === "Variable")?.node;
  return declarator?.type === "VariableDeclarator" && declarator.init && !isReassigned(variable)
    ? declarator
    : undefined;
}

/** Follows `const a = b` until the expression is no such name. */
export function constantValue(file: SourceFile, node: Node): Node {
  const seen = new Set<Node>();
  let value = unwrap(node);
  while (!seen.has(value)) {
    seen.add(value);
    const variable = variableOf(file, value);
    const declarator = variable && constantDeclarator(variable);
    if (declarator?.init && declarator.id.type === "Identifier") value = unwrap(declarator.init);
  }
  return value;
}

/** The function that an expression is, or names in this file. */
export function functionOf(file: SourceFile, node: Node): FunctionNode | undefined {
  const value = constantValue(file, node);
  if (isFunction(value)) return value;
  const variable = variableOf(file, value);
  if (!variable || isReassigned(variable)) return undefined;
  const declared = variable.defs.findLast((definition) => definition.type === "FunctionName")?.node;
  return declared && isFunction(declared) ? declared : undefined;
}

/** What an expression takes from another module. No names means the whole module. */
export interface Imported {
  readonly source: string;
  readonly names: readonly string[];
}

/** The module of `require("…")` or `await import("…")`. */
export function loadedModule(node: Node): string | undefined {
  if (node.type === "AwaitExpression" && node.argument.type === "ImportExpression") {
    return stringValue(node.argument.source);
  }
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return undefined;
  const [source] = node.arguments;
  return node.callee.name === "require" && source ? stringValue(source) : undefined;
}

/** The keys that lead to a name in `{ a: { b } }`. Defaults, rests and arrays give `undefined`. */
export function destructuredPath(name: Node, pattern: Node): string[] | undefined {
  const keys: string[] = [];
  for (let node = name; node !== pattern; node = node.parent.parent) {
    if (node.parent?.type !== "Property") return undefined;
    const key = propertyName(node.parent);
    if (key === undefined) return undefined;
    keys.unshift(key);
  }
  return keys;
}

function importOfVariable(
  file: SourceFile,
  variable: Variable,
  seen: Set<Variable>,
): Imported | undefined {
  const [definition] = variable.defs;
  if (!definition || seen.has(variable)) return undefined;
  seen.add(variable);
  const { node } = definition;
  if (node.type === "TSImportEqualsDeclaration") {
    return node.moduleReference.type === "TSExternalModuleReference"
      ? { source: node.moduleReference.expression.value, names: [] }
      : undefined;
  }
  if (node.parent?.type === "ImportDeclaration") {
    const source = node.parent.source.value;
    if (node.type !== "ImportSpecifier") {
      return { source, names: node.type === "ImportDefaultSpecifier" ? ["default"] : [] };
    }
    const { imported } = node;
    return { source, names: [imported.type === "Identifier" ? imported.name : imported.value] };
  }
  const declarator = constantDeclarator(variable);
  const whole = declarator?.init && importOf(file, declarator.init, seen);
  const keys = declarator && whole && destructuredPath(definition.name, declarator.id);
  return whole && keys ? { source: whole.source, names: [...whole.names, ...keys] } : undefined;
}

/** Follows an expression through imports, `require`, destructuring, aliases and dots. */
export function importOf(
  file: SourceFile,
  node: Node,
  seen: Set<Variable> = new Set(),
): Imported | undefined {
  const { root, names } = dottedName(node);
  const source = loadedModule(root);
  if (source !== undefined) return { source, names };
  const variable = variableOf(file, root);
  const base = variable && importOfVariable(file, variable, seen);
  return base && { source: base.source, names: [...base.names, ...names] };
}

/** `fs.promises.readFile` for whatever is bound to that; a global goes by its own name. */
export function platformNameOf(file: SourceFile, node: Node): string {
  const imported = importOf(file, node);
  if (imported) {
    const names = imported.names.filter((name) => name !== "default");
    return [imported.source.replace(/^node:/, ""), ...names].join(".");
  }
  const { root, names } = dottedName(node);
  if (root.type !== "Identifier" || variableOf(file, root)) return "";
  return [root.name, ...names].join(".").replace(/^(?:globalThis|window|self)\./, "");
}

/** The modules that a file imports or requires at its top level. */
export const importedModulesOf = oncePerFile(({ ast }): string[] =>
  ast.body.flatMap((statement) => {
    if (statement.type === "ImportDeclaration") return [statement.source.value];
    const declarators = statement.type === "VariableDeclaration" ? statement.declarations : [];
    return declarators.flatMap(({ init }) => (init && loadedModule(dottedName(init).root)) ?? []);
  }),
);
