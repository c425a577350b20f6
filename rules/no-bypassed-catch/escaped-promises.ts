import type { TSESTree } from "@typescript-eslint/utils";
import {
  childrenOf,
  enclosingFunction,
  isFunction,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { functionOf } from "../../src/syntax/bindings.ts";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import {
  libraryCallsIn,
  resultChainOf,
  resultMethodCallsIn,
  type LibraryCall,
} from "../../src/analysis/library/calls.ts";
import { declarationOf } from "../../src/project/follow.ts";
import { isRejectable } from "../../src/analysis/promises/rejections.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { returnedValues } from "../../src/analysis/promises/plain-values.ts";

/** A promise that leaves a guarded block unawaited. */
interface EscapedPromise {
  readonly node: Node;
  readonly how: "returned" | "dropped";
  /** The catch clause, or the library call, that its rejection misses. */
  readonly guard: Node;
}

/** A block that gives a promise, passed to a function that does not await it. */
export interface AsyncBlock {
  readonly call: LibraryCall;
  readonly block: Node;
}

/** Which argument is the guarded block. Each of these has a twin whose name ends in `Async`. */
const BLOCK_POSITIONS = new Map([
  ["assertFails", 0],
  ["assertFailsWith", 1],
  ["catchAll", 2],
  ["multiCatch", 0],
  ["runCatching", 0],
  ["withResource", 1],
]);

const HOLDS_STATEMENTS = /Statement$|^SwitchCase$|^CatchClause$/;

/** The expressions that may give an expression its value. */
function outcomesOf(written: Node): Node[] {
  const node = unwrap(written);
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(outcomesOf);
    case "LogicalExpression":
      return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(outcomesOf);
    case "SequenceExpression":
      return node.expressions.slice(-1).flatMap(outcomesOf);
    default:
      return [written];
  }
}

function escapesAt(statement: Node, guard: Node): EscapedPromise[] {
  if (statement.type === "ReturnStatement" && statement.argument) {
    const owner = enclosingFunction(statement);
    // An async generator awaits what it returns.
    if (owner?.async && owner.generator) return [];
    return outcomesOf(statement.argument).map((node) => ({ node, guard, how: "returned" }));
  }
  if (statement.type !== "ExpressionStatement") return [];
  const { expression } = statement;
  return (expression.type === "SequenceExpression" ? expression.expressions : [expression])
    .flatMap(outcomesOf)
    .filter((node) => /^(?:Call|New|Import)Expression$/.test(unwrap(node).type))
    .map((node) => ({ node, guard, how: "dropped" }));
}

/** What a block returns or drops, leaving out what an inner catch guards. */
function escapesFrom(block: Node, guard: Node): EscapedPromise[] {
  const found: EscapedPromise[] = [];
  const pending = [block];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(...escapesAt(node, guard));
    const guarded = node.type === "TryStatement" && node.handler ? node.block : undefined;
    for (const child of childrenOf(node)) {
      if (child !== guarded && HOLDS_STATEMENTS.test(child.type)) pending.push(child);
    }
  }
  return found;
}

function blockOf({ name, node }: LibraryCall): Node | undefined {
  return node.arguments[BLOCK_POSITIONS.get(name.replace(/Async$/, "")) ?? -1];
}

/** A function that calls itself has this very catch around the second attempt too. */
function isRetry(file: SourceFile, node: Node): boolean {
  const call = unwrap(node);
  const owner = enclosingFunction(node);
  if (call.type !== "CallExpression" || !owner) return false;
  const callee = declarationOf(file, call.callee, () => false);
  return callee !== undefined && callee === declarationOf(file, owner);
}

export function escapedPromisesIn(file: SourceFile): EscapedPromise[] {
  const native = handlersIn(file).flatMap(({ kind, node }) =>
    kind === "catch" ? escapesFrom((node.parent as TSESTree.TryStatement).block, node) : [],
  );
  // What a library block returns is awaited, or else reported with the block.
  const dropped = libraryCallsIn(file).flatMap((call) => {
    const block = call.name.startsWith("withResource") ? undefined : blockOf(call);
    return block && isFunction(block)
      ? escapesFrom(block.body, call.node).filter(({ how }) => how === "dropped")
      : [];
  });
  return [...native, ...dropped].filter(
    ({ node }) => isRejectable(file, node) && !isRetry(file, node),
  );
}

function givesPromise(file: SourceFile, block: Node): boolean {
  const declared = functionOf(file, block);
  if (!declared) {
    const [signature] = file.types?.getTypeAtLocation(block).getCallSignatures() ?? [];
    return (
      declarationOf(file, block)?.mayReject ?? !!signature?.getReturnType().getProperty("then")
    );
  }
  if (declared.async || declared.generator) return !declared.generator;
  return returnedValues(declared)
    .flatMap(outcomesOf)
    .some((result) => isRejectable(file, result));
}

export function asyncBlocksIn(file: SourceFile): AsyncBlock[] {
  const direct = libraryCallsIn(file)
    .filter(({ name }) => BLOCK_POSITIONS.has(name))
    .map((call) => ({ call, block: blockOf(call) }));
  const chained = resultMethodCallsIn(file)
    .filter(({ name }) => name.endsWith("Catching"))
    .filter(({ node }) => resultChainOf(file, node)?.[0]?.name !== "runCatchingAsync")
    .map((call) => ({ call, block: call.node.arguments.at(-1) }));
  return [...direct, ...chained].flatMap(({ call, block }) =>
    block && givesPromise(file, block) ? [{ call, block }] : [],
  );
}
