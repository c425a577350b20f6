import { assertionsAmong } from "../../src/analysis/assertions/assertions.ts";
import { isInTestHook, isTestCode, testAround } from "../../src/analysis/assertions/test-code.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { atMostLogs, stepsIn, stepsOf } from "../../src/analysis/handlers/reactions.ts";
import { groupOf } from "../../src/analysis/handlers/sibling-handlers.ts";
import { rejectionOf } from "../../src/analysis/promises/rejections.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  isFunction,
  ownNodes,
  propertyName,
  receiverOf,
  siblingsOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, platformNameOf, variableOf } from "../../src/syntax/bindings.ts";
import { canComplete, endsFunction } from "../../src/syntax/flow.ts";
import { isWaitedFor } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { attemptOf, chainOf, guardedBy } from "./attempts.ts";
import { failsOnlyAsExpected } from "./expected-failures.ts";
import { hasFallbackAround } from "./swallowing.ts";
import { hasReportingSibling } from "./told-elsewhere.ts";

/** A longer `try` guards more than the one thing that its author expects to fail. */
const NARROW_STATEMENTS = 3;
const NARROW_AWAITS = 2;

function isInFinally(node: Node): boolean {
  return ancestors(node).some((each) => {
    const { parent } = each;
    if (parent?.type === "TryStatement") return parent.finalizer === each;
    return (
      isFunction(each) && parent?.type === "CallExpression" && calleeName(parent) === "finally"
    );
  });
}

/** The failure that follows says more than this one would. */
function precedesThrow(attempt: Node): boolean {
  const statement = [attempt, ...ancestors(attempt)].find(({ type }) => type.endsWith("Statement"));
  const siblings = statement ? siblingsOf(statement) : [];
  const isInBranch = statement?.parent?.parent?.type === "IfStatement";
  return isInBranch && siblings.at(-1)?.type === "ThrowStatement";
}

/** A test's assertions judge its steps. One with no other assertion can no longer fail. */
function isTestStep(file: SourceFile, attempt: Node): boolean {
  const test = isInTestHook(attempt) ? undefined : testAround(attempt);
  if (!test) return isTestCode(file, attempt);
  const others = descendants([test.body]).filter((node) => !contains(attempt, node));
  return assertionsAmong(file, others).length > 0;
}

/** Whoever else holds the promise sees its rejection. */
function isStored(file: SourceFile, written: Node): boolean {
  const node = unwrap(written);
  if (node.type === "Identifier" || node.type === "MemberExpression") return true;
  if (node.type === "ArrayExpression")
    return node.elements.every((each) => each && isStored(file, each));
  if (node.type !== "CallExpression") return false;
  const [first] = node.arguments;
  return (
    !!first && platformNameOf(file, node.callee).startsWith("Promise.") && isStored(file, first)
  );
}

/** `response.body.cancel()`, or the same of its reader: nobody wants what the stream holds. */
function discardsStream(file: SourceFile, call: Node): boolean {
  const receiver =
    call.type === "CallExpression" && calleeName(call) === "cancel" && receiverOf(call);
  const stream = receiver ? constantValue(file, receiver) : undefined;
  if (stream?.type === "CallExpression") return calleeName(stream) === "getReader";
  return stream?.type === "MemberExpression" && propertyName(stream) === "body";
}

/** `try { return new URL(text); } catch {}` at the end of a function. */
function givesUndefined({ kind, node }: Handler): boolean {
  if (kind !== "catch" || !endsFunction(node.parent)) return false;
  const body = stepsIn(node.parent.block);
  const last = body.at(-1);
  const nodes = ownNodes(body);
  return (
    !canComplete(body) &&
    (last?.type !== "ReturnStatement" || last.argument !== null) &&
    body.length <= NARROW_STATEMENTS &&
    nodes.filter(({ type }) => type === "AwaitExpression").length <= NARROW_AWAITS
  );
}

/** `f().catch(noop)` is how people write fire-and-forget, often for an `f` that cannot reject. */
function isFireAndForget(file: SourceFile, handler: Handler): boolean {
  if (handler.kind !== "callback" || isWaitedFor(handler.node)) return false;
  const promise = receiverOf(handler.node);
  if (!promise) return true;
  const { start } = chainOf(promise);
  // A stored promise that is awaited or handed on has another reader.
  const isOnlyChained = variableOf(file, start)?.references.every(
    ({ init, identifier }) => init === true || identifier.parent.type === "MemberExpression",
  );
  const sources = isOnlyChained ? [promise, constantValue(file, start)] : [promise];
  return sources.every((source) => rejectionOf(file, source).kind !== "seen");
}

/** An `otherwise` after other clauses is the `else` of a cascade, where a log line is an answer. */
function isLastResort(file: SourceFile, handler: Handler): boolean {
  return groupOf(file, handler).length > 1;
}

/** Whether a handler stands where dropping an error is the usual and right thing. */
export function standsHarmlessly(file: SourceFile, handler: Handler): boolean {
  const steps = handler.owner ? stepsOf(handler.owner) : [];
  // A log line makes a handler no worse than an empty one.
  const isIdle = steps.every((step) => atMostLogs(file, step));
  const attempt = attemptOf(handler);
  const guarded = guardedBy(handler);
  return (
    (steps.length > 0 && isIdle && isLastResort(file, handler)) ||
    isInFinally(attempt) ||
    precedesThrow(attempt) ||
    isTestStep(file, attempt) ||
    (!!guarded && (isStored(file, guarded) || discardsStream(file, guarded))) ||
    (isIdle && (givesUndefined(handler) || hasFallbackAround(file, handler))) ||
    isFireAndForget(file, handler) ||
    hasReportingSibling(file, handler) ||
    failsOnlyAsExpected(file, handler)
  );
}
