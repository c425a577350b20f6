import {
  ancestors,
  calleeName,
  contains,
  descendants,
  dottedName,
  isFunction,
  ownNodes,
  receiverOf,
  type Node,
} from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import type { ErrorOwner } from "../../syntax/caught-error.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { hasReason } from "../comments/handler-excuses.ts";
import { readsOfError } from "../handlers/error-parameter.ts";
import type { Handler } from "../handlers/handlers.ts";
import { isLogging, precedesFallback, signalsFailure, stepsOf } from "../handlers/reactions.ts";
import { dispatchOf } from "../handlers/sibling-handlers.ts";
import { assertionsAmong, type Assertion } from "./assertions.ts";
import { testAround } from "./test-code.ts";
import { passingEndsOf } from "./test-endings.ts";
import { isIdleRead, isTelling } from "./weak-checks.ts";

// Whether a test still fails after a handler has caught the failure of an assertion.

/** The callbacks earlier in a promise chain, up to one that has a handler of its own. */
function callbacksBefore(call: Node | undefined): Node[] {
  if (call?.type === "CallExpression" && calleeName(call) === "finally")
    return callbacksBefore(receiverOf(call));
  if (call?.type !== "CallExpression" || calleeName(call) !== "then") return [];
  const bodies = call.arguments.flatMap((given) => (isFunction(given) ? [given.body] : []));
  return call.arguments.length > 1 ? bodies : [...callbacksBefore(receiverOf(call)), ...bodies];
}

/** The code whose errors reach a handler, as far as it is written in place. */
export function guardedCodeOf(file: SourceFile, handler: Handler): Node[] {
  if (handler.kind === "catch") return [handler.node.parent.block];
  if (handler.kind === "callback") return callbacksBefore(receiverOf(handler.node));
  const dispatch = dispatchOf(file, handler);
  const block = dispatch?.type === "CallExpression" ? dispatch.arguments[0] : undefined;
  return block && isFunction(block) ? [block.body] : [];
}

/** `expect(result).toBeUndefined()` can tell whether the guarded code got to assign `result`. */
function checksOutcome(file: SourceFile, check: Assertion, guarded: readonly Node[]): boolean {
  return descendants([check.node]).some((node) =>
    variableOf(file, node)?.references.some(
      (use) => use.isWrite() && guarded.some((code) => contains(code, use.identifier)),
    ),
  );
}

/** `catch { failed.push(item); }` and then `expect(failed).toEqual([])` fails the test after all. */
function isRecordChecked(file: SourceFile, owner: ErrorOwner, nodes: readonly Node[]): boolean {
  const test = testAround(owner);
  const later = test ? assertionsAmong(file, descendants([test])) : [];
  const checks = later.filter(({ node }) => node.range[0] > owner.range[1]);
  return nodes.some((node) => {
    const record = recordOf(node);
    const uses = (record && variableOf(file, dottedName(record).root)?.references) ?? [];
    return uses.some((use) => checks.some((check) => contains(check.node, use.identifier)));
  });
}

function recordOf(node: Node): Node | undefined {
  if (node.type === "AssignmentExpression") return node.left;
  if (node.type === "UpdateExpression") return node.argument;
  const isStep = node.type === "CallExpression" && node.parent.type === "ExpressionStatement";
  return isStep ? receiverOf(node) : undefined;
}

/** `do { try { await expect(row).toBeVisible(); isShown = true; } catch {} } while (!isShown)` polls. */
function setsAnswer(file: SourceFile, guarded: readonly Node[], failure: Node): boolean {
  return ownNodes(guarded).some(
    (node) =>
      node.type === "AssignmentExpression" &&
      node.right.type === "Literal" &&
      node.range[0] >= failure.range[1] &&
      variableOf(file, node.left)?.references.some(
        (use) => use.isRead() && !guarded.some((code) => contains(code, use.identifier)),
      ),
  );
}

/** Whether each `done()` lies between the failure and the handler, so that the test times out. */
function skipsEnding(file: SourceFile, handler: Handler, failure: Node): boolean {
  const test = testAround(failure);
  const ends = test ? passingEndsOf(file, test) : [];
  const guarded =
    handler.kind === "callback" ? receiverOf(handler.node) : guardedCodeOf(file, handler)[0];
  const isSkipped = (end: Node): boolean =>
    end.range[0] >= failure.range[1] &&
    !ancestors(end).some(
      (node) =>
        node.type === "CallExpression" &&
        calleeName(node) === "finally" &&
        !contains(node.callee, end),
    );
  return (
    !!guarded && ends.length > 0 && ends.every((end) => contains(guarded, end) && isSkipped(end))
  );
}

/** Whether a handler leaves the error aside, and asserts something else. */
export function checksOtherThings(file: SourceFile, handler: Handler, owner: ErrorOwner): boolean {
  const checks = assertionsAmong(file, ownNodes([owner.body]));
  const reads = readsOfError(file, handler);
  return (
    checks.some(isTelling) && !checks.some(({ node }) => reads.some((read) => contains(node, read)))
  );
}

export function eatsFailure(
  file: SourceFile,
  handler: Handler,
  owner: ErrorOwner,
  failure: Node,
): boolean {
  const nodes = ownNodes([owner.body]);
  const checks = assertionsAmong(file, nodes);
  if (nodes.some(signalsFailure) || checks.some((check) => check.alwaysFails)) return false;
  if (!readsOfError(file, handler).every((read) => isIdleRead(file, read, checks, failure)))
    return false;
  if (handler.kind === "catch" && precedesFallback(handler.node)) return false;
  if (isRecordChecked(file, owner, nodes) || skipsEnding(file, handler, failure)) return false;
  const guarded = guardedCodeOf(file, handler);
  if (setsAnswer(file, guarded, failure)) return false;
  if (checks.some((check) => checksOutcome(file, check, guarded))) return false;
  if (!testAround(owner) && checks.length === 0) {
    // Outside tests, an assertion may be a validation that the handler is there to answer.
    return stepsOf(owner).every((step) => isLogging(file, step)) && !hasReason(file, handler);
  }
  // A probe turns the failure into a value, and a polling loop tries again.
  return !nodes.some(
    (node) =>
      node.type === "ContinueStatement" || (node.type === "ReturnStatement" && !!node.argument),
  );
}
