import type { TSESTree } from "@typescript-eslint/utils";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { isRejectable } from "../../src/analysis/promises/rejections.ts";
import { libraryCallsIn } from "../../src/libraries/catchwise/calls.ts";
import { isFunction, unwrap, type Node } from "../../src/syntax/ast.ts";
import { platformNameOf } from "../../src/syntax/bindings.ts";
import { errorOf, isError } from "../../src/syntax/caught-error.ts";
import { hasOwnHandler } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { blockOf } from "./async-blocks.ts";
import { outlivingPromisesIn } from "./early-cleanup.ts";
import { exitsFrom, isRetry, type EscapedPromise } from "./exits.ts";
import { buildsStoredQuery, factsOfCall } from "./library-calls.ts";
import { dropsOutcomes, loosePromisesAt } from "./promise-lists.ts";

/** `catch (error) { return Promise.reject(error); }` is there for a throw, and would leave a rejection as it is. */
function onlyRejects(file: SourceFile, guard: Node): boolean {
  if (guard.type !== "CatchClause" || guard.parent.finalizer) return false;
  const [step] = guard.body.body;
  const call =
    step?.type === "ReturnStatement" && step.argument ? unwrap(step.argument) : undefined;
  if (call?.type !== "CallExpression" || platformNameOf(file, call.callee) !== "Promise.reject")
    return false;
  const [error, [reason]] = [errorOf(file, guard), call.arguments];
  return !!error && !!reason && isError(error, reason);
}

function escapesFrom(file: SourceFile, block: Node, guard: Node): EscapedPromise[] {
  return exitsFrom(block).flatMap(({ node, how }): EscapedPromise[] => {
    if (how === "dropped" && dropsOutcomes(file, node, block)) {
      return [{ node, how: "settled", guard }];
    }
    // Its author has seen to both ways of failing, and the caller gets the rejection.
    if (how === "returned" && (hasOwnHandler(node) || onlyRejects(file, guard))) return [];
    const list = loosePromisesAt(file, node);
    if (list) return [{ node, how: list, guard }];
    if (!isRejectable(file, node) || isRetry(file, node)) return [];
    if (how === "returned" || !factsOfCall(file, node)?.isLazy) return [{ node, how, guard }];
    return buildsStoredQuery(file, node) ? [] : [{ node, how: "neverRuns", guard }];
  });
}

export function escapedPromisesIn(file: SourceFile): EscapedPromise[] {
  const native = handlersIn(file).flatMap(({ kind, node }) =>
    kind === "catch" ? escapesFrom(file, (node.parent as TSESTree.TryStatement).block, node) : [],
  );
  // What a library block returns is awaited, or else reported with the block.
  const inLibrary = libraryCallsIn(file).flatMap((call) => {
    const block = call.name.startsWith("withResource") ? undefined : blockOf(call);
    return block && isFunction(block)
      ? escapesFrom(file, block.body, call.node).filter(({ how }) => how !== "returned")
      : [];
  });
  const found = [...outlivingPromisesIn(file), ...native, ...inLibrary];
  return [...new Map(found.map((escaped) => [escaped.node, escaped])).values()];
}
