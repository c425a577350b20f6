import type { TSESTree } from "@typescript-eslint/utils";
import { MAY_DECLARE_RESOURCE } from "../../src/analysis/handlers/handlers.ts";
import { atMostLogs } from "../../src/analysis/handlers/reactions.ts";
import { isRejectable } from "../../src/analysis/promises/rejections.ts";
import { promiseKindOf } from "../../src/graph/promises.ts";
import { RELEASE } from "../../src/libraries/conventions.ts";
import { termOf } from "../../src/project/summary/terms.ts";
import {
  calleeName,
  contains,
  descendants,
  enclosingFunction,
  ownNodes,
  receiverOf,
  statementsAfter,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, platformNameOf, variableOf } from "../../src/syntax/bindings.ts";
import { methodCalledOn } from "../../src/syntax/promise-chains.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";
import { exitsFrom, isRetry, type EscapedPromise } from "./exits.ts";

function returnedFrom(block: Node): Node[] {
  return exitsFrom(block).flatMap(({ node, how }) => (how === "returned" ? node : []));
}

/** A sync function may restore its state at once on purpose, but not release what the promise uses. */
function comesTooEarly(file: SourceFile, finalizer: Node, promise: Node): boolean {
  if (atMostLogs(file, finalizer)) return false;
  if (enclosingFunction(promise)?.async) return true;
  const used = new Set(descendants([promise]).map((node) => variableOf(file, node)));
  return ownNodes([finalizer]).some((node) => {
    const call = node.type === "CallExpression" ? node : undefined;
    const receiver = call && RELEASE.test(calleeName(call) ?? "") ? receiverOf(call) : undefined;
    const released = receiver && variableOf(file, receiver);
    return released && used.has(released);
  });
}

function outlivingFinally(file: SourceFile, statement: Node): EscapedPromise[] {
  if (statement.type !== "TryStatement" || !statement.finalizer) return [];
  const { block, handler, finalizer: guard } = statement;
  // With a catch, a promise from the block is reported for missing that.
  return (
    returnedFrom(handler?.body ?? block)
      .filter((node) => comesTooEarly(file, guard, node) && isRejectable(file, node))
      // A second attempt may need the very lock that the `finally` gives back.
      .filter((node) => !isRetry(file, node))
      .map((node) => ({ node, how: "outlives", guard }))
  );
}

/** Whether an expression gives a promise of work that is still going on, even one that cannot reject. */
function isPending(file: SourceFile, value: Node): boolean {
  const isSettled =
    value.type === "CallExpression" &&
    /^Promise\.re(?:solve|ject)$/.test(platformNameOf(file, value.callee));
  return !isSettled && promiseKindOf(file, termOf(file, value)) !== undefined;
}

function outlivingResource(
  file: SourceFile,
  { id: guard, parent: declaration }: TSESTree.VariableDeclarator,
): EscapedPromise[] {
  const uses = (variableOf(file, guard)?.references ?? []).map(({ identifier }) => identifier);
  // `stack.move()` hands the resources of a `DisposableStack` to a new owner.
  if (uses.map(methodCalledOn).some((call) => call && calleeName(call) === "move")) return [];
  const { parent } = declaration;
  const isLoop = parent.type === "ForOfStatement" || parent.type === "ForStatement";
  return (isLoop ? [parent.body] : statementsAfter(declaration))
    .flatMap(returnedFrom)
    .filter((node) => {
      const value = constantValue(file, node);
      if (uses.some((use) => contains(value, use)))
        return isRejectable(file, node) || (value === unwrap(node) && isPending(file, value));
      const startsLater = value.range[0] > guard.range[0];
      return (
        startsLater &&
        !!enclosingFunction(node)?.async &&
        isRejectable(file, node) &&
        !isRetry(file, node)
      );
    })
    .map((node) => ({ node, how: "outlivesUsing", guard }));
}

/** The promises that are returned past a `finally` or a `using`, which cleans up while they run. */
export function outlivingPromisesIn(file: SourceFile): EscapedPromise[] {
  const resources = nodesMatching(file, MAY_DECLARE_RESOURCE).flatMap(
    (node): readonly TSESTree.VariableDeclarator[] =>
      node.type === "VariableDeclaration" && node.kind.endsWith("using") ? node.declarations : [],
  );
  return [
    ...resources.flatMap((resource) => outlivingResource(file, resource)),
    ...nodesMatching(file, /\bfinally\b/g).flatMap((node) => outlivingFinally(file, node)),
  ];
}
