import { definitionOfCallee } from "../../graph/definitions.ts";
import { FAILING_CALL } from "../../libraries/conventions.ts";
import { isTestName } from "../../libraries/index.ts";
import { FAILING_ASSERTION } from "../../libraries/testing/conventions.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  isFunction,
  ownNodes,
  receiverOf,
  type Node,
} from "../../syntax/ast.ts";
import { importOf } from "../../syntax/bindings.ts";
import type { ErrorOwner } from "../../syntax/caught-error.ts";
import { canComplete, returnsIn } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { fingerprint } from "../cascades/equality.ts";
import { dispatchedError } from "../handlers/error-parameter.ts";
import type { Handler } from "../handlers/handlers.ts";
import { isLogging, namesInCallChain, signalsFailure } from "../handlers/reactions.ts";
import { dispatchOf } from "../handlers/sibling-handlers.ts";
import {
  assertionAt,
  assertionsAmong,
  countsAssertions,
  rootOfChain,
  type Assertion,
} from "./assertions.ts";
import { runnersOf } from "./runners.ts";
import { testAround } from "./test-code.ts";
import { passingEndsOf } from "./test-endings.ts";

/** The handler calls `done`, and nothing else from the attempt on does: without an error, the test times out. */
function endsOnlyInHandler(
  file: SourceFile,
  test: Node,
  owner: ErrorOwner,
  start: number,
): boolean {
  const ends = passingEndsOf(file, test).filter(({ range }) => range[0] >= start);
  return ends.length > 0 && ends.every((end) => contains(owner, end));
}

/** The `fail` of `.then(fail)`, a function passed there that fails or asserts, or one that is made there. */
function isPassedGuard(file: SourceFile, node: Node): boolean {
  const { parent } = node;
  const isPassed =
    parent?.type === "CallExpression" &&
    calleeName(parent) === "then" &&
    parent.arguments[0] === node;
  if (!isPassed || isFunction(node)) return false;
  const definition = definitionOfCallee(file, node) ?? { file, node };
  const steps = isFunction(definition.node) ? ownNodes([definition.node.body]) : [];
  return (
    node.type === "CallExpression" ||
    namesInCallChain(node).some(
      (name) => FAILING_CALL.test(name) || FAILING_ASSERTION.test(name),
    ) ||
    steps.some((step) => signalsFailure(step) || assertionAt(definition.file, step))
  );
}

/** The `try`, chain or library call that a handler is part of. `matchError` is part of its `try`. */
function attemptOf(file: SourceFile, handler: Handler): Node {
  if (handler.kind === "catch") return handler.node.parent;
  const whole = dispatchOf(file, handler) ?? handler.node;
  const isNested = dispatchedError(file, handler) !== undefined;
  return (isNested && ancestors(whole).find(({ type }) => type === "TryStatement")) || whole;
}

/** The last call or `await` that a handler guards: what the test expects to fail. */
function workOf(file: SourceFile, handler: Handler): Node | undefined {
  if (handler.kind !== "catch")
    return handler.kind === "callback" ? receiverOf(handler.node) : undefined;
  const steps = handler.node.parent.block.body.filter(
    (step) => !assertionAt(file, step) && !isLogging(file, step),
  );
  const work = steps
    .map((step) => ownNodes([step]).find(({ type }) => /^(?:Await|Call|New)Expression$/.test(type)))
    .findLast(Boolean);
  return work?.type === "AwaitExpression" ? work.argument : work;
}

/** `await expect(work()).rejects…` has shown that it fails, and the handler only looks closer. */
function isKnownToFail(file: SourceFile, work: Node, checks: readonly Assertion[]): boolean {
  const isBareCall = work.type === "CallExpression" && work.arguments.length === 0;
  const wanted = [work, ...(isBareCall ? [work.callee] : [])];
  const isWork = (node: Node): boolean =>
    wanted.some(
      (code) => code.type === node.type && fingerprint(file, [code]) === fingerprint(file, [node]),
    ) && !(node.parent?.type === "CallExpression" && node.parent.callee === node);
  return checks.some(
    ({ node, names }) =>
      names.some((name) => isTestName("assertsFailure", name)) &&
      (!names.includes("not") || names.includes("rejects")) &&
      descendants([node]).some(isWork),
  );
}

/** AVA, and QUnit, which gives a test its `assert`, fail a test that makes no assertion at all. */
function needsAssertion(file: SourceFile, test: Node, checks: readonly Assertion[]): boolean {
  if (checks.every(({ names, throws }) => names[0] === "assert" && !throws)) return true;
  const call = ancestors(test).find(({ type }) => type === "CallExpression");
  const source = (call && importOf(file, rootOfChain(call))?.source) ?? "";
  // Projects wrap AVA's `test` in a helper of their own.
  const runners = source.startsWith(".") ? runnersOf(file) : [source];
  return runners.some((name) => isTestName("needsAssertion", name));
}

/** Whether a test's assertions run only if something throws. */
export function assertsOnlyOnError(file: SourceFile, handler: Handler, owner: ErrorOwner): boolean {
  const test = testAround(handler.node);
  if (!test || countsAssertions(file, test)) return false;
  const checks = assertionsAmong(file, ownNodes([owner.body]));
  const expectsNoError = ({ alwaysFails, names }: Assertion): boolean =>
    alwaysFails || isTestName("demandsNoError", names.join("."));
  const canPass = canComplete([owner.body]) || returnsIn([owner.body]).length > 0;
  if (checks.every(expectsNoError) || !canPass) return false;
  const [start] = attemptOf(file, handler).range;
  if (endsOnlyInHandler(file, test, owner, start)) return false;
  const isInHandler = (node: Node): boolean =>
    node === owner ||
    node.type === "CatchClause" ||
    (handler.kind === "clause" && node.parent === dispatchOf(file, handler) && !isFunction(node));
  const outside = descendants([test.body], isInHandler);
  const others = assertionsAmong(file, outside);
  if (others.length === 0 && needsAssertion(file, test, checks)) return false;
  const work = workOf(file, handler);
  if (work && isKnownToFail(file, work, others)) return false;
  // What is asserted before the work is done checks the set-up.
  const isGuard = ({ node, alwaysFails }: Assertion): boolean =>
    node.range[0] >= start &&
    (alwaysFails || handler.kind !== "catch" || !work || node.range[1] > work.range[0]);
  return (
    !others.some(isGuard) &&
    !outside.some(
      (node) => node.range[0] >= start && (signalsFailure(node) || isPassedGuard(file, node)),
    )
  );
}
