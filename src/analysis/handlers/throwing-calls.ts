import type { TSESTree } from "@typescript-eslint/utils";
import { definitionOf } from "../../graph/definitions.ts";
import { GUARD_FUNCTION } from "../../libraries/conventions.ts";
import { calleeName, isFunction, type Node } from "../../syntax/ast.ts";
import { canComplete, returnsIn } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { isLogging } from "./reactions.ts";

function neverReturns(node: Node): boolean {
  if (!("returnType" in node) && !isFunction(node)) return false;
  if (node.returnType?.typeAnnotation.type === "TSNeverKeyword") return true;
  return (
    isFunction(node) &&
    node.body.type === "BlockStatement" &&
    !canComplete([node.body]) &&
    returnsIn([node.body]).length === 0
  );
}

function hasFalseCondition({ arguments: [first] }: TSESTree.CallExpression): boolean {
  return first?.type === "Literal" && !first.value && first.value !== "";
}

/** Whether a call is sure to throw: `assert(false, …)`, or a helper that does nothing else. */
export function alwaysThrows(file: SourceFile, call: Node): boolean {
  if (call.type !== "CallExpression" || isLogging(file, call)) return false;
  const isGuard = hasFalseCondition(call);
  if (isGuard && GUARD_FUNCTION.test(calleeName(call) ?? "")) return true;
  const { node } =
    definitionOf(file, call.callee, (text) => /throw|never|asserts|export \*|\} from/.test(text)) ??
    {};
  if (!node) return false;
  const type = "returnType" in node ? node.returnType?.typeAnnotation : undefined;
  return neverReturns(node) || (isGuard && type?.type === "TSTypePredicate" && type.asserts);
}
