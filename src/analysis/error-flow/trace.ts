import { libraryCallOf } from "../../libraries/catchwise/calls.ts";
import { unwrap, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { functionOf, variableOf } from "../../syntax/bindings.ts";
import { errorHeldBy, parameterOf, type ErrorOwner } from "../../syntax/caught-error.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { dispatchedError } from "../handlers/error-parameter.ts";
import type { Handler } from "../handlers/handlers.ts";
import { ANY_KEY, atKey, errorAt, isBareError, under, type Share } from "./error-parts.ts";
import type { ErrorScope } from "./narrowing.ts";
import type { CalleeCode } from "./new-errors.ts";
import { targetsOf, type Holder } from "./writes.ts";

/** The shares of each argument of a call. */
export type Arguments = readonly (readonly Share[])[];

/** The calls that have led to a trace, and the work that is left for its handler. */
export interface Reach {
  /** The innermost last. None of them is entered again. */
  readonly callers: readonly Node[];
  readonly budget: { calls: number };
}

/** How many functions are read for one handler. What lies beyond may keep the error. */
const MAX_CALLS = 200;

export function fullReach(): Reach {
  return { callers: [], budget: { calls: MAX_CALLS } };
}

/** For a trace that enters no function by itself. */
export const NO_REACH: Reach = { callers: [], budget: { calls: 0 } };

/** The reach inside a function, unless that is running already or no work is left. */
export function reachInto({ callers, budget }: Reach, callee: Node): Reach | undefined {
  if (budget.calls <= 0 || callers.includes(callee)) return undefined;
  budget.calls -= 1;
  return { callers: [...callers, callee], budget };
}

/** The caught error on its way through one handler, or through one call of a helper. */
export interface Trace extends ErrorScope {
  readonly received: Arguments;
  /** What each parameter holds at the start. */
  readonly given: ReadonlyMap<Holder, readonly Share[]>;
  readonly reach: Reach;
  readonly known: Map<Holder, readonly Share[]>;
}

export type HelperTrace = Trace & { readonly owner: FunctionNode };

function newTrace(
  file: SourceFile,
  owner: ErrorOwner,
  received: Arguments,
  reach: Reach,
  outer?: Variable,
): Trace {
  const first = parameterOf(owner);
  const all: readonly Node[] = owner.type === "CatchClause" ? (first ? [first] : []) : owner.params;
  const given = new Map<Holder, readonly Share[]>();
  for (const [index, parameter] of (first ? all.slice(all.indexOf(first)) : []).entries()) {
    const shares =
      parameter.type === "RestElement"
        ? under([ANY_KEY], received.slice(index).flat())
        : (received[index] ?? []);
    for (const { holder, from, into } of targetsOf(file, parameter)) {
      const picked = from.reduce((held, key) => atKey(key, held), shares);
      given.set(holder, [...(given.get(holder) ?? []), ...under(into, picked)]);
    }
  }
  if (outer) given.set(outer, received[0] ?? []);
  const names = [...given].flatMap(([holder, shares]) =>
    holder !== "this" && shares.some(isBareError) ? errorHeldBy(file, holder).variables : [],
  );
  const isError = (node: Node): boolean =>
    unwrap(node).type === "Identifier" && names.some((name) => name === variableOf(file, node));
  return { file, owner, isError, received, given, reach, known: new Map() };
}

/** The `make` of a handler that is written `throwing(make)`. */
export function makerOf(file: SourceFile, handler: Handler): FunctionNode | undefined {
  const call = handler.kind === "catch" ? undefined : libraryCallOf(file, handler.callback);
  const [make] = call?.name === "throwing" ? call.node.arguments : [];
  return make && functionOf(file, make);
}

/** Starts at a handler whose code this file holds. */
export function traceOfHandler(
  file: SourceFile,
  handler: Handler,
  reach = fullReach(),
): Trace | undefined {
  const owner = makerOf(file, handler) ?? handler.owner;
  if (!owner) return undefined;
  return newTrace(
    file,
    owner,
    [[errorAt(owner)]],
    reach,
    dispatchedError(file, handler)?.variables[0],
  );
}

/** Goes on in a function that is called with these arguments. */
export function traceOfCall(
  { file, node }: CalleeCode,
  received: Arguments,
  reach: Reach,
): HelperTrace {
  return { ...newTrace(file, node, received, reach), owner: node };
}
