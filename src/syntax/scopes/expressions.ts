import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ast.ts";
import { assign } from "./patterns.ts";
import { READ, WRITE } from "./records.ts";
import type { Visitors, Walk } from "./walk.ts";

export function visitNothing(): void {
  // The node has no children.
}

function visitCall(walk: Walk, node: TSESTree.CallExpression | TSESTree.NewExpression): void {
  walk.visit(node.callee, node);
  if (node.type === "CallExpression") walk.calls.push(node);
  walk.visitEach(node.arguments, node);
  walk.visit(node.typeArguments, node);
}

function visitOperands(walk: Walk, node: Node & { left: Node; right: Node }): void {
  walk.visit(node.left, node);
  walk.visit(node.right, node);
}

function visitCast(walk: Walk, node: Node & { expression: Node; typeAnnotation: Node }): void {
  walk.visit(node.expression, node);
  walk.visit(node.typeAnnotation, node);
}

/** `<div>` is no variable, but `<Box>` and the `ui` of `<ui.box>` are. */
function visitTagName(walk: Walk, name: TSESTree.JSXTagNameExpression, tag: Node): void {
  const initial = name.type === "JSXIdentifier" ? name.name.charAt(0) : "";
  const isIntrinsic = (initial >= "a" && initial <= "z") || initial !== initial.toUpperCase();
  if (isIntrinsic) walk.attach(name, tag);
  else walk.visit(name, tag);
}

/** Some of these only list a node's children, which is faster than looking up their keys. */
export const EXPRESSIONS: Visitors = {
  Identifier: (walk, node) => walk.read(node),
  Literal: visitNothing,
  TemplateElement: visitNothing,
  ThisExpression: visitNothing,
  ArrayExpression: (walk, node) => walk.visitEach(node.elements, node),
  ObjectExpression: (walk, node) => walk.visitEach(node.properties, node),
  AwaitExpression: (walk, node) => walk.visit(node.argument, node),
  SpreadElement: (walk, node) => walk.visit(node.argument, node),
  UnaryExpression: (walk, node) => walk.visit(node.argument, node),
  ChainExpression: (walk, node) => walk.visit(node.expression, node),
  BinaryExpression: visitOperands,
  LogicalExpression: visitOperands,
  CallExpression: visitCall,
  NewExpression: visitCall,
  TSAsExpression: visitCast,
  TSTypeAssertion: visitCast,
  ConditionalExpression(walk, node) {
    walk.visit(node.test, node);
    walk.visit(node.consequent, node);
    walk.visit(node.alternate, node);
  },
  TemplateLiteral(walk, node) {
    walk.visitEach(node.quasis, node);
    walk.visitEach(node.expressions, node);
  },
  TaggedTemplateExpression(walk, node) {
    walk.visit(node.tag, node);
    walk.visit(node.quasi, node);
    walk.visit(node.typeArguments, node);
  },
  MemberExpression(walk, node) {
    walk.visit(node.object, node);
    walk.visitKey(node.property, node, node.computed);
  },
  Property(walk, node) {
    walk.visitKey(node.key, node, node.computed);
    walk.visit(node.value, node);
  },
  MetaProperty(walk, node) {
    walk.attach(node.meta, node);
    walk.attach(node.property, node);
  },
  AssignmentExpression(walk, node) {
    assign(walk, node.left, node, node.right, node.operator === "=" ? WRITE : READ | WRITE);
    walk.visit(node.right, node);
  },
  UpdateExpression: (walk, node) => assign(walk, node.argument, node, null, READ | WRITE),

  JSXIdentifier: (walk, node) => walk.read(node),
  JSXText: visitNothing,
  JSXExpressionContainer: (walk, node) => walk.visit(node.expression, node),
  JSXElement(walk, node) {
    walk.visit(node.openingElement, node);
    walk.visitEach(node.children, node);
    walk.visit(node.closingElement, node);
  },
  JSXOpeningElement(walk, node) {
    visitTagName(walk, node.name, node);
    walk.visit(node.typeArguments, node);
    walk.visitEach(node.attributes, node);
  },
  JSXClosingElement: (walk, node) => visitTagName(walk, node.name, node),
  JSXAttribute(walk, node) {
    if (node.name.type === "JSXIdentifier") walk.attach(node.name, node);
    else walk.attachAll(node.name, node);
    walk.visit(node.value, node);
  },
  JSXMemberExpression(walk, node) {
    const { object } = node;
    if (object.type === "JSXIdentifier" && object.name === "this") walk.attach(object, node);
    else walk.visit(object, node);
    walk.attach(node.property, node);
  },
};
