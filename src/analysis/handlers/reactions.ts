import type { TSESTree } from "@typescript-eslint/utils";
import {
  ANSWERING_CALL,
  ERROR_CONSTRUCTOR,
  FAILING_CALL,
  LOG_FUNCTION,
  LOG_LEVEL,
  LOGGER,
  PAUSE,
  RESPONSE,
  SHOWING_CALL,
} from "../../libraries/conventions.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  dottedName,
  isDeferred,
  propertyName,
  siblingsOf,
  statementsOf,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import type { ErrorOwner } from "../../syntax/caught-error.ts";
import { isJump, isLoop, jumpsOutOf, returnsIn, targetOf } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { isTeams } from "../team-names.ts";

/** `a.b().c()` as `["a", "b", "c"]`. */
export function namesInCallChain(node: Node): string[] {
  const { root, names } = dottedName(node);
  if (root.type === "CallExpression") return [...namesInCallChain(root.callee), ...names];
  return root.type === "Identifier" ? [root.name, ...names] : names;
}

/** Whether a statement or expression is one call of the console or a logger. */
export function isLogging(file: SourceFile, node: Node): boolean {
  if (node.type === "ExpressionStatement") return isLogging(file, node.expression);
  const call = unwrap(node);
  if (call.type === "AwaitExpression") return isLogging(file, call.argument);
  return call.type === "CallExpression" && namesLogger(file, namesInCallChain(call.callee));
}

/** The same, by the parts of the callee's name. */
export function namesLogger(file: SourceFile, parts: readonly string[]): boolean {
  const names = [...parts];
  if (isTeams(file, "loggers", names)) return true;
  const last = names.pop() ?? "";
  if (names.join(".") === "process.stderr") return last === "write";
  return names.length === 0
    ? LOG_FUNCTION.test(last)
    : LOG_LEVEL.test(last) && names.some((name) => LOGGER.test(name));
}

/** A body's statements, or its one expression. Code without semicolons has an empty one in `{ ;[a] = b }`. */
export function stepsIn(body: Node): Node[] {
  return statementsOf(body).filter((step) => step.type !== "EmptyStatement");
}

/** The same, of a handler. */
export function stepsOf(owner: ErrorOwner): Node[] {
  return stepsIn(owner.body);
}

export function onlyLogs(file: SourceFile, owner: ErrorOwner): boolean {
  const steps = stepsOf(owner);
  return steps.length > 0 && steps.every((step) => isLogging(file, step));
}

/** Also `if (verbose) log(…)` and `verbose && log(…)`. */
export function atMostLogs(file: SourceFile, step: Node): boolean {
  if (step.type === "BlockStatement") return step.body.every((step) => atMostLogs(file, step));
  if (step.type === "IfStatement") {
    return (
      atMostLogs(file, step.consequent) && (!step.alternate || atMostLogs(file, step.alternate))
    );
  }
  const value = step.type === "ExpressionStatement" ? step.expression : step;
  return isLogging(file, value.type === "LogicalExpression" ? value.right : value);
}

/** Whether a node is the block of a `try` that has a `catch`. */
export function isGuardedBlock(node: Node): boolean {
  const { parent } = node;
  return parent?.type === "TryStatement" && parent.block === node && parent.handler !== null;
}

/** The nodes of a handler, without the `try` blocks and handlers inside it: their throws are theirs. */
export function nodesOfHandler(owner: ErrorOwner): Node[] {
  return descendants(
    [owner.body],
    (node) => isDeferred(node) || isGuardedBlock(node) || node.type === "CatchClause",
  );
}

/** Whether a node makes the failure known: `throw`, `reject(…)`, `process.exit(1)`, a new error. */
export function signalsFailure(node: Node): boolean {
  if (node.type === "NewExpression") return ERROR_CONSTRUCTOR.test(calleeName(node) ?? "");
  if (node.type !== "CallExpression") return node.type === "ThrowStatement";
  return (
    FAILING_CALL.test(calleeName(node) ?? "") ||
    /^(?:process\.)?abort$/.test(namesInCallChain(node.callee).join("."))
  );
}

/** Whether a node of a handler chooses an outcome in place of the one that failed. */
export function isFallback(node: Node, owner: ErrorOwner): boolean {
  if (isJump(node)) {
    const target = targetOf(node);
    return !target || !contains(owner, target);
  }
  if (node.type === "CallExpression") {
    const [first = "", ...others] = namesInCallChain(node.callee);
    if (others.length === 0) return ANSWERING_CALL.test(first);
    // `failed.push(item)` records the outcome, as an assignment does.
    return RESPONSE.test(first) || others.at(-1) === "push";
  }
  if (node.type === "AssignmentExpression" || node.type === "UpdateExpression") {
    return node.parent.type !== "ForStatement";
  }
  return node.type === "ReturnStatement" || node.type === "YieldExpression";
}

/** Whether a call tells the user of a failure: `toast.error(…)`, `setError(true)`, `alert(…)`. */
export function showsFailure(file: SourceFile, node: Node): boolean {
  return (
    node.type === "CallExpression" &&
    !isLogging(file, node) &&
    namesInCallChain(node.callee).some((name) => SHOWING_CALL.test(name))
  );
}

/** A pause in a handler inside a loop is the wait before the next attempt. */
export function waitsToRetry(node: Node, owner: ErrorOwner): boolean {
  const isPause = node.type === "CallExpression" && PAUSE.test(calleeName(node) ?? "");
  const around = isPause
    ? ancestors(owner).find((parent) => isLoop(parent) || isDeferred(parent))
    : undefined;
  return (
    around?.type === "WhileStatement" ||
    around?.type === "DoWhileStatement" ||
    around?.type === "ForStatement"
  );
}

/** Whether more of the function runs after a statement: later statements, or a loop's next round. */
export function isFollowedByMore(statement: Node): boolean {
  for (const node of [statement, ...ancestors(statement)]) {
    if (isDeferred(node)) break;
    if (isLoop(node) || siblingsOf(node).at(-1) !== node) return true;
  }
  return false;
}

/** `try { return cached(); } catch {} return fresh();` */
export function precedesFallback({ parent }: TSESTree.CatchClause): boolean {
  const body = stepsIn(parent.block);
  // A bare `return` or `continue` before the work is a guard, and says nothing of success.
  const last = body.slice(-1);
  const exitsOnSuccess =
    returnsIn(body).some(({ argument }) => argument) ||
    [...returnsIn(last), ...jumpsOutOf(last)].length > 0;
  return exitsOnSuccess && isFollowedByMore(parent);
}

/** `res.status(500)` and `Response.json(…, { status: 500 })` admit that the error was not foreseen. */
export function answersServerError(node: Node): boolean {
  if (node.type !== "Literal" || node.value !== 500) return false;
  const { parent } = node;
  if (parent.type === "Property") return /^status(?:Code)?$/.test(propertyName(parent) ?? "");
  if (parent.type !== "CallExpression") return false;
  const names = namesInCallChain(parent.callee);
  return RESPONSE.test(names[0] ?? "") || names.at(-1) === "json";
}
