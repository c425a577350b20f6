import type { TSESTree } from "@typescript-eslint/utils";
import { functionCalledBy } from "../../graph/callees.ts";
import { GUARD_FUNCTION } from "../../libraries/conventions.ts";
import { calleeName, type Node } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { isLogging } from "./reactions.ts";

function hasFalseCondition({ arguments: [first] }: TSESTree.CallExpression): boolean {
  return first?.type === "Literal" && !first.value && first.value !== "";
}

/** Whether a call is sure to throw: `assert(false, …)`, or a helper that does nothing else. */
export function alwaysThrows(file: SourceFile, call: Node): boolean {
  if (call.type !== "CallExpression" || isLogging(file, call)) return false;
  const isGuard = hasFalseCondition(call);
  if (isGuard && GUARD_FUNCTION.test(calleeName(call) ?? "")) return true;
  const summary = functionCalledBy(file, call.callee)?.summary;
  return !!summary && (summary.neverReturns || (isGuard && summary.asserts));
}
