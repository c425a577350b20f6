import type { TSESTree } from "@typescript-eslint/utils";
import { visitorKeys } from "@typescript-eslint/visitor-keys";

export type Node = TSESTree.Node;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === "ArrowFunctionExpression" ||
    node.type === "FunctionExpression" ||
    node.type === "FunctionDeclaration"
  );
}

/** Code that runs at another time than the statement around it. */
export function isDeferred(node: Node): boolean {
  return (
    isFunction(node) ||
    node.type === "PropertyDefinition" ||
    node.type === "AccessorProperty" ||
    node.type === "StaticBlock"
  );
}

type Wrapper =
  | TSESTree.ChainExpression
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion;

function isWrapper(node: Node): node is Wrapper {
  return (
    node.type === "ChainExpression" ||
    node.type === "TSAsExpression" ||
    node.type === "TSNonNullExpression" ||
    node.type === "TSSatisfiesExpression" ||
    node.type === "TSTypeAssertion"
  );
}

/** The expression inside any casts, `!` and optional-chain wrappers. */
export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The reverse of `unwrap`: the outermost wrapper around an expression. */
export function withWrappers(node: Node): Node {
  while (node.parent && isWrapper(node.parent) && node.parent.expression === node) {
    node = node.parent;
  }
  return node;
}

const NOT_CHILDREN = new Set(["parent", "tokens", "comments", "loc", "range"]);

const CHILD_KEYS = new Map(Object.entries(visitorKeys));

export function childKeys(node: Node): readonly string[] {
  return CHILD_KEYS.get(node.type) ?? Object.keys(node).filter((key) => !NOT_CHILDREN.has(key));
}

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value;
}

function pushChildren(node: Node, list: Node[]): void {
  // Most nodes are leaves.
  if (node.type === "Literal") return;
  if (node.type === "Identifier" && !node.typeAnnotation && !node.decorators?.length) return;
  for (const key of childKeys(node)) {
    const value: unknown = node[key as keyof Node];
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) list.push(item);
    } else if (isNode(value)) {
      list.push(value);
    }
  }
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  pushChildren(node, children);
  return children;
}

/** The roots and all below them, in source order. A node where `stopAt` holds is listed but not entered. */
export function descendants(roots: readonly Node[], stopAt?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (stopAt?.(node)) continue;
    let low = pending.length;
    pushChildren(node, pending);
    // Reversed in place, so that the first child comes off next and no node needs a list.
    for (let high = pending.length - 1; low < high; low++, high--) {
      const child = pending[low] as Node;
      pending[low] = pending[high] as Node;
      pending[high] = child;
    }
  }
  return found;
}

/** The nodes that run as part of the roots: nested functions are listed but not entered. */
export function ownNodes(roots: readonly Node[]): Node[] {
  return descendants(roots, isDeferred);
}

/** From the parent outwards. */
export function ancestors(node: Node): Node[] {
  const found: Node[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) found.push(parent);
  return found;
}

export function enclosingFunction(node: Node): FunctionNode | undefined {
  let owner = node.parent;
  while (owner && !isDeferred(owner)) owner = owner.parent;
  return owner && isFunction(owner) ? owner : undefined;
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** The statements of a block, or the node alone. */
export function statementsOf(node: Node): readonly Node[] {
  return node.type === "BlockStatement" ? node.body : [node];
}

/** Svelte's parser puts a component's statements in script nodes, beside the markup. */
function svelteScriptBody(node: Node): TSESTree.ProgramStatement[] | undefined {
  const type: string = node.type;
  return type === "SvelteScriptElement" ? (node as TSESTree.Program).body : undefined;
}

/** A program whose body is statements. Of a Svelte component, it holds the scripts but no markup. */
export function withoutMarkup(program: TSESTree.Program): TSESTree.Program {
  if (!program.body[0]?.type.startsWith("Svelte")) return program;
  return { ...program, body: program.body.flatMap((part) => svelteScriptBody(part) ?? []) };
}

/** The list that holds a statement, or the statement alone where it is a bare body. */
export function siblingsOf(statement: Node): readonly Node[] {
  // The markup around a script does not run before or after it.
  if (svelteScriptBody(statement)) return [statement];
  const { parent } = statement;
  switch (parent?.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return parent.body;
    case "SwitchCase":
      return parent.consequent;
    default:
      return (parent && svelteScriptBody(parent)) ?? [statement];
  }
}

export function statementsAfter(statement: Node): Node[] {
  const siblings = siblingsOf(statement);
  return siblings.slice(siblings.indexOf(statement) + 1);
}

/** The directives that open a file or a function, such as `use strict`. */
export function directivesOf(statements: readonly Node[]): string[] {
  const directives: string[] = [];
  for (const node of statements) {
    if (node.type !== "ExpressionStatement" || typeof node.directive !== "string") break;
    directives.push(node.directive);
  }
  return directives;
}

export function stringValue(node: Node): string | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The name in `a.name`, `a["name"]` or `{ name: … }`. */
export function propertyName(
  node:
    | TSESTree.MemberExpression
    | TSESTree.MethodDefinition
    | TSESTree.Property
    | TSESTree.PropertyDefinition,
): string | undefined {
  const key = node.type === "MemberExpression" ? node.property : node.key;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return !node.computed && key.type === "Identifier" ? key.name : stringValue(key);
}

/** The name that a call goes by: `name()` or `a.b.name()`. */
export function calleeName(
  call: TSESTree.CallExpression | TSESTree.NewExpression,
): string | undefined {
  const callee = unwrap(call.callee);
  if (callee.type === "Identifier") return callee.name;
  return callee.type === "MemberExpression" ? propertyName(callee) : undefined;
}

/** `a.b.c` as its root `a` and the names `["b", "c"]`. The root is whatever is no plain member. */
export function dottedName(node: Node): { root: Node; names: string[] } {
  const names: string[] = [];
  let root = unwrap(node);
  while (root.type === "MemberExpression") {
    const name = propertyName(root);
    if (name === undefined) break;
    names.unshift(name);
    root = unwrap(root.object);
  }
  return { root, names };
}

/** The call in which a name or a property stands as the callee: `name(…)` or `a.name(…)`. */
export function callOfName(name: Node): TSESTree.CallExpression | undefined {
  if (name.type === "TemplateElement") return callOfName(name.parent);
  const { parent } = name;
  const isProperty = parent?.type === "MemberExpression" && parent.property === name;
  const callee = withWrappers(isProperty ? parent : name);
  return callee.parent?.type === "CallExpression" && callee.parent.callee === callee
    ? callee.parent
    : undefined;
}

/** What stands before the dot of a method call. */
export function receiverOf(call: TSESTree.CallExpression): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === "MemberExpression" ? unwrap(callee.object) : undefined;
}
