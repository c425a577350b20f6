import type { TSESTree } from "@typescript-eslint/utils";
import { isDismissedByName, readsOfError } from "../../src/analysis/handlers/error-parameter.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import {
  answersServerError,
  atMostLogs,
  isFallback,
  isLogging,
  namesInCallChain,
  nodesOfHandler,
  precedesFallback,
  signalsFailure,
  stepsOf,
} from "../../src/analysis/handlers/reactions.ts";
import { isUsedElsewhere, takesAnyError } from "../../src/analysis/handlers/sibling-handlers.ts";
import { alwaysThrows } from "../../src/analysis/handlers/throwing-calls.ts";
import { failuresOfCode } from "../../src/graph/failures.ts";
import { NO_OP, REDIRECT, RESPONSE, ROLLBACK } from "../../src/libraries/conventions.ts";
import {
  calleeName,
  dottedName,
  ownNodes,
  receiverOf,
  stringValue,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue } from "../../src/syntax/bindings.ts";
import { parameterOf, type ErrorOwner } from "../../src/syntax/caught-error.ts";
import { fateOf } from "../../src/syntax/promise-uses.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { awaitsUnder } from "./attempts.ts";
import { isBestEffort, isCleanup } from "./best-effort.ts";
import { leavesFallbackValue } from "./kept-defaults.ts";

/** How a handler ends an error without passing it on. */
export type Swallow =
  "empty" | "logsWithout" | "unused" | "rolledBack" | "serverError" | "fallback" | "logsOnly";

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

/** The call that passing a function amounts to: `console.error` and its `bind` as `console.error(…)`. */
function callOfCallback(file: SourceFile, { node, callback }: FunctionHandler): Node {
  const value = constantValue(file, callback);
  const isBound = value.type === "CallExpression" && calleeName(value) === "bind";
  const alias = value.type === "MemberExpression" ? value : callback;
  const callee = ((isBound && receiverOf(value)) || alias) as TSESTree.Expression;
  return { ...node, callee, arguments: [] };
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

/** With as many awaits, one answer that ignores the error puts every failure down to one cause. */
const MANY_AWAITS = 3;

export function isRollback(node: Node): boolean {
  if (node.type !== "CallExpression") return false;
  const [first] = node.arguments;
  return [calleeName(node), first && stringValue(first)].some((name) => ROLLBACK.test(name ?? ""));
}

function isRedirect(node: Node): boolean {
  return node.type === "CallExpression" && REDIRECT.test(calleeName(node) ?? "");
}

/** Whether the code around an idle catch has a fallback: a later `return`, or a default that stays. */
export function hasFallbackAround(file: SourceFile, { kind, node }: Handler): boolean {
  return kind === "catch" && (precedesFallback(node) || leavesFallbackValue(file, node));
}

function fallsBack(handler: Handler, owner: ErrorOwner): boolean {
  return (
    ownNodes([owner.body]).some((node) => isFallback(node, owner)) ||
    (handler.kind === "catch" && precedesFallback(handler.node)) ||
    (owner.body.type !== "BlockStatement" && fateOf(handler.node) !== "dropped")
  );
}

/** For a handler that does something, but never reads its error. */
function swallowByWork(file: SourceFile, handler: Handler, owner: ErrorOwner): Swallow | undefined {
  const nodes = nodesOfHandler(owner);
  const isNamed = parameterOf(owner) !== undefined;
  const signals = nodes.filter(signalsFailure);
  if (signals.length > 0) {
    const isThrown = signals.some((node) => !isRedirect(node));
    return isNamed && !isThrown && awaitsUnder(handler) > 1 ? "unused" : undefined;
  }
  const steps = stepsOf(owner);
  if (steps.every((step) => atMostLogs(file, step))) return "logsWithout";
  if (nodes.some(answersServerError)) return "serverError";
  if (!fallsBack(handler, owner)) {
    if (nodes.some(isRollback)) return "rolledBack";
    return isNamed ? "unused" : "fallback";
  }
  const isRemote = handler.kind !== "catch" || awaitsUnder(handler) > 0;
  if (isNamed && isRemote && steps.some((step) => isLogging(file, step))) return "logsWithout";
  return isNamed && awaitsUnder(handler) >= MANY_AWAITS && nodes.some(answersClient)
    ? "unused"
    : "fallback";
}

function answersClient(node: Node): boolean {
  return node.type === "CallExpression" && RESPONSE.test(namesInCallChain(node.callee)[0] ?? "");
}

/** Also with a bare `return` after the log, which the caller takes for success. */
function logsAndGoesOn(file: SourceFile, owner: ErrorOwner): boolean {
  const steps = stepsOf(owner);
  const last = steps.at(-1);
  const logs = last?.type === "ReturnStatement" && !last.argument ? steps.slice(0, -1) : steps;
  return logs.length > 0 && logs.every((step) => isLogging(file, step));
}

function swallowBy(file: SourceFile, handler: Handler): Swallow | undefined {
  const { owner } = handler;
  if (!owner) {
    if (handler.kind === "catch") return undefined;
    if (isNamedNoOp(handler.callback)) return swallowByNoOp(handler, false);
    return isLogging(file, callOfCallback(file, handler)) ? "logsOnly" : undefined;
  }
  if (isDismissedByName(file, owner)) return undefined;
  if (readsOfError(file, handler).length > 0) {
    return logsAndGoesOn(file, owner) ? "logsOnly" : undefined;
  }
  const isEmpty = stepsOf(owner).length === 0;
  if (handler.kind === "catch") {
    if (isEmpty) return hasFallbackAround(file, handler) ? "fallback" : "empty";
  } else if (onlyGivesConstant(owner)) {
    return swallowByNoOp(handler, !isEmpty);
  }
  return swallowByWork(file, handler, owner);
}

/** A handler that tests its error reads it, and is left to the analysis of the unmatched path. */
export function swallowOf(file: SourceFile, handler: Handler): Swallow | undefined {
  const swallow = takesAnyError(handler) ? swallowBy(file, handler) : undefined;
  if (!swallow || isUsedElsewhere(file, handler)) return undefined;
  if (swallow === "logsOnly" || swallow === "fallback") return swallow;
  return isBestEffort(file, handler) || isCleanup(file, handler) ? "fallback" : swallow;
}

/** SvelteKit's `error(404)` and the like. */
function throwsByFramework(file: SourceFile, node: Node): boolean {
  return (
    node.type === "CallExpression" &&
    !isLogging(file, node) &&
    failuresOfCode(file, node).some(({ error, trail }) => error?.throwsItself && trail.length === 1)
  );
}

/** Whether a handler throws after all, through a helper. This may open other files, so ask it last. */
export function throwsByHelper(file: SourceFile, { owner }: Handler): boolean {
  return (owner ? nodesOfHandler(owner) : []).some(
    (node) => !isRedirect(node) && (alwaysThrows(file, node) || throwsByFramework(file, node)),
  );
}
