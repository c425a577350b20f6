import { libraryName } from "../../libraries/catchwise/calls.ts";
import { isTestName } from "../../libraries/index.ts";
import {
  ancestors,
  calleeName,
  descendants,
  isDeferred,
  isFunction,
  receiverOf,
  siblingsOf,
  type Node,
} from "../../syntax/ast.ts";
import { importOf, variableOf } from "../../syntax/bindings.ts";
import type { ErrorOwner } from "../../syntax/caught-error.ts";
import { fateOf } from "../../syntax/promise-uses.ts";
import { oncePerFile, oncePerNode, type SourceFile } from "../../syntax/source-file.ts";
import { readsOfError } from "../handlers/error-parameter.ts";
import type { Handler } from "../handlers/handlers.ts";
import { isGuardedBlock, isLogging, onlyLogs, stepsIn } from "../handlers/reactions.ts";
import { isUsedElsewhere, takesAnyError } from "../handlers/sibling-handlers.ts";
import {
  assertionAt,
  assertionOf,
  assertionsAmong,
  countsAssertions,
  rootOfChain,
  type Assertion,
} from "./assertions.ts";
import { checksOtherThings, eatsFailure, guardedCodeOf } from "./caught-failures.ts";
import { isTestCode, testAround } from "./test-code.ts";
import { assertsOnlyOnError } from "./unreached-assertions.ts";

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
