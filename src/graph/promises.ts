import { hasHandler, resultsOfFunction } from "../project/summary/bodies.ts";
import { detailsOf } from "../project/summary/details.ts";
import {
  isEntity,
  type Call,
  type Entity,
  type Term,
  type Value,
} from "../project/summary/model.ts";
import { callOf, lastNameOf, plainTermOf } from "../project/summary/term-basics.ts";
import { nameOfNode } from "../project/summary/terms.ts";
import type { Node } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { CallbackSearch } from "./callbacks.ts";
import { hasCode, resolveCall, type Callee, type Resolved } from "./callees.ts";
import { isPartlyKnown } from "./externals.ts";
import { followBehaviour, followDeclarations } from "./resolver.ts";

/**
 * - `open`: a promise whose failures its maker leaves to its caller.
 * - `promise`: any other promise, such as that of an async function with a handler of its own.
 */
export type PromiseKind = "open" | "promise" | undefined;

export function isPromiseValue(file: SourceFile, type: Value | undefined): boolean {
  if (!type) return false;
  const isPromise = (found?: Entity): boolean => found?.isPromise === true;
  const found = followBehaviour(file, type, isPromise);
  return isPromise(
    isPartlyKnown(found?.external?.module) ? followDeclarations(file, type, isPromise) : found,
  );
}

/** The terms whose values a function or a call hands back. */
function resultsOf(file: SourceFile, call: Call, resolved: Resolved): Term[] {
  const { callee, given } = resolved;
  const own = hasCode(callee) ? resultsOfFunction(callee.entity) : [];
  const handedBack = given.flatMap((argument, index) => {
    if (argument.kind !== "name" || /^(?:map|flatMap)$/.test(lastNameOf(call.callee))) return [];
    const ways = new CallbackSearch(file).waysOutOf(call, resolved, index);
    const isHandedBack = ways.some(({ rejected }) => rejected?.isRejection);
    return isHandedBack ? [{ ...call, callee: argument, arguments: [] }] : [];
  });
  return [...own, ...handedBack];
}

function kindOfCallee(file: SourceFile, callee: Callee): PromiseKind {
  if (callee.kind === "library") return callee.facts.givesPromise && "promise";
  if (callee.kind === "unresolved") return undefined;
  const { isAsync, returnType, hasBody } = callee.summary;
  if (isAsync) return hasBody && hasHandler(callee.entity) ? "promise" : "open";
  return isPromiseValue(file, returnType) ? (hasBody ? "promise" : "open") : undefined;
}

/** Whether a term is a promise, through as many functions as hand it back. */
export function promiseKindOf(file: SourceFile, start: Term): PromiseKind {
  const pending = new Set([start]);
  let kind: PromiseKind;
  for (const each of pending) {
    const term = plainTermOf(each);
    if (term.kind === "operation") {
      if (term.operator === "import") return "open";
      const parts = {
        "?:": term.operands.slice(1),
        "&&": term.operands.slice(1),
        "||": term.operands,
        "??": term.operands,
      }[term.operator];
      for (const part of parts ?? []) pending.add(part);
    }
    if (term.kind !== "call") continue;
    const { value } = term.callee;
    if (value.kind === "member" && /^(?:then|catch)$/.test(value.name)) kind = "promise";
    const receiver =
      value.kind === "member" &&
      value.name === "finally" &&
      isEntity(value.owner) &&
      detailsOf(value.owner).term;
    if (receiver) pending.add(receiver);
    const resolved = resolveCall(file, term);
    if (resolved.callee.kind === "function" && resolved.callee.entity.isAmbiguous) continue;
    const own = kindOfCallee(file, resolved.callee);
    if (own === "open") return own;
    kind ??= own;
    const isAsync = resolved.callee.kind === "function" && resolved.callee.summary.isAsync;
    if (!isAsync && resolved.callee.kind !== "library")
      for (const result of resultsOf(file, term, resolved)) pending.add(result);
  }
  return kind;
}

/** The same for what a function gives when it is called. */
export function promiseKindOfCalling(file: SourceFile, callee: Node): PromiseKind {
  return promiseKindOf(file, callOf(file, nameOfNode(file, callee), []));
}
