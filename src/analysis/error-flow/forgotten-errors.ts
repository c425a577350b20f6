import type { TSESTree } from "@typescript-eslint/utils";
import { DECORATES_ERROR, DISMISSED_ERROR, ERROR_HINT } from "../../libraries/conventions.ts";
import { calleeName, ownNodes, unwrap, type Node } from "../../syntax/ast.ts";
import { functionOf, importOf, variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Handler } from "../handlers/handlers.ts";
import { isLogging, nodesOfHandler, showsFailure } from "../handlers/reactions.ts";
import { calleeOf, makesError, MAX_CALL_DEPTH, type NewError } from "./new-errors.ts";

function outcomesOf(expression: Node): Node[] {
  const node = unwrap(expression);
  if (node.type === "LogicalExpression") return outcomesOf(node.right);
  if (node.type !== "ConditionalExpression") return [node];
  return [node.consequent, node.alternate].flatMap(outcomesOf);
}

/** The values that a statement drops, or that a declarator gives to a name that nothing reads. */
function droppedBy(file: SourceFile, node: Node): Node[] {
  if (node.type === "ExpressionStatement") return outcomesOf(node.expression);
  if (node.type !== "VariableDeclarator" || !node.init) return [];
  const variable = variableOf(file, node.id);
  if (!variable || DISMISSED_ERROR.test(variable.name)) return [];
  return variable.references.some((use) => use.isRead()) ? [] : outcomesOf(node.init);
}

/** Reading another file for every call in a handler is too slow, so some name must hint at errors. */
function isWorthFollowing(file: SourceFile, node: NewError): boolean {
  if (node.type === "NewExpression" || functionOf(file, node.callee)) return true;
  if (isLogging(file, node) || showsFailure(file, node)) return false;
  const names = [calleeName(node), importOf(file, node.callee)?.source];
  return names.some((name) => name && (ERROR_HINT.test(name) || name.endsWith("boom")));
}

/** Whether a factory may be called for what else it does: it logs, answers, stores or throws. */
function hasEffects(file: SourceFile, call: TSESTree.CallExpression, depth = 0): boolean {
  const callee = depth < MAX_CALL_DEPTH ? calleeOf(file, call.callee) : undefined;
  if (!callee) return false;
  return ownNodes([callee.node.body]).some((node) => {
    if (node.type === "CallExpression") return hasEffects(callee.file, node, depth + 1);
    if (node.type !== "ExpressionStatement") return node.type === "ThrowStatement";
    return outcomesOf(node.expression).some((step) => !onlyDecorates(callee.file, step));
  });
}

function onlyDecorates(file: SourceFile, step: Node): boolean {
  if (step.type === "CallExpression") return DECORATES_ERROR.test(calleeName(step) ?? "");
  if (step.type !== "AssignmentExpression" || step.left.type !== "MemberExpression") return false;
  const variable = variableOf(file, step.left.object);
  return variable?.defs[0]?.type === "Variable" && variable.scope.variableScope.type === "function";
}

/** The errors that a handler builds and then neither throws nor hands to anything. */
export function forgottenErrorsIn(file: SourceFile, { owner }: Handler): NewError[] {
  return (owner ? nodesOfHandler(owner) : [])
    .flatMap((node) => droppedBy(file, node))
    .filter((node) => node.type === "NewExpression" || node.type === "CallExpression")
    .filter((node) => isWorthFollowing(file, node) && makesError(file, node))
    .filter((node) => node.type === "NewExpression" || !hasEffects(file, node));
}
