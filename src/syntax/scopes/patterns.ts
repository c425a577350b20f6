import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ast.ts";
import type { Walk } from "./walk.ts";

/** Hears of each name in a pattern, with the defaults around it from the outside in. */
export type NameListener = (name: TSESTree.Identifier, defaults: readonly Node[]) => void;

const NO_DEFAULTS: readonly Node[] = [];

/** What a pattern holds besides its names. ESLint lists the references in these after the names. */
type Later = [node: Node, parent: Node][];

function visitPart(
  walk: Walk,
  node: Node | null,
  parent: Node,
  defaults: readonly Node[],
  onName: NameListener,
  later: Later,
): void {
  if (!node) return;
  walk.attach(node, parent);
  switch (node.type) {
    case "Identifier":
      return onName(node, defaults);
    case "ObjectPattern":
      for (const part of node.properties) visitPart(walk, part, node, defaults, onName, later);
      return;
    case "Property":
      if (node.computed) later.push([node.key, node]);
      else walk.attach(node.key, node);
      return visitPart(walk, node.value, node, defaults, onName, later);
    case "ArrayPattern":
      for (const part of node.elements) visitPart(walk, part, node, defaults, onName, later);
      return;
    case "AssignmentPattern":
      visitPart(walk, node.left, node, [...defaults, node.right], onName, later);
      later.push([node.right, node]);
      return;
    case "RestElement":
      return visitPart(walk, node.argument, node, defaults, onName, later);
    case "TSParameterProperty":
      return visitPart(walk, node.parameter, node, defaults, onName, later);
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSTypeAssertion":
      walk.visit(node.typeAnnotation, node);
      return visitPart(walk, node.expression, node, defaults, onName, later);
    case "TSNonNullExpression":
      return visitPart(walk, node.expression, node, defaults, onName, later);
    default:
      // `a.b = 1` only reads `a`.
      later.push([node, parent]);
  }
}

/** Visits what is declared or assigned to, but for its type annotation and decorators. */
export function visitPattern(walk: Walk, pattern: Node, parent: Node, onName: NameListener): void {
  const later: Later = [];
  visitPart(walk, pattern, parent, NO_DEFAULTS, onName, later);
  for (const [node, owner] of later) walk.visit(node, owner);
}

export function visitAnnotation(walk: Walk, pattern: Node): void {
  if (pattern.type === "TSParameterProperty") return visitAnnotation(walk, pattern.parameter);
  const typed = pattern.type === "AssignmentPattern" ? pattern.left : pattern;
  walk.visit((typed as TSESTree.BindingName).typeAnnotation, typed);
}

/** A function's parameter, or that of a `catch`. */
export function declareParameter(
  walk: Walk,
  type: "Parameter" | "CatchClause",
  parameter: Node,
  owner: Node,
): void {
  visitPattern(walk, parameter, owner, (name, defaults) => {
    walk.declare(type, name, owner);
    for (const value of defaults) walk.write(name, value, true);
  });
  visitAnnotation(walk, parameter);
}

/** The left of `a = value` or of `for (a of value)`. With `READ | WRITE`, of `a += value` or `a++`. */
export function assign(
  walk: Walk,
  target: Node,
  parent: Node,
  value: Node | null,
  access?: number,
): void {
  visitPattern(walk, target, parent, (name, defaults) => {
    for (const fallback of defaults) walk.write(name, fallback, false);
    walk.write(name, value, false, access);
  });
}
