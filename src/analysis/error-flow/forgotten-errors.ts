import type { TSESTree } from "@typescript-eslint/utils";
import { DECORATES_ERROR, DISMISSED_ERROR } from "../../libraries/conventions.ts";
import { calleeName, ownNodes, unwrap, type Node } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Handler } from "../handlers/handlers.ts";
import { isLogging, nodesOfHandler } from "../handlers/reactions.ts";
import { codeOfCallee, makesError, type NewError } from "./new-errors.ts";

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

/** Whether a factory may be called for what else it does: it logs, answers, stores or throws. */
function hasEffects(
  file: SourceFile,
  call: TSESTree.CallExpression,
  seen = new Set<Node>(),
): boolean {
  const callee = codeOfCallee(file, call.callee);
  if (!callee || seen.has(callee.node)) return false;
  seen.add(callee.node);
  return ownNodes([callee.node.body]).some((node) => {
    if (node.type === "CallExpression") return hasEffects(callee.file, node, seen);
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
    .filter((node) => !isLogging(file, node) && makesError(file, node))
    .filter((node) => node.type === "NewExpression" || !hasEffects(file, node));
}
