import type { TSESTree } from "@typescript-eslint/utils";
import type { FunctionNode, Node } from "../../syntax/ast.ts";

export type Signature =
  | FunctionNode
  | TSESTree.TSDeclareFunction
  | TSESTree.TSEmptyBodyFunctionExpression
  | TSESTree.TSFunctionType
  | TSESTree.TSMethodSignature
  | TSESTree.TSCallSignatureDeclaration;

export function isPromiseType(annotation: TSESTree.TSTypeAnnotation | undefined): boolean {
  const type = annotation?.typeAnnotation;
  return (
    type?.type === "TSTypeReference" &&
    type.typeName.type === "Identifier" &&
    type.typeName.name === "Promise"
  );
}

export function givesPromise(signature: Signature): boolean {
  return ("async" in signature && signature.async) || isPromiseType(signature.returnType);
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
