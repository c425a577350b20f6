import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ast.ts";
import { visitNothing } from "./expressions.ts";
import { declareParameter, visitAnnotation } from "./patterns.ts";
import { TYPE, VALUE, type ScopeRecord } from "./records.ts";
import type { Visitors, Walk } from "./walk.ts";

/** In `a.b.c` only `a` is a variable. */
export function visitQualifiedName(walk: Walk, name: Node, parent: Node, meaning: number): void {
  if (name.type === "Identifier") {
    walk.attach(name, parent);
    walk.read(name, meaning);
  } else if (name.type === "TSQualifiedName") {
    walk.attach(name, parent);
    walk.attach(name.right, name);
    visitQualifiedName(walk, name.left, name, meaning);
  } else if (name.type === "MemberExpression") {
    walk.attach(name, parent);
    walk.visitKey(name.property, name, name.computed);
    visitQualifiedName(walk, name.object, name, meaning);
  } else {
    walk.visit(name, parent);
  }
}

function visitHeritage(
  walk: Walk,
  node: TSESTree.TSClassImplements | TSESTree.TSInterfaceHeritage,
): void {
  visitQualifiedName(walk, node.expression, node, TYPE);
  walk.visit(node.typeArguments, node);
}

type Signature =
  | TSESTree.TSCallSignatureDeclaration
  | TSESTree.TSConstructorType
  | TSESTree.TSConstructSignatureDeclaration
  | TSESTree.TSFunctionType
  | TSESTree.TSMethodSignature;

function visitSignature(walk: Walk, node: Signature): void {
  walk.open("functionType", node);
  walk.visit(node.typeParameters, node);
  for (const parameter of node.params) declareParameter(walk, "Parameter", parameter, node);
  walk.visit(node.returnType, node);
  walk.close();
}

function declareType(
  walk: Walk,
  node: TSESTree.TSInterfaceDeclaration | TSESTree.TSTypeAliasDeclaration,
  parts: readonly Node[],
): void {
  walk.attach(node.id, node);
  walk.declare("Type", node.id, node);
  if (node.typeParameters) walk.open("type", node);
  walk.visit(node.typeParameters, node);
  walk.visitEach(parts, node);
  if (node.typeParameters) walk.close();
}

function declareTypeParameter(
  walk: Walk,
  node: TSESTree.TSTypeParameter,
  scope: ScopeRecord,
): void {
  walk.attach(node.name, node);
  walk.declare("Type", node.name, node, null, scope);
  walk.visit(node.constraint, node);
  walk.visit(node.default, node);
}

/** In `T extends () => infer R ? R : never`, `R` belongs to the condition and not to the function. */
function scopeOfInfer(current: ScopeRecord): ScopeRecord {
  let scope: ScopeRecord | null = current;
  while (scope?.type === "functionType" || scope?.type === "mappedType") scope = scope.upper;
  return scope?.type === "conditionalType" ? scope : current;
}

export const TYPES: Visitors = {
  TSAnyKeyword: visitNothing,
  TSBooleanKeyword: visitNothing,
  TSNumberKeyword: visitNothing,
  TSStringKeyword: visitNothing,
  TSTypeAnnotation: (walk, node) => walk.visit(node.typeAnnotation, node),
  TSTypeParameterInstantiation: (walk, node) => walk.visitEach(node.params, node),
  TSUnionType: (walk, node) => walk.visitEach(node.types, node),
  TSTypeReference(walk, node) {
    visitQualifiedName(walk, node.typeName, node, TYPE);
    walk.visit(node.typeArguments, node);
  },
  TSTypeQuery(walk, node) {
    visitQualifiedName(walk, node.exprName, node, VALUE);
    walk.visit(node.typeArguments, node);
  },
  TSClassImplements: visitHeritage,
  TSInterfaceHeritage: visitHeritage,
  TSImportType(walk, node) {
    for (const part of [node.source, node.options, node.qualifier]) walk.attachAll(part, node);
    walk.visit(node.typeArguments, node);
  },
  TSNamedTupleMember(walk, node) {
    walk.attach(node.label, node);
    walk.visit(node.elementType, node);
  },
  TSPropertySignature(walk, node) {
    walk.visitKey(node.key, node, node.computed);
    walk.visit(node.typeAnnotation, node);
  },
  TSIndexSignature(walk, node) {
    for (const parameter of node.parameters) {
      walk.attach(parameter, node);
      visitAnnotation(walk, parameter);
    }
    walk.visit(node.typeAnnotation, node);
  },
  TSMethodSignature(walk, node) {
    walk.visitKey(node.key, node, node.computed);
    visitSignature(walk, node);
  },
  TSCallSignatureDeclaration: visitSignature,
  TSConstructSignatureDeclaration: visitSignature,
  TSConstructorType: visitSignature,
  TSFunctionType: visitSignature,
  TSInterfaceDeclaration: (walk, node) => declareType(walk, node, [...node.extends, node.body]),
  TSTypeAliasDeclaration: (walk, node) => declareType(walk, node, [node.typeAnnotation]),
  TSTypeParameter: (walk, node) => declareTypeParameter(walk, node, walk.scope),
  TSInferType(walk, node) {
    walk.attach(node.typeParameter, node);
    declareTypeParameter(walk, node.typeParameter, scopeOfInfer(walk.scope));
  },
  TSConditionalType(walk, node) {
    walk.open("conditionalType", node);
    walk.visitEach([node.checkType, node.extendsType, node.trueType], node);
    walk.close();
    walk.visit(node.falseType, node);
  },
  TSMappedType(walk, node) {
    walk.open("mappedType", node);
    walk.attach(node.key, node);
    walk.declare("Type", node.key, node);
    walk.visitEach([node.constraint, node.nameType, node.typeAnnotation ?? null], node);
    walk.close();
  },
  TSEnumDeclaration(walk, node) {
    walk.attach(node.id, node);
    walk.declare("TSEnumName", node.id, node);
    walk.open("tsEnum", node);
    walk.visit(node.body, node);
    walk.close();
  },
  TSEnumMember(walk, node) {
    const { id } = node;
    walk.attachAll(id, node);
    if (id.type === "Identifier" || id.type === "Literal")
      walk.declare("TSEnumMemberName", id, node);
    walk.visit(node.initializer, node);
  },
};
