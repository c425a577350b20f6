import type { TSESTree } from "@typescript-eslint/utils";
import type { Definition } from "../../graph/definitions.ts";
import type { Interest } from "../../graph/resolver.ts";
import { typesNamed } from "../../graph/types.ts";
import { ancestors, dottedName, isDeferred, propertyName, type Node } from "../../syntax/ast.ts";
import { destructuredPath, variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** Ends cycles of aliases and of interfaces. */
const MAX_DEPTH = 8;

interface Search {
  readonly interest: Interest;
  readonly depth: number;
}

function isNothing({ type }: Node): boolean {
  return type === "TSUndefinedKeyword" || type === "TSNullKeyword";
}

/** The literal types, signatures, interfaces and classes that a type is made of. */
function shapesOf({ file, node }: Definition, { interest, depth }: Search): Definition[] {
  if (depth > MAX_DEPTH) return [];
  const deeper = { interest, depth: depth + 1 };
  const within = (parts: readonly Node[]): Definition[] =>
    parts.flatMap((part) => shapesOf({ file, node: part }, deeper));
  switch (node.type) {
    case "TSTypeAnnotation":
    case "TSTypeAliasDeclaration":
      return within([node.typeAnnotation]);
    case "TSUnionType": {
      const present = node.types.filter((part) => !isNothing(part));
      return present.length === 1 ? within(present) : [];
    }
    case "TSIntersectionType":
      return within(node.types);
    case "TSTypeReference": {
      const isReadonly = node.typeName.type === "Identifier" && node.typeName.name === "Readonly";
      return within(isReadonly ? (node.typeArguments?.params ?? []) : [node.typeName]);
    }
    case "Identifier":
      // A global such as `Promise` has no declaration, and so stands for itself.
      if (!variableOf(file, node)) return [{ file, node }];
      return typesNamed(file, node, interest).flatMap((found) => shapesOf(found, deeper));
    case "TSInterfaceDeclaration":
      return [{ file, node: node.body }, ...within(node.extends.map((each) => each.expression))];
    case "ClassDeclaration":
    case "ClassExpression":
      return [{ file, node: node.body }, ...within(node.superClass ? [node.superClass] : [])];
    default:
      return [{ file, node }];
  }
}

function membersOf(shape: Node): readonly Node[] {
  if (shape.type === "TSTypeLiteral") return shape.members;
  return shape.type === "TSInterfaceBody" || shape.type === "ClassBody" ? shape.body : [];
}

/** The types or signatures that a member of a shape declares under a name. */
function declaredBy(member: Node, name: string): Node[] {
  if (member.type === "MethodDefinition" && member.kind === "constructor") {
    return member.value.params.flatMap((param) => {
      const field = param.type === "TSParameterProperty" ? param.parameter : undefined;
      const id = field?.type === "AssignmentPattern" ? field.left : field;
      return id?.type === "Identifier" && id.name === name ? (id.typeAnnotation ?? []) : [];
    });
  }
  const isStatic = "static" in member && member.static;
  if (!("key" in member) || isStatic || propertyName(member as TSESTree.Property) !== name)
    return [];
  if ("kind" in member && member.kind !== "method") return [];
  if (member.type === "TSMethodSignature") return [member];
  const type = "typeAnnotation" in member ? member.typeAnnotation : undefined;
  const found = type ?? ("value" in member ? member.value : undefined);
  return found ? [found] : [];
}

function typesOfMember(owners: readonly Definition[], name: string, search: Search): Definition[] {
  for (const { file, node } of owners.flatMap((owner) => shapesOf(owner, search))) {
    const found = membersOf(node).flatMap((member) => declaredBy(member, name));
    if (found.length > 0) return found.map((type) => ({ file, node: type }));
  }
  return [];
}

/** What a name or `this` is annotated with, and the keys by which it was destructured from that. */
function annotationOf(file: SourceFile, root: Node): { type: Node; keys: string[] } | undefined {
  if (root.type === "ThisExpression") {
    const owner = ancestors(root).find(
      (parent) => isDeferred(parent) && parent.type !== "ArrowFunctionExpression",
    );
    const member = owner?.type === "FunctionExpression" ? owner.parent : owner;
    const isOwn = member?.parent?.type === "ClassBody" && "static" in member && !member.static;
    return isOwn && member.parent.parent ? { type: member.parent.parent, keys: [] } : undefined;
  }
  const name = variableOf(file, root)?.identifiers[0];
  if (!name) return undefined;
  if (name.typeAnnotation) return { type: name.typeAnnotation, keys: [] };
  const pattern = ancestors(name).find(
    ({ type, parent }) => type === "ObjectPattern" && parent.type !== "Property",
  );
  const type = pattern?.type === "ObjectPattern" ? pattern.typeAnnotation : undefined;
  const keys = pattern && destructuredPath(name, pattern);
  return type && keys ? { type, keys } : undefined;
}

/** The shapes of the type that annotations give to a name or a dotted name. */
export function declaredShapesOf(file: SourceFile, node: Node, interest: Interest): Definition[] {
  const { root, names } = dottedName(node);
  const annotation = annotationOf(file, root);
  if (!annotation) return [];
  const search = { interest, depth: 0 };
  return [...annotation.keys, ...names]
    .reduce<Definition[]>(
      (owners, name) => typesOfMember(owners, name, search),
      [{ file, node: annotation.type }],
    )
    .flatMap((type) => shapesOf(type, search));
}

/** Whether a type is `Promise<…>`, perhaps under an alias. */
export function namesPromise(type: Definition, interest: Interest): boolean {
  return shapesOf(type, { interest, depth: 0 }).some(
    ({ node }) => node.type === "Identifier" && node.name === "Promise",
  );
}

/** The signatures and functions by which a callee is declared through its annotations. */
export function declaredSignaturesOf(
  file: SourceFile,
  callee: Node,
  interest: Interest,
): Definition[] {
  return declaredShapesOf(file, callee, interest).flatMap((shape) =>
    "params" in shape.node
      ? [shape]
      : membersOf(shape.node)
          .filter(({ type }) => type === "TSCallSignatureDeclaration")
          .map((node) => ({ file: shape.file, node })),
  );
}

/** The shapes of the type that a declared type gives one of its members. */
export function declaredTypesOfMember(owner: Definition, name: string): Definition[] {
  const search = { interest: (): boolean => true, depth: 0 };
  return typesOfMember([owner], name, search).flatMap((type) => shapesOf(type, search));
}

export function returnTypeOf(signature: Node): TSESTree.TypeNode | undefined {
  return "returnType" in signature ? signature.returnType?.typeAnnotation : undefined;
}

/** The `T` of `Promise<T>`, or any other type itself. */
export function awaitedTypeOf(type: TSESTree.TypeNode): TSESTree.TypeNode {
  const isPromise =
    type.type === "TSTypeReference" &&
    type.typeName.type === "Identifier" &&
    type.typeName.name === "Promise";
  return (isPromise && type.typeArguments?.params[0]) || type;
}
