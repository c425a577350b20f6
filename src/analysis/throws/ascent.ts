import type { TSESTree } from "@typescript-eslint/utils";
import { libraryName } from "../../libraries/catchwise/calls.ts";
import { CALLS_AT_ONCE, RUNS_TRANSACTION } from "../../libraries/conventions.ts";
import {
  calleeName,
  callOfName,
  enclosingFunction,
  isDeferred,
  isFunction,
  unwrap,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { canComplete } from "../../syntax/flow.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { trapsIn, type Trap } from "../paths/guarded-code.ts";
import { withoutWrapper } from "./own-code.ts";

/** An error at a node, which throws it or gives a promise that rejects with it. */
interface Flight {
  readonly node: Node;
  readonly isRejection: boolean;
}

/** How an error gets to the top of some code. */
export interface Ascent {
  readonly isRejection: boolean;
  /** The traps on its way, each of which must let it through. */
  readonly traps: readonly Trap[];
}

const COMBINES_PROMISES = /^Promise\.(?:all|race)$/;
const CHAINS = /^(?:then|catch|finally)$/;

/** Out of a function that is written where it is called, or given to a call that is known to run it. */
function outOfCallback(file: SourceFile, { node, isRejection }: Flight): Flight | undefined {
  const { parent: call } = withWrappers(node);
  if (call?.type !== "CallExpression") return undefined;
  if (unwrap(call.callee) === node) return { node: call, isRejection };
  // `cache(async () => …)()`
  const outer = withoutWrapper(call) === node ? callOfName(call) : undefined;
  if (outer) return { node: outer, isRejection };
  const name = libraryName(file, call.callee) ?? calleeName(call) ?? "";
  if (CHAINS.test(name) || name === "multiCatchAsync") return { node: call, isRejection: true };
  if (RUNS_TRANSACTION.test(name) || name === "multiCatch") return { node: call, isRejection };
  // The promises of `map` count where `Promise.all` takes them; those of `forEach` are lost.
  const isKept = isRejection ? name === "map" : CALLS_AT_ONCE.test(name);
  return isKept ? { node: call, isRejection } : undefined;
}

function afterRejection(file: SourceFile, node: Node, parent: Node): Flight | undefined {
  const at = (next: Node | undefined): Flight | undefined =>
    next && { node: next, isRejection: true };
  switch (parent.type) {
    case "AwaitExpression":
      return { node: parent, isRejection: false };
    case "ReturnStatement":
      return at(enclosingFunction(parent));
    case "MemberExpression": {
      const call = callOfName(parent.property);
      return call && CHAINS.test(calleeName(call) ?? "") ? at(call) : undefined;
    }
    case "CallExpression":
      return COMBINES_PROMISES.test(textOf(file, parent.callee)) ? at(parent) : undefined;
    case "ArrowFunctionExpression":
    case "ArrayExpression":
    case "ConditionalExpression":
    case "LogicalExpression":
      return at(parent);
    default:
      return unwrap(parent) === unwrap(node) ? at(parent) : undefined;
  }
}

function overrides({ finalizer }: TSESTree.TryStatement, child: Node): boolean {
  return finalizer !== null && finalizer !== child && !canComplete([finalizer]);
}

function next(file: SourceFile, flight: Flight): Flight | undefined {
  const { node, isRejection } = flight;
  const { parent } = node;
  if (isFunction(node)) return outOfCallback(file, flight);
  if (!parent) return undefined;
  if (isRejection) return afterRejection(file, node, parent);
  if (isFunction(parent)) {
    return parent.generator ? undefined : { node: parent, isRejection: parent.async };
  }
  const isEnded = isDeferred(parent) || (parent.type === "TryStatement" && overrides(parent, node));
  return isEnded ? undefined : { node: parent, isRejection };
}

export function isTakenBy({ takes }: Trap, isRejection: boolean): boolean {
  return takes === "awaited calls" || isRejection === (takes === "rejections");
}

/** Follows an error outwards from a node to `top`; `undefined` if it may never get there. */
export function ascentOf(file: SourceFile, start: Flight, top: Node): Ascent | undefined {
  const traps: Trap[] = [];
  for (let flight: Flight | undefined = start; flight; flight = next(file, flight)) {
    const { node, isRejection } = flight;
    if (node === top) return { isRejection, traps };
    if (node.range[0] < top.range[0] || node.range[1] > top.range[1]) break;
    const trap = trapsIn(file).get(node);
    if (trap && isTakenBy(trap, isRejection)) traps.push(trap);
  }
  return undefined;
}
