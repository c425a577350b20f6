import type { TSESTree } from "@typescript-eslint/utils";
import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import { atMostLogs } from "../../src/analysis/handlers/reactions.ts";
import { alwaysFails } from "../../src/analysis/promises/handled-chains.ts";
import { hasRejection, rejectionOf } from "../../src/analysis/promises/rejections.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import {
  calleeName,
  contains,
  descendants,
  isFunction,
  receiverOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../src/syntax/ast.ts";
import { lookUp, variableOf } from "../../src/syntax/bindings.ts";
import { hasOwnHandler, isLink, rejectionCallbackOf } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { executorsIn } from "./executors.ts";

/** A chain that settles an executor's promise if it succeeds, and leaves it pending if it fails. */
export interface DroppedChain {
  readonly node: Node;
  /** The part of it that can reject. */
  readonly source: Node;
  readonly executor: FunctionNode;
}

/** From the last to the first. */
function linksOf(node: Node | undefined): TSESTree.CallExpression[] {
  return node?.type === "CallExpression" && isLink(node)
    ? [node, ...linksOf(receiverOf(node))]
    : [];
}

function droppedAt(node: Node): Node[] {
  if (node.type !== "ExpressionStatement") return [];
  const { expression } = node;
  return [expression.type === "UnaryExpression" ? expression.argument : expression];
}

/** The links up to the first handler, provided that no handler or `finally` may settle the promise. */
function unsettledPart(file: SourceFile, chain: Node, settlers: readonly Node[]): Node | undefined {
  let part: Node | undefined = chain;
  for (const link of linksOf(chain)) {
    const isFinally = calleeName(link) === "finally";
    const callback = isFinally ? link.arguments[0] : rejectionCallbackOf(link);
    if (!callback) continue;
    if (!isFunction(callback) || settlers.some((use) => contains(callback, use))) return undefined;
    if (isFinally) continue;
    // After a handler that only logs, a later `then` or a timer may still settle it.
    const isSettledLater = settlers.some((use) => !contains(link, use));
    if (!alwaysFails(file, callback) && (isSettledLater || !atMostLogs(file, callback.body)))
      return undefined;
    part = receiverOf(link);
  }
  return part;
}

function chainsIn(file: SourceFile, executor: FunctionNode): DroppedChain[] {
  const settlers = executor.params.flatMap(
    (parameter) =>
      variableOf(file, parameter)?.references.map(({ identifier }) => identifier) ?? [],
  );
  return [executor.body, ...descendants([executor.body]).flatMap(droppedAt)].flatMap((node) => {
    const chain = unwrap(node);
    const links = linksOf(chain);
    const head = links.map(receiverOf).at(-1);
    const settles = links.some(({ arguments: given }) =>
      given.some((callback) => settlers.some((use) => contains(callback, use))),
    );
    const part = settles ? unsettledPart(file, chain, settlers) : undefined;
    if (!head || !part) return [];
    const { kind } = rejectionOf(file, head);
    if (kind === "seen" || (kind === "possible" && hasRejection(file, head)))
      return [{ node, source: head, executor }];
    return rejectionOf(file, part).kind === "seen" ? [{ node, source: part, executor }] : [];
  });
}

/** A test's runner fails the test on an unhandled rejection. */
export function droppedChainsIn(file: SourceFile): DroppedChain[] {
  return executorsIn(file)
    .filter((executor) => !isTestCode(file, executor))
    .flatMap((executor) => chainsIn(file, executor));
}

/** Ends a chain with `.catch(reject)`, and gives the executor that parameter if need be. */
export function passToReject(
  file: SourceFile,
  { node, executor }: DroppedChain,
): Edit[] | undefined {
  const [resolve, reject] = executor.params;
  if (!resolve || node.type !== "CallExpression" || hasOwnHandler(node)) return undefined;
  const ending = (name: string): Edit => insertAt(node.range[1], `.catch(${name})`);
  if (reject) {
    const isInScope =
      reject.type === "Identifier" && lookUp(file, reject.name, node) === variableOf(file, reject);
    return isInScope ? [ending(reject.name)] : undefined;
  }
  const isTaken = descendants([executor]).some(
    (each) => each.type === "Identifier" && each.name === "reject",
  );
  const isBare = executor.range[0] === resolve.range[0];
  if (isTaken || executor.async) return undefined;
  const added = isBare
    ? [insertAt(resolve.range[0], "("), insertAt(resolve.range[1], ", reject)")]
    : [insertAt(resolve.range[1], ", reject")];
  return [...added, ending("reject")];
}
