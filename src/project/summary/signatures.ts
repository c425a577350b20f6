import type { TSESTree } from "@typescript-eslint/utils";
import { type FunctionNode } from "../../syntax/ast.ts";

export type Signature =
  | FunctionNode
  | TSESTree.TSDeclareFunction
  | TSESTree.TSEmptyBodyFunctionExpression
  | TSESTree.TSFunctionType;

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
