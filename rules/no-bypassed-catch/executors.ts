import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import { MAY_MAKE_PROMISE } from "../../src/analysis/handlers/handlers.ts";
import { isHandledLater } from "../../src/analysis/promises/handled-chains.ts";
import { rejectionOf, unguardedFailuresOf } from "../../src/analysis/promises/rejections.ts";
import { DEFERS_CALLBACK, ITERATES } from "../../src/libraries/conventions.ts";
import {
  calleeName,
  contains,
  enclosingFunction,
  isFunction,
  ownNodes,
  type FunctionNode,
  type Node,
} from "../../src/syntax/ast.ts";
import { isGlobal, variableOf } from "../../src/syntax/bindings.ts";
import { endOfChain, isLink } from "../../src/syntax/promise-chains.ts";
import { nodesMatching, oncePerFile, type SourceFile } from "../../src/syntax/source-file.ts";

/** A `throw` or `await` whose failure leaves the promise of an executor pending for ever. */
export interface StrandedFailure {
  readonly node: Node;
  readonly kind: "asyncExecutor" | "lateThrow";
  readonly promise: Node;
}

function settlesWithin(file: SourceFile, executor: FunctionNode, callback: Node): boolean {
  return executor.params.some((param) =>
    variableOf(file, param)?.references.some(({ identifier }) => contains(callback, identifier)),
  );
}

/** Whether a callback runs after the executor has returned, with nothing that takes its throw. */
function runsLate(file: SourceFile, executor: FunctionNode, callback: FunctionNode): boolean {
  const { parent } = callback;
  // request.onload = () => { … }
  if (parent.type === "AssignmentExpression") return settlesWithin(file, executor, callback);
  if (parent.type !== "CallExpression" || parent.callee === callback) return false;
  const name = calleeName(parent) ?? "";
  if (ITERATES.test(name) || isHandledLater(file, parent)) return false;
  if (DEFERS_CALLBACK.test(name) && !isLink(parent)) return true;
  const isDropped = endOfChain(parent).parent?.type === "ExpressionStatement";
  return isDropped && settlesWithin(file, executor, callback);
}

/** `setTimeout(async () => { await save(); resolve(); })` never resolves if `save` rejects. */
function strandingAwaitsIn(
  file: SourceFile,
  executor: FunctionNode,
  callback: FunctionNode,
): Node[] {
  if (!callback.async || !settlesWithin(file, executor, callback)) return [];
  return unguardedFailuresOf(file, callback).filter(
    (node) => node.type === "AwaitExpression" && rejectionOf(file, node.argument).kind === "seen",
  );
}

function lateThrowsIn(file: SourceFile, executor: FunctionNode, within: FunctionNode): Node[] {
  return ownNodes([within.body])
    .filter(isFunction)
    .filter((callback) => runsLate(file, executor, callback))
    .flatMap((callback) => [
      ...unguardedFailuresOf(file, callback).filter(({ type }) => type === "ThrowStatement"),
      ...strandingAwaitsIn(file, executor, callback).slice(0, 1),
      ...lateThrowsIn(file, executor, callback),
    ]);
}

export const executorsIn = oncePerFile((file): readonly FunctionNode[] =>
  nodesMatching(file, MAY_MAKE_PROMISE).flatMap((promise) => {
    if (promise.type !== "NewExpression" || !isGlobal(file, promise.callee, "Promise")) return [];
    const [executor] = promise.arguments;
    return executor && isFunction(executor) ? [executor] : [];
  }),
);

/** With no `reject` at hand, a `throw` from a plain callback is the way to end the process. */
function isMeantToCrash(executor: FunctionNode, node: Node): boolean {
  return executor.params.length < 2 && !enclosingFunction(node)?.async;
}

export function strandedFailuresIn(file: SourceFile, requireEvidence = false): StrandedFailure[] {
  return executorsIn(file).flatMap((executor): StrandedFailure[] => {
    const promise = executor.parent;
    // A test's runner fails the test on an uncaught failure, which is what its author wants.
    if (isTestCode(file, promise)) return [];
    const [first] = executor.async ? unguardedFailuresOf(file, executor) : [];
    const late = lateThrowsIn(file, executor, executor).filter(
      (node) => !requireEvidence || !isMeantToCrash(executor, node),
    );
    return [
      ...(first ? [{ node: first, kind: "asyncExecutor", promise } as const] : []),
      ...late.map((node) => ({ node, kind: "lateThrow", promise }) as const),
    ];
  });
}
