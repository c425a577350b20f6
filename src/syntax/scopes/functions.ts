import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ast.ts";
import { declareParameter } from "./patterns.ts";
import { TYPE, VALUE, VariableRecord } from "./records.ts";
import type { Visitors, Walk } from "./walk.ts";

function visitFunction(walk: Walk, node: TSESTree.FunctionLike): void {
  const { id, params, body } = node;
  // Only the inside of `const a = function b() {}` sees `b`.
  const hasNameScope = !!id && node.type === "FunctionExpression";
  if (hasNameScope) walk.open("function-expression-name", node);
  if (id) {
    walk.attach(id, node);
    walk.declare("FunctionName", id, node);
  }
  for (const parameter of params) walk.visitEach(parameter.decorators, parameter);
  walk.open("function", node);
  if (node.type !== "ArrowFunctionExpression") {
    walk.scope.add(new VariableRecord("arguments", walk.scope, [], VALUE | TYPE));
  }
  for (const parameter of params) declareParameter(walk, "Parameter", parameter, node);
  walk.visit(node.returnType, node);
  walk.visit(node.typeParameters, node);
  if (body?.type === "BlockStatement") {
    // The body shares the scope of the parameters.
    walk.attach(body, node);
    walk.visitEach(body.body, body);
  } else {
    walk.visit(body, node);
  }
  walk.close();
  if (hasNameScope) walk.close();
}

function visitClass(walk: Walk, node: TSESTree.ClassDeclaration | TSESTree.ClassExpression): void {
  const { id } = node;
  if (id) walk.attach(id, node);
  if (id && node.type === "ClassDeclaration") walk.declare("ClassName", id, node);
  walk.visitEach(node.decorators, node);
  walk.open("class", node);
  // Inside the class its name is a second variable, which an assignment outside does not change.
  if (id) walk.declare("ClassName", id, node);
  walk.visit(node.superClass, node);
  walk.visit(node.typeParameters, node);
  walk.visit(node.superTypeArguments, node);
  walk.visitEach(node.implements, node);
  walk.visit(node.body, node);
  walk.close();
}

type Member = Exclude<TSESTree.ClassElement, TSESTree.StaticBlock | TSESTree.TSIndexSignature>;

function visitMethod(walk: Walk, node: Member): void {
  walk.visitKey(node.key, node, node.computed);
  walk.visit(node.value, node);
  walk.visitEach(node.decorators, node);
}

function visitField(walk: Walk, node: Member & { typeAnnotation: Node | undefined }): void {
  walk.visitKey(node.key, node, node.computed);
  if (node.value) {
    walk.open("class-field-initializer", node.value);
    walk.visit(node.value, node);
    walk.close();
  }
  walk.visitEach(node.decorators, node);
  walk.visit(node.typeAnnotation, node);
}

export const FUNCTIONS_AND_CLASSES: Visitors = {
  ArrowFunctionExpression: visitFunction,
  FunctionDeclaration: visitFunction,
  FunctionExpression: visitFunction,
  TSDeclareFunction: visitFunction,
  TSEmptyBodyFunctionExpression: visitFunction,
  ClassDeclaration: visitClass,
  ClassExpression: visitClass,
  MethodDefinition: visitMethod,
  TSAbstractMethodDefinition: visitMethod,
  PropertyDefinition: visitField,
  AccessorProperty: visitField,
  TSAbstractPropertyDefinition: visitField,
  TSAbstractAccessorProperty: visitField,
  StaticBlock(walk, node) {
    walk.open("class-static-block", node);
    walk.visitEach(node.body, node);
    walk.close();
  },
};
