import type { TSESTree } from "@typescript-eslint/utils";
import { NO_OP } from "../../src/analysis/conventions.ts";
import { isDismissedByName, readsOfError } from "../../src/analysis/handlers/error-parameter.ts";
import {
  parameterOf,
  type ErrorOwner,
  type Handler,
} from "../../src/analysis/handlers/handlers.ts";
import {
  answersServerError,
  atMostLogs,
  isFallback,
  namesInCallChain,
  nodesOfHandler,
  onlyLogs,
  precedesFallback,
  signalsFailure,
  stepsOf,
} from "../../src/analysis/handlers/reactions.ts";
import { isUsedElsewhere, takesAnyError } from "../../src/analysis/handlers/sibling-handlers.ts";
import { fateOf, receiverOf } from "../../src/analysis/promises/fate.ts";
import {
  ancestors,
  calleeName,
  contains,
  dottedName,
  ownNodes,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { isBestEffort } from "./best-effort.ts";

/** How a handler ends an error without passing it on. */
export type Swallow = "empty" | "logsWithout" | "unused" | "fallback" | "logsOnly";

type FunctionHandler = Exclude<Handler, { kind: "catch" }>;

function isConstant(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === "UnaryExpression") return isConstant(node.argument);
  if (node.type === "CallExpression") {
    const resolves = namesInCallChain(node.callee).join(".") === "Promise.resolve";
    return resolves && node.arguments.every(isConstant);
  }
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  if (node.type === "ObjectExpression") return node.properties.length === 0;
  return node.type === "Literal" || (node.type === "Identifier" && node.name === "undefined");
}

function onlyGivesConstant(owner: ErrorOwner): boolean {
  return stepsOf(owner).every((step) =>
    step.type === "ReturnStatement"
      ? !step.argument || isConstant(step.argument)
      : isConstant(step),
  );
}

function isNamedNoOp(callback: Node): boolean {
  const { root, names } = dottedName(callback);
  const path = [root.type === "Identifier" ? root.name : "", ...names].join(".");
  return NO_OP.test(path);
}

/** `let port = 80; try { port = read(); } catch {}`, or the same with `if (!port)` after it. */
function leavesFallbackValue(file: SourceFile, { parent }: TSESTree.CatchClause): boolean {
  const last = ownNodes([parent.block]).findLast((node) => node.type === "ExpressionStatement");
  const assigned =
    last?.expression.type === "AssignmentExpression" &&
    last.expression.operator !== "+=" &&
    last.expression.left;
  const isPattern =
    assigned && (assigned.type === "ObjectPattern" || assigned.type === "ArrayPattern");
  const target = isPattern
    ? ownNodes([assigned]).findLast(({ type }) => type === "Identifier")
    : assigned;
  const variable = target ? variableOf(file, target) : undefined;
  if (!variable || variable.identifiers.some((name) => contains(parent, name))) return false;
  const next = variable.references.find(({ identifier }) => identifier.range[0] > parent.range[1]);
  const isTested = (node: Node): boolean =>
    node.type === "LogicalExpression" ||
    (node.parent?.type === "IfStatement" && node.parent.test === node) ||
    (node.type === "CallExpression" && calleeName(node) === "expect") ||
    (node.type === "AssignmentExpression" &&
      (node.operator !== "=" || node.right.type === "LogicalExpression"));
  return (
    variable.references.some((reference) => reference.init) ||
    (!!next && [next.identifier, ...ancestors(next.identifier)].some(isTested))
  );
}

/** `job.catch(…)` and `job.finally(…).catch(…)` */
function isOnStoredPromise(call: TSESTree.CallExpression): boolean {
  const receiver = receiverOf(call);
  return receiver?.type === "CallExpression"
    ? calleeName(receiver) === "finally" && isOnStoredPromise(receiver)
    : receiver?.type === "Identifier" || receiver?.type === "MemberExpression";
}

function swallowByNoOp(handler: FunctionHandler, givesValue: boolean): Swallow | undefined {
  const fate = fateOf(handler.node);
  if (handler.kind === "clause") {
    // A `return` in a clause may stand for one in a branch, which is an explicit fallback.
    const isDropped = fate === "dropped" && handler.owner?.body.type !== "BlockStatement";
    return givesValue && !isDropped ? "fallback" : "empty";
  }

  // A stored promise can be awaited elsewhere; the no-op only marks its rejection as handled.
  if (isOnStoredPromise(handler.node) || fate === "voided") return undefined;
  return fate === "used" || (fate === "passed-on" && givesValue) ? "fallback" : "empty";
}

function swallowByWork(file: SourceFile, handler: Handler, owner: ErrorOwner): Swallow | undefined {
  if (nodesOfHandler(owner).some(signalsFailure)) return undefined;
  if (stepsOf(owner).every((step) => atMostLogs(file, step))) return "logsWithout";
  const nodes = ownNodes([owner.body]);
  const isUnforeseen = nodes.some(answersServerError);
  const fallsBack =
    nodes.some(
      (node) => isFallback(node, owner) && !(isUnforeseen && node.type === "CallExpression"),
    ) ||
    (handler.kind === "catch" && precedesFallback(handler.node)) ||
    (owner.body.type !== "BlockStatement" && fateOf(handler.node) !== "dropped");
  return fallsBack || !parameterOf(owner) ? "fallback" : "unused";
}

function swallowBy(file: SourceFile, handler: Handler): Swallow | undefined {
  const { owner } = handler;

  if (!owner) {
    const isNoOp = handler.kind !== "catch" && isNamedNoOp(handler.callback);
    return isNoOp ? swallowByNoOp(handler, false) : undefined;
  }
  if (isDismissedByName(file, owner)) return undefined;
  if (readsOfError(file, handler).length > 0) return onlyLogs(file, owner) ? "logsOnly" : undefined;
  const isEmpty = stepsOf(owner).length === 0;
  if (handler.kind === "catch") {
    if (isEmpty) {
      const fallsBack = precedesFallback(handler.node) || leavesFallbackValue(file, handler.node);
      return fallsBack ? "fallback" : "empty";
    }
  } else if (onlyGivesConstant(owner)) {
    return swallowByNoOp(handler, !isEmpty);
  }
  return swallowByWork(file, handler, owner);
}

/** A handler that tests its error reads it, and is left to the analysis of the unmatched path. */
export function swallowOf(file: SourceFile, handler: Handler): Swallow | undefined {
  const swallow = takesAnyError(handler) ? swallowBy(file, handler) : undefined;
  if (!swallow || isUsedElsewhere(file, handler)) return undefined;
  return swallow !== "logsOnly" && isBestEffort(file, handler) ? "fallback" : swallow;
}
