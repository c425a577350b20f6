import type { TSESTree } from "@typescript-eslint/utils";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { atMostLogs } from "../../src/analysis/handlers/reactions.ts";
import { isRejectable } from "../../src/analysis/promises/rejections.ts";
import { declarationOf } from "../../src/graph/resolver.ts";
import { libraryCallsIn } from "../../src/libraries/catchwise/calls.ts";
import { RELEASE } from "../../src/libraries/conventions.ts";
import {
  calleeName,
  childrenOf,
  descendants,
  enclosingFunction,
  isFunction,
  ownNodes,
  receiverOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { platformNameOf, variableOf } from "../../src/syntax/bindings.ts";
import { errorOf, isError } from "../../src/syntax/caught-error.ts";
import { hasOwnHandler } from "../../src/syntax/promise-chains.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";
import { outcomesOf } from "../../src/syntax/values.ts";
import { blockOf } from "./async-blocks.ts";
import { dropsOutcomes, loosePromisesAt } from "./promise-lists.ts";

/** A promise that leaves a guarded block unawaited. */
export interface EscapedPromise {
  readonly node: Node;
  readonly how: "returned" | "dropped" | "forEach" | "map" | "settled" | "outlives";
  /** The catch clause, the `finally` block or the library call that does not wait for it. */
  readonly guard: Node;
}

/** A value that a statement returns or drops. */
interface Exit {
  readonly node: Node;
  readonly how: "returned" | "dropped";
}

const HOLDS_STATEMENTS = /Statement$|^SwitchCase$|^CatchClause$/;

function exitsAt(statement: Node): Exit[] {
  if (statement.type === "ReturnStatement" && statement.argument) {
    const owner = enclosingFunction(statement);
    // An async generator awaits what it returns.
    if (owner?.async && owner.generator) return [];
    return outcomesOf(statement.argument).map((node) => ({ node, how: "returned" }));
  }
  if (statement.type !== "ExpressionStatement") return [];
  const { expression } = statement;
  return (expression.type === "SequenceExpression" ? expression.expressions : [expression])
    .flatMap(outcomesOf)
    .filter((node) => /^(?:Call|New|Import|Await)Expression$/.test(unwrap(node).type))
    .map((node) => ({ node, how: "dropped" }));
}

/** What a block returns or drops, leaving out what an inner catch guards. */
function exitsFrom(block: Node): Exit[] {
  const found: Exit[] = [];
  const pending = [block];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(...exitsAt(node));
    const guarded = node.type === "TryStatement" && node.handler ? node.block : undefined;
    for (const child of childrenOf(node)) {
      if (child !== guarded && HOLDS_STATEMENTS.test(child.type)) pending.push(child);
    }
  }
  return found;
}

/** A function that calls itself has this very catch around the second attempt too. */
function isRetry(file: SourceFile, node: Node): boolean {
  const call = unwrap(node);
  const owner = enclosingFunction(node);
  if (call.type !== "CallExpression" || !owner) return false;
  const callee = declarationOf(file, call.callee);
  return callee !== undefined && callee.id === declarationOf(file, owner)?.id;
}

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
    return isRejectable(file, node) && !isRetry(file, node) ? [{ node, how, guard }] : [];
  });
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

function outlivingPromisesIn(file: SourceFile): EscapedPromise[] {
  return nodesMatching(file, /\bfinally\b/g).flatMap((statement) => {
    // With a catch, the promise is reported for missing that.
    if (statement.type !== "TryStatement" || statement.handler || !statement.finalizer) return [];
    const guard = statement.finalizer;
    return exitsFrom(statement.block)
      .filter(({ node, how }) => how === "returned" && comesTooEarly(file, guard, node))
      .filter(({ node }) => isRejectable(file, node))
      .map(({ node }): EscapedPromise => ({ node, how: "outlives", guard }));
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
