import type { TSESTree } from "@typescript-eslint/utils";
import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { isRejectable } from "../../src/analysis/promises/rejections.ts";
import { failuresOfCode } from "../../src/graph/failures.ts";
import { libraryCallsIn } from "../../src/libraries/catchwise/calls.ts";
import { isFunction, type Node } from "../../src/syntax/ast.ts";
import { hasOwnHandler } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { blockOf } from "./async-blocks.ts";
import { outlivingPromisesIn } from "./early-cleanup.ts";
import { exitsFrom, isRetry, type EscapedPromise } from "./exits.ts";
import { changesNothing } from "./handler-effect.ts";
import { buildsStoredQuery, factsOfCall } from "./library-calls.ts";
import { dropsOutcomes, loosePromisesAt } from "./promise-lists.ts";

/** A test may check that a function throws at once, before it has made its promise. */
function testsSyncThrow(file: SourceFile, call: Node): boolean {
  return (
    isTestCode(file, call) &&
    failuresOfCode(file, call).some(
      ({ isRejection, evidence }) => !isRejection && evidence === "raised",
    )
  );
}

function escapesFrom(file: SourceFile, block: Node, guard: Node): EscapedPromise[] {
  return exitsFrom(block).flatMap(({ node, how }): EscapedPromise[] => {
    if (how === "dropped" && dropsOutcomes(file, node, block)) {
      return [{ node, how: "settled", guard }];
    }
    // Its author has seen to both ways of failing, and the caller gets the rejection.
    if (how === "returned" && hasOwnHandler(node)) return [];
    const list = loosePromisesAt(file, node);
    if (list) return [{ node, how: list, guard }];
    if (!isRejectable(file, node) || isRetry(file, node)) return [];
    if (how === "returned" ? changesNothing(file, guard, node) : testsSyncThrow(file, node))
      return [];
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
