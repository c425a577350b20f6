import { libraryName } from "../../libraries/catchwise/calls.ts";
import { isTestName } from "../../libraries/index.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  dottedName,
  isDeferred,
  isFunction,
  ownNodes,
  receiverOf,
  siblingsOf,
  type Node,
} from "../../syntax/ast.ts";
import { importOf, variableOf } from "../../syntax/bindings.ts";
import type { ErrorOwner } from "../../syntax/caught-error.ts";
import { fateOf } from "../../syntax/promise-uses.ts";
import { oncePerFile, oncePerNode, type SourceFile } from "../../syntax/source-file.ts";
import { hasReason } from "../comments/handler-excuses.ts";
import { readsOfError } from "../handlers/error-parameter.ts";
import type { Handler } from "../handlers/handlers.ts";
import {
  isGuardedBlock,
  isLogging,
  onlyLogs,
  precedesFallback,
  signalsFailure,
  stepsIn,
  stepsOf,
} from "../handlers/reactions.ts";
import { dispatchOf, isUsedElsewhere, takesAnyError } from "../handlers/sibling-handlers.ts";
import {
  assertionAt,
  assertionOf,
  assertionsAmong,
  countsAssertions,
  rootOfChain,
  type Assertion,
} from "./assertions.ts";
import { isTestCode, testAround } from "./test-code.ts";
import { passingEndsOf } from "./test-endings.ts";
import { assertsOnlyOnError } from "./unreached-assertions.ts";
import { isIdleRead, isTelling } from "./weak-checks.ts";

export type AssertionFault =
  /** The handler catches the failure of this assertion. If `isIndirect`, a regression may show all the same. */
  | { readonly kind: "eaten"; readonly node: Node; readonly isIndirect: boolean }
  /** The test's assertions run only if something throws. */
  | { readonly kind: "unreached" };

/** Outside a test, an assertion has one of these words in its name or in its import. */
const mayNameAssertion = oncePerFile(({ text }) => /assert|\b(?:expect|should|fail)\b/.test(text));

/** Spares most handlers any further work. */
function mayAssert(file: SourceFile, handler: Handler): boolean {
  return (
    mayNameAssertion(file) ||
    !!file.teamNames?.assertions.length ||
    [handler.node, handler.owner].some((node) => node && testAround(node))
  );
}

/** The callbacks earlier in a promise chain, up to one that has a handler of its own. */
function callbacksBefore(call: Node | undefined): Node[] {
  if (call?.type === "CallExpression" && calleeName(call) === "finally")
    return callbacksBefore(receiverOf(call));
  if (call?.type !== "CallExpression" || calleeName(call) !== "then") return [];
  const bodies = call.arguments.flatMap((given) => (isFunction(given) ? [given.body] : []));
  return call.arguments.length > 1 ? bodies : [...callbacksBefore(receiverOf(call)), ...bodies];
}

/** The code whose errors reach a handler, as far as it is written in place. */
function guardedCodeOf(file: SourceFile, handler: Handler): Node[] {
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
function checksOtherThings(file: SourceFile, handler: Handler, owner: ErrorOwner): boolean {
  const checks = assertionsAmong(file, ownNodes([owner.body]));
  const reads = readsOfError(file, handler);
  return (
    checks.some(isTelling) && !checks.some(({ node }) => reads.some((read) => contains(node, read)))
  );
}

function eatsFailure(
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

/** The callback of `items.forEach(…)` throws into the code around it. */
function runsAtOnce(node: Node): boolean {
  const { parent } = node;
  const isLooping =
    parent?.type === "CallExpression" && /^(?:forEach|map)$/.test(calleeName(parent) ?? "");
  return isLooping && isFunction(node) && !node.async;
}

/** The `expect(…).toBeVisible()` before a `.catch(…)` whose value nobody reads. */
function silencedAssertion(file: SourceFile, handler: Handler): Assertion[] {
  const isUnread = handler.kind === "callback" && fateOf(handler.node) !== "used";
  const promise = isUnread ? receiverOf(handler.node) : undefined;
  const assertion = promise && assertionOf(file, promise);
  const givesAnswer = fateOf(handler.node) === "passed-on" && !testAround(handler.node);
  return assertion && !givesAnswer ? [assertion] : [];
}

/** In an application, `assert` guards a step, and its failure is an error like any other. */
function isPrecondition(file: SourceFile, handler: Handler, { node, names }: Assertion): boolean {
  if (node.type === "CallExpression" && libraryName(file, node.callee) === "fail") return true;
  if (isTestCode(file, node) || names[0] === "expect" || names.includes("should")) return false;
  const root = rootOfChain(node);
  const isOwn =
    !!variableOf(file, root) && !isTestName("assertModule", importOf(file, root)?.source ?? "");
  const isPlain = names[0] === "assert" && !isOwn;
  const guardsLaterWork = guardedCodeOf(file, handler).some((code) =>
    stepsIn(code).some(
      (step) => step.range[0] > node.range[1] && !assertionAt(file, step) && !isLogging(file, step),
    ),
  );
  return !isPlain || guardsLaterWork || readsOfError(file, handler).length > 0;
}

/** Node's runner counts `t.assert.fail()` even if it is caught, and so finds one more than `t.plan` allows. */
function upsetsPlan(file: SourceFile, { node, alwaysFails }: Assertion): boolean {
  const test = testAround(node);
  const isCounted = variableOf(file, rootOfChain(node))?.defs[0]?.node === test;
  return alwaysFails && !!test && isCounted && countsAssertions(file, test);
}

/** `await expect(toast).toBeVisible().catch(() => {})` only waits, if the test goes on to assert. */
function isOptionalWait(file: SourceFile, handler: Handler): boolean {
  const statement = ancestors(handler.node).find(({ type }) => type === "ExpressionStatement");
  const next =
    statement && siblingsOf(statement).filter(({ range }) => range[0] > statement.range[0]);
  return (
    silencedAssertion(file, handler).length > 0 && assertionsAmong(file, next ?? []).length > 0
  );
}

function eatenAssertion(file: SourceFile, handler: Handler, owner: ErrorOwner): Node | undefined {
  const isGuardedWithin = (node: Node): boolean =>
    (isDeferred(node) && !runsAtOnce(node)) ||
    (isGuardedBlock(node) && node.parent !== owner.parent);
  const guarded = guardedCodeOf(file, handler);
  const isInTest = testAround(owner) !== undefined;
  const assertion = [
    ...assertionsAmong(file, descendants(guarded, isGuardedWithin)),
    ...silencedAssertion(file, handler),
  ].find(
    (found) =>
      found.throws &&
      !upsetsPlan(file, found) &&
      (isInTest || !isPrecondition(file, handler, found)),
  );
  const [block] = guarded.slice(-1);
  const steps = isInTest && block ? stepsIn(block) : [];
  const last = steps.at(-1);
  // `call(); throw new Error("should have thrown")` is a `fail()` by other means.
  const followsWork = steps.length > 1 || handler.kind === "callback";
  const isMarker = last?.type === "ThrowStatement" && followsWork;
  // Either this assertion holds or the handler's must.
  if (assertion && !assertion.alwaysFails && checksOtherThings(file, handler, owner))
    return undefined;
  const eaten = assertion?.node ?? (isMarker ? last : undefined);
  return eaten && eatsFailure(file, handler, owner, eaten) ? eaten : undefined;
}

/** How a handler keeps a test from failing, if it does. */
export const assertionFaultOf = oncePerNode(
  (file, handler: Handler): AssertionFault | undefined => {
    const { owner } = handler;
    if (!owner || !mayAssert(file, handler)) return undefined;
    const canEat = takesAnyError(handler) && !isUsedElsewhere(file, handler);
    const node = canEat ? eatenAssertion(file, handler, owner) : undefined;
    if (node) {
      // With no test to fail, a printed failure is how a script reports.
      const isPrinted =
        !testAround(owner) && onlyLogs(file, owner) && readsOfError(file, handler).length > 0;
      return {
        kind: "eaten",
        node,
        isIndirect:
          isPrinted || isOptionalWait(file, handler) || checksOtherThings(file, handler, owner),
      };
    }
    return assertsOnlyOnError(file, handler, owner) ? { kind: "unreached" } : undefined;
  },
);
