import type { TSESTree } from "@typescript-eslint/utils";
import { ownNodes, type FunctionNode, type Node } from "../../syntax/ast.ts";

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

function mayFail(node: Node): boolean {
  return (
    node.type === "ThrowStatement" ||
    node.type === "AwaitExpression" ||
    (node.type === "ReturnStatement" && node.argument?.type === "CallExpression")
  );
}

/** `async function send() { try { … } catch (error) { log(error); } }` is made to be dropped. */
function catchesAll({ body }: FunctionNode): boolean {
  if (body.type !== "BlockStatement") return false;
  const guarded = body.body.flatMap((statement) =>
    statement.type === "TryStatement" && statement.handler ? [statement.block as Node] : [],
  );
  return (
    guarded.length > 0 &&
    !body.body
      .flatMap((statement) =>
        statement.type === "TryStatement" && statement.handler
          ? [statement.handler, ...(statement.finalizer ? [statement.finalizer] : [])]
          : [statement as Node],
      )
      .some((part) => ownNodes([part]).some(mayFail))
  );
}

/** Whether a call gives a promise that may reject; `undefined` where the declaration does not say. */
export function mayReject(signature: Signature): boolean | undefined {
  if (!("body" in signature) || !signature.body || !signature.async) {
    return isPromiseType(signature.returnType) || undefined;
  }
  return !signature.generator && !catchesAll(signature);
}
