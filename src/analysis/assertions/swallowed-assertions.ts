import {
  ancestors,
  calleeName,
  contains,
  descendants,
  isDeferred,
  isFunction,
  ownNodes,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import { canComplete, returnsIn } from "../../syntax/flow.ts";
import { oncePerFile, oncePerNode, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { hasReason } from "../comments/handler-excuses.ts";
import { DEMANDS_NO_ERROR, ENDS_TEST, HOLDS_FOR_ANY_ERROR } from "../conventions.ts";
import { dispatchedError, readsOfError } from "../handlers/error-parameter.ts";
import type { ErrorOwner, Handler } from "../handlers/handlers.ts";
import {
  isGuardedBlock,
  isLogging,
  precedesFallback,
  signalsFailure,
  stepsOf,
} from "../handlers/reactions.ts";
import { dispatchOf, isUsedElsewhere, takesAnyError } from "../handlers/sibling-handlers.ts";
import { libraryName } from "../library/calls.ts";
import { receiverOf } from "../promises/fate.ts";
import { assertionsAmong, countsAssertions, type Assertion } from "./assertions.ts";
import { testAround } from "./test-code.ts";

export type AssertionFault =
  /** The handler catches the failure of this assertion. */
  | { readonly kind: "eaten"; readonly node: Node }
  /** The test's assertions run only if something throws. */
  | { readonly kind: "unreached" };

const ANY_ERROR_CLASS =
  /instanceof Error(?:\)|, ["'`])|(?:instanceOf|an?)\((?:[\w$]+, )?(?:Error|["']error["'])\)\)?$/i;
const IS_NOT_NULL = /\.not(?:Strict)?Equal\([\w$]+, (?:null|undefined)\b/;

const ASSERTING = /\b(?:assert\w*|expect|should|fail)\s*[.(<]/;
const importsAssertions = oncePerFile((file) =>
  /(?:assert|assert\/strict|\/testing|chai)["']/.test(file.text),
);

/** A look at the text, which spares most handlers any further work. */
function mayAssert(file: SourceFile, handler: Handler): boolean {
  const whole = handler.kind === "catch" ? handler.node.parent : handler.node;
  return (
    handler.kind === "clause" ||
    ASSERTING.test(textOf(file, whole)) ||
    importsAssertions(file) ||
    testAround(whole) !== undefined
  );
}

/** The callbacks earlier in a promise chain, up to one that has a handler of its own. */
function callbacksBefore(call: Node | undefined): Node[] {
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

/** A read that is only logged, or checked in a way that every error passes. */
function isIdle(file: SourceFile, read: Node, checks: readonly Assertion[]): boolean {
  const check = checks.find(({ node }) => contains(node, read));
  if (!check) return ancestors(read).some((step) => isLogging(file, step));
  const { parent } = withWrappers(read);
  if (parent?.type === "MemberExpression") return false;
  const text = textOf(file, check.node);
  if (ANY_ERROR_CLASS.test(text) || IS_NOT_NULL.test(text)) return true;
  const isArgument = parent === check.node || check.names[0] === "expect";
  return isArgument && HOLDS_FOR_ANY_ERROR.test(check.names.join("."));
}

/** `expect(result).toBeUndefined()` can tell whether the guarded code got to assign `result`. */
function checksOutcome(file: SourceFile, check: Assertion, guarded: readonly Node[]): boolean {
  return descendants([check.node]).some((node) =>
    variableOf(file, node)?.references.some(
      (use) => use.isWrite() && guarded.some((code) => contains(code, use.identifier)),
    ),
  );
}

function eatsFailures(file: SourceFile, handler: Handler, owner: ErrorOwner): boolean {
  const nodes = ownNodes([owner.body]);
  const checks = assertionsAmong(file, nodes);
  if (nodes.some(signalsFailure) || checks.some((check) => check.alwaysFails)) return false;
  if (!readsOfError(file, handler).every((read) => isIdle(file, read, checks))) return false;
  if (handler.kind === "catch" && precedesFallback(handler.node)) return false;
  if (checks.some((check) => checksOutcome(file, check, guardedCodeOf(file, handler))))
    return false;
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

function eatenAssertion(file: SourceFile, handler: Handler, owner: ErrorOwner): Node | undefined {
  const isGuardedWithin = (node: Node): boolean =>
    (isDeferred(node) && !runsAtOnce(node)) ||
    (isGuardedBlock(node) && node.parent !== owner.parent);
  const guarded = guardedCodeOf(file, handler);
  const isInTest = testAround(owner) !== undefined;
  // Outside a test, the library's `fail` is a precondition like any other.
  const isPrecondition = ({ node }: Assertion): boolean =>
    !isInTest && node.type === "CallExpression" && libraryName(file, node.callee) === "fail";
  const assertion = assertionsAmong(file, descendants(guarded, isGuardedWithin)).find(
    (found) => found.throws && !isPrecondition(found),
  );
  const [block] = guarded.slice(-1);
  const last = isInTest && block?.type === "BlockStatement" ? block.body.at(-1) : undefined;
  // `call(); throw new Error("should have thrown")` is a `fail()` by other means.
  const isMarker =
    last?.type === "ThrowStatement" && block?.type === "BlockStatement" && block.body.length > 1;
  const eaten = assertion?.node ?? (isMarker ? last : undefined);
  return eaten && eatsFailures(file, handler, owner) ? eaten : undefined;
}

/** `done` or `resolve` that only the handler calls: without an error, the test times out. */
function endsOnlyInHandler(file: SourceFile, owner: ErrorOwner): boolean {
  return ownNodes([owner.body]).some((node) => {
    const called = node.type === "CallExpression" ? variableOf(file, node.callee) : undefined;
    return (
      called?.defs[0]?.type === "Parameter" &&
      ENDS_TEST.test(called.name) &&
      called.references.every(({ identifier }) => contains(owner, identifier))
    );
  });
}

/** The `try`, chain or library call that a handler is part of. `matchError` is part of its `try`. */
function attemptOf(file: SourceFile, handler: Handler): Node {
  if (handler.kind === "catch") return handler.node.parent;
  const whole = dispatchOf(file, handler) ?? handler.node;
  const isNested = dispatchedError(file, handler) !== undefined;
  return (isNested && ancestors(whole).find(({ type }) => type === "TryStatement")) || whole;
}

function assertsOnlyOnError(file: SourceFile, handler: Handler, owner: ErrorOwner): boolean {
  const test = testAround(handler.node);
  if (!test || countsAssertions(file, test) || endsOnlyInHandler(file, owner)) return false;
  const checks = assertionsAmong(file, ownNodes([owner.body]));
  const expectsNoError = ({ alwaysFails, names }: Assertion): boolean =>
    alwaysFails || DEMANDS_NO_ERROR.test(names.join("."));
  const canPass = canComplete([owner.body]) || returnsIn([owner.body]).length > 0;
  if (checks.every(expectsNoError) || !canPass) return false;
  const [start] = attemptOf(file, handler).range;
  const isInHandler = (node: Node): boolean =>
    node === owner ||
    node.type === "CatchClause" ||
    (handler.kind === "clause" && node.parent === dispatchOf(file, handler) && !isFunction(node));
  const rest = descendants([test.body], isInHandler).filter((node) => node.range[0] >= start);
  const guards = assertionsAmong(file, rest);
  return guards.length === 0 && !rest.some(signalsFailure);
}

/** How a handler keeps a test from failing, if it does. */
export const assertionFaultOf = oncePerNode(
  (file, handler: Handler): AssertionFault | undefined => {
    const { owner } = handler;
    if (!owner || !mayAssert(file, handler)) return undefined;
    const canEat = takesAnyError(handler) && !isUsedElsewhere(file, handler);
    const node = canEat ? eatenAssertion(file, handler, owner) : undefined;
    if (node) return { kind: "eaten", node };
    return assertsOnlyOnError(file, handler, owner) ? { kind: "unreached" } : undefined;
  },
);
