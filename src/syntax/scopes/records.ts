import type { TSESTree } from "@typescript-eslint/utils";
import type { FunctionNode, Node } from "../ast.ts";
import type { Definition, Name, Reference, Scope, Scopes, ScopeType, Variable } from "./model.ts";

// Flags for how a name is used. A type and a value can share a name, and an export means both.
export const VALUE = 1;
export const TYPE = 2;
export const READ = 4;
export const WRITE = 8;

export class ReferenceRecord implements Reference {
  resolved: VariableRecord | null = null;

  constructor(
    readonly identifier: Name,
    readonly from: ScopeRecord,
    readonly flags: number,
    readonly writeExpr: Node | null | undefined,
    readonly init: boolean | undefined,
  ) {}

  isRead(): boolean {
    return (this.flags & READ) !== 0;
  }

  isWrite(): boolean {
    return (this.flags & WRITE) !== 0;
  }
}

export class VariableRecord implements Variable {
  readonly references: ReferenceRecord[] = [];

  constructor(
    readonly name: string,
    readonly scope: ScopeRecord,
    readonly defs: Definition[],
    /** `VALUE`, `TYPE` or both. */
    public meanings: number,
  ) {}

  get identifiers(): TSESTree.Identifier[] {
    // An enum's member can be named by a string.
    return this.defs.map(({ name }) => name).filter((name) => name.type === "Identifier");
  }
}

/** Most blocks declare nothing, and a map is costly to make. */
const NO_VARIABLES = new Map<string, VariableRecord>();

function holdsVars(type: ScopeType): boolean {
  return (
    type === "function" ||
    type === "module" ||
    type === "global" ||
    type === "class-field-initializer" ||
    type === "class-static-block" ||
    type === "tsModule"
  );
}

export class ScopeRecord implements Scope {
  set: Map<string, VariableRecord> = NO_VARIABLES;
  readonly variableScope: ScopeRecord;
  /** The references in this scope and inside it are one run of the file's list. */
  readonly start: number;
  end = 0;

  constructor(
    readonly type: ScopeType,
    readonly block: Node,
    readonly upper: ScopeRecord | null,
    private readonly referencesOfFile: readonly ReferenceRecord[],
  ) {
    this.variableScope = upper && !holdsVars(type) ? upper.variableScope : this;
    this.start = referencesOfFile.length;
  }

  get variables(): VariableRecord[] {
    return [...this.set.values()];
  }

  get references(): ReferenceRecord[] {
    return this.referencesOfFile.slice(this.start, this.end).filter(({ from }) => from === this);
  }

  get through(): ReferenceRecord[] {
    const outside = new Set<ScopeRecord>();
    for (let scope = this.upper; scope; scope = scope.upper) outside.add(scope);
    return this.referencesOfFile
      .slice(this.start, this.end)
      .filter(({ resolved }) => !resolved || outside.has(resolved.scope));
  }

  add(variable: VariableRecord): void {
    if (this.set === NO_VARIABLES) this.set = new Map();
    this.set.set(variable.name, variable);
  }
}

/** In `function f(a = b) { var b; }` the default cannot see the `b` of the body. */
function isHiddenFromParameters({ scope, defs }: VariableRecord, use: Name): boolean {
  if (scope.type !== "function") return false;
  const body = (scope.block as FunctionNode).body as Node | null;
  if (!body || use.range[0] >= body.range[0]) return false;
  return defs.every(({ name }) => name.range[0] >= body.range[0]);
}

/** Runs once every declaration is known, since a name can be used above its declaration. */
export function resolve(reference: ReferenceRecord): void {
  const { identifier, flags } = reference;
  const { name } = identifier;
  for (let scope: ScopeRecord | null = reference.from; scope; scope = scope.upper) {
    const variable = scope.set === NO_VARIABLES ? undefined : scope.set.get(name);
    if (variable && variable.meanings & flags && !isHiddenFromParameters(variable, identifier)) {
      reference.resolved = variable;
      variable.references.push(reference);
      return;
    }
  }
}

/** A definition, and the variable that it adds to. */
export type DefinitionRecord = Definition & { variable: VariableRecord };

function byDeclaringNode(definitions: readonly DefinitionRecord[]): Map<Node, Set<Variable>> {
  const declared = new Map<Node, Set<Variable>>();
  const add = (node: Node, variable: Variable): void => {
    declared.set(node, (declared.get(node) ?? new Set<Variable>()).add(variable));
  };
  for (const { node, parent, variable } of definitions) {
    add(node, variable);
    if (parent) add(parent, variable);
  }
  return declared;
}

export class FileScopes implements Scopes {
  // Each index is built when first needed.
  #innermost: Map<Node, ScopeRecord> | undefined;
  #declared: Map<Node, Set<Variable>> | undefined;

  constructor(
    readonly scopes: readonly ScopeRecord[],
    private readonly definitions: readonly DefinitionRecord[],
    readonly calls: readonly TSESTree.CallExpression[],
  ) {}

  get globalScope(): Scope | null {
    return this.scopes[0] ?? null;
  }

  acquire(node: Node, inner = false): Scope | null {
    if (!this.#innermost) {
      this.#innermost = new Map();
      for (const scope of this.scopes) this.#innermost.set(scope.block, scope);
    }
    let scope = this.#innermost.get(node);
    while (!inner && scope?.upper?.block === node) scope = scope.upper;
    return scope ?? null;
  }

  getDeclaredVariables(node: Node): Variable[] {
    this.#declared ??= byDeclaringNode(this.definitions);
    return [...(this.#declared.get(node) ?? [])];
  }
}
