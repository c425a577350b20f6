import type { TSESTree } from "@typescript-eslint/utils";
import { childrenOf, type Node } from "../ast.ts";
import type { DefinitionType, Name, ScopeType } from "./model.ts";
import {
  READ,
  ReferenceRecord,
  ScopeRecord,
  TYPE,
  VALUE,
  VariableRecord,
  WRITE,
  type DefinitionRecord,
} from "./records.ts";

export type Visitor<Visited = Node> = (walk: Walk, node: Visited) => void;

/** A visitor passes each child to `visit`, `attach` or `attachAll`. Other nodes just visit theirs. */
export type Visitors = {
  readonly [Type in Node["type"] as `${Type}`]?: Visitor<Extract<Node, { type: Type }>>;
};

function meaningsOf(type: DefinitionType): number {
  if (type === "Type") return TYPE;
  const isValueOnly =
    type === "Variable" ||
    type === "Parameter" ||
    type === "FunctionName" ||
    type === "CatchClause";
  return isValueOnly ? VALUE : VALUE | TYPE;
}

function addRange(node: Node): void {
  const { start, end } = node as Node & { start: number; end: number };
  node.range = [start, end];
}

/** One pass that gives each node its parent and range, and collects scopes, declarations and uses. */
export class Walk {
  readonly references: ReferenceRecord[] = [];
  readonly definitions: DefinitionRecord[] = [];
  readonly calls: TSESTree.CallExpression[] = [];
  readonly scopes: ScopeRecord[];
  scope: ScopeRecord;
  readonly #lacksRanges: boolean;

  constructor(
    program: TSESTree.Program,
    private readonly visitors: ReadonlyMap<string, Visitor>,
  ) {
    this.scope = new ScopeRecord("global", program, null, this.references);
    this.scopes = [this.scope];
    this.#lacksRanges = !Object.hasOwn(program, "range");
    if (this.#lacksRanges) addRange(program);
  }

  /** For a node whose children the caller takes care of, or that has none. */
  attach(node: Node, parent: Node): void {
    node.parent = parent;
    if (this.#lacksRanges) addRange(node);
  }

  /** For a subtree in which no name is a variable, such as a label or an import attribute. */
  attachAll(node: Node | null | undefined, parent: Node): void {
    if (!node) return;
    this.attach(node, parent);
    for (const child of childrenOf(node)) this.attachAll(child, node);
  }

  visit(node: Node | null | undefined, parent: Node): void {
    if (!node) return;
    this.attach(node, parent);
    const visitor = this.visitors.get(node.type);
    if (visitor) visitor(this, node);
    else this.visitEach(childrenOf(node), node);
  }

  visitEach(nodes: readonly (Node | null)[] | undefined, parent: Node): void {
    if (!nodes) return;
    for (let index = 0; index < nodes.length; index++) this.visit(nodes[index], parent);
  }

  /** The key in `a.key`, `{ key: … }` and the like, which is code only in brackets. */
  visitKey(key: Node, owner: Node, isComputed: boolean): void {
    if (isComputed) this.visit(key, owner);
    else this.attach(key, owner);
  }

  open(type: ScopeType, block: Node): void {
    this.scope = new ScopeRecord(type, block, this.scope, this.references);
    this.scopes.push(this.scope);
  }

  close(): void {
    this.scope.end = this.references.length;
    this.scope = this.scope.upper ?? this.scope;
  }

  declare(
    type: DefinitionType,
    name: TSESTree.Identifier | TSESTree.StringLiteral,
    node: Node,
    parent: Node | null = null,
    scope: ScopeRecord = this.scope,
  ): void {
    const text = name.type === "Identifier" ? name.name : name.value;
    const known = scope.set.get(text);
    const definition = { type, name, node, parent, variable: known } as DefinitionRecord;
    if (known) {
      known.defs.push(definition);
      known.meanings |= meaningsOf(type);
    } else {
      definition.variable = new VariableRecord(text, scope, [definition], meaningsOf(type));
      scope.add(definition.variable);
    }
    this.definitions.push(definition);
  }

  read(name: Name, meanings: number = VALUE): void {
    const flags = READ | meanings;
    this.references.push(new ReferenceRecord(name, this.scope, flags, undefined, undefined));
  }

  write(name: Name, value: Node | null, isInit: boolean, access: number = WRITE): void {
    this.references.push(new ReferenceRecord(name, this.scope, access | VALUE, value, isInit));
  }
}
