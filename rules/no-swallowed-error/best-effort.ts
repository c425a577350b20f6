import type { TSESTree } from "@typescript-eslint/utils";
import { handlersIn, type Handler } from "../../src/analysis/handlers/handlers.ts";
import {
  namesInCallChain,
  signalsFailure,
  stepsOf,
} from "../../src/analysis/handlers/reactions.ts";
import {
  HOOK_FAILURE,
  PIPE,
  RELEASE,
  REMOVES_FILE,
  RESOURCE_STATE,
  TEARDOWN,
} from "../../src/libraries/conventions.ts";
import { HOOK } from "../../src/libraries/rewrite-conventions.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  isFunction,
  propertyName,
  receiverOf,
  siblingsOf,
  stringValue,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantDeclarator, variableOf } from "../../src/syntax/bindings.ts";
import { parameterOf } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { attemptOf, guardedBy } from "./attempts.ts";

/** What a function is called, or the name of the call or event that it is given to. */
function roleOf(node: Node): string | undefined {
  const { parent } = node;
  if (node.type === "FunctionDeclaration") return node.id?.name;
  switch (parent?.type) {
    case "CallExpression":
      return (
        (parent.arguments[0] && stringValue(parent.arguments[0])?.match(/^close$/)?.[0]) ??
        calleeName(parent)
      );
    case "MethodDefinition":
    case "Property":
    case "PropertyDefinition":
      return propertyName(parent);
    case "VariableDeclarator":
      return parent.id.type === "Identifier" ? parent.id.name : undefined;
    case "AssignmentExpression":
      return namesInCallChain(parent.left).at(-1);
    default:
      return undefined;
  }
}

function isTeardown(node: Node): boolean {
  if (isFunction(node)) return TEARDOWN.test(roleOf(node)?.replace(/^[_#]/, "") ?? "");
  return (
    node.type === "CatchClause" ||
    (node.parent?.type === "TryStatement" && node.parent.finalizer === node)
  );
}

/** `if (isTooLarge) { await reader.cancel().catch(() => {}); throw … }` */
function precedesGivingUp(node: Node): boolean {
  const statement = ancestors(node).find(({ type }) => type.endsWith("Statement"));
  if (!statement || statement.parent?.parent?.type !== "IfStatement") return false;
  const siblings = siblingsOf(statement);
  return /^(?:Return|Throw)Statement$/.test(siblings[siblings.indexOf(statement) + 1]?.type ?? "");
}

/** `if (!stream.destroyed) try { stream.close(); } catch {}` */
function isIfStillOpen(node: Node): boolean {
  const around = ancestors(node).find(
    (parent) => parent.type === "IfStatement" || isFunction(parent),
  );
  return (
    around?.type === "IfStatement" &&
    descendants([around.test]).some(
      (part) => part.type === "MemberExpression" && RESOURCE_STATE.test(propertyName(part) ?? ""),
    )
  );
}

/** Letting go of a resource on the way out: a second failure must not hide the real outcome. */
function releasesOnExit({ node, owner }: Handler, call: TSESTree.CallExpression): boolean {
  // A bare `close()` may do any work, and whoever names its error means to look at it.
  const namesResource = receiverOf(call) !== undefined || call.arguments.length > 0;
  const isRelease =
    REMOVES_FILE.test(namesInCallChain(call).join(".")) ||
    (RELEASE.test(calleeName(call) ?? "") && namesResource && !(owner && parameterOf(owner)));
  return (
    isRelease && (ancestors(node).some(isTeardown) || precedesGivingUp(node) || isIfStillOpen(node))
  );
}

/** `const { error, run } = useTask()`: the hook keeps the failure of `run(…)` for rendering. */
function isTrackedByHook(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const receiver = /^(?:then|finally)$/.test(calleeName(call) ?? "") ? receiverOf(call) : undefined;
  if (receiver?.type === "CallExpression") return isTrackedByHook(file, receiver);
  const variable = variableOf(file, call.callee);
  const { id, init } = (variable && constantDeclarator(variable)) ?? {};
  if (id?.type !== "ObjectPattern" || init?.type !== "CallExpression") return false;
  return (
    HOOK.test(calleeName(init) ?? "") &&
    id.properties.some(
      (property) => property.type === "Property" && HOOK_FAILURE.test(propertyName(property) ?? ""),
    )
  );
}

/** Whether the failure that a handler drops does not matter there, or arrives by another way. */
export function isBestEffort(file: SourceFile, handler: Handler): boolean {
  const guarded = guardedBy(handler);
  if (guarded?.type !== "CallExpression") return false;
  // A failed pipe destroys its streams with the error, so their readers see it.
  const isUnawaitedPipe =
    handler.node.parent.type === "ExpressionStatement" && PIPE.test(calleeName(guarded) ?? "");
  return isUnawaitedPipe || releasesOnExit(handler, guarded) || isTrackedByHook(file, guarded);
}

function goesOnToFail({ owner }: Handler, attempt: Node): boolean {
  if (!owner || !contains(owner.body, attempt)) return false;
  const rest = stepsOf(owner).filter(({ range }) => range[0] >= attempt.range[1]);
  return rest.some((step) => {
    const value = step.type === "ReturnStatement" ? step.argument : step;
    const call = value?.type === "ExpressionStatement" ? value.expression : value;
    return !!call && call.type !== "NewExpression" && signalsFailure(call);
  });
}

/** Whether a handler tidies up inside another, which then throws: that failure is the one to tell. */
export function isCleanup(file: SourceFile, handler: Handler): boolean {
  const attempt = attemptOf(handler);
  const around = ancestors(attempt).filter(
    (node) => node.type === "CatchClause" || isFunction(node),
  );
  return handlersIn(file).some(
    (outer) => around.some((node) => node === outer.owner) && goesOnToFail(outer, attempt),
  );
}
