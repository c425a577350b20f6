import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ast.ts";

// The part of ESLint's scope manager that ours has too, so that a rule can use no more than that.

type Essentials<Full> = Full extends TSESLint.Scope.Definition
  ? Pick<Full, "name" | "node" | "parent" | "type">
  : never;

export type Definition = Essentials<TSESLint.Scope.Definition>;
export type DefinitionType = `${Definition["type"]}`;
export type ScopeType = `${TSESLint.Scope.Scope["type"]}`;
export type Name = TSESTree.Identifier | TSESTree.JSXIdentifier;

export interface Reference {
  readonly identifier: Name;
  readonly from: Scope;
  readonly resolved: Variable | null;
  /** What is assigned, or destructured, or looped over. `a++` has none. */
  readonly writeExpr?: Node | null | undefined;
  /** Whether the write is part of the declaration. */
  readonly init?: boolean | undefined;
  isRead(): boolean;
  isWrite(): boolean;
}

export interface Variable {
  readonly name: string;
  readonly scope: Scope;
  readonly defs: readonly Definition[];
  readonly identifiers: readonly TSESTree.Identifier[];
  readonly references: readonly Reference[];
}

export interface Scope {
  readonly type: ScopeType;
  readonly block: Node;
  readonly upper: Scope | null;
  /** Where a `var` in this scope belongs. */
  readonly variableScope: Scope;
  readonly set: ReadonlyMap<string, Variable>;
  readonly variables: readonly Variable[];
  /** Those in this scope, but not in the scopes inside it. */
  readonly references: readonly Reference[];
  /** Those in this scope or inside it that mean something outside it. */
  readonly through: readonly Reference[];
}

export interface Scopes {
  /** Only our own analysis has these. Read them with `callsIn`. */
  readonly calls?: readonly TSESTree.CallExpression[];
  readonly scopes: readonly Scope[];
  readonly globalScope: Scope | null;
  /** The scope that a node opens: the outermost of them, or else the innermost. */
  acquire(node: Node, inner?: boolean): Scope | null;
  getDeclaredVariables(node: Node): readonly Variable[];
}
