import { definitionOf } from "../../src/graph/definitions.ts";
import { declarationOf } from "../../src/graph/resolver.ts";
import {
  childrenOf,
  descendants,
  enclosingFunction,
  isFunction,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { outcomesOf, returnedValues } from "../../src/syntax/values.ts";

/** A promise that leaves a guarded block unawaited. */
export interface EscapedPromise {
  readonly node: Node;
  readonly how:
    | "returned"
    | "dropped"
    | "neverRuns"
    | "forEach"
    | "map"
    | "settled"
    | "outlives"
    | "outlivesUsing";
  /** The catch clause, the `finally` block, the name of a resource or the library call that does not wait for it. */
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
    .filter((node) =>
      /^(?:Call|New|TaggedTemplate|Import|Await)Expression$/.test(unwrap(node).type),
    )
    .map((node) => ({ node, how: "dropped" }));
}

/** What a block returns or drops, leaving out what an inner catch guards. */
export function exitsFrom(block: Node): Exit[] {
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
export function isRetry(file: SourceFile, node: Node): boolean {
  const call = unwrap(node);
  const owner = enclosingFunction(node);
  if (call.type !== "CallExpression" || !owner) return false;
  const id = declarationOf(file, owner)?.id;
  const isOwner = (callee: Node): boolean => !!id && declarationOf(file, callee)?.id === id;
  if (isOwner(call.callee)) return true;
  // It may go by way of a wrapper, such as one that adds a cache.
  const wrapper = definitionOf(file, call.callee);
  const [result, ...others] =
    wrapper?.file === file && isFunction(wrapper.node) ? returnedValues(wrapper.node) : [];
  return (
    !!result &&
    others.length === 0 &&
    descendants([result]).some((each) => each.type === "CallExpression" && isOwner(each.callee))
  );
}
