import { isExtra } from "./arguments.ts";
import type { Matched, Matcher } from "./matching.ts";
import { matches } from "./matching.ts";

function causeOf(error: unknown): unknown {
  try {
    return (error as Partial<Error> | null | undefined)?.cause;
  } catch (ignored) {
    // A getter that throws ends the chain, rather than replace the error being examined.
    return undefined;
  }
}

/**
 * The error, its `cause`, that one's `cause` and so on. A cycle is listed once.
 *
 * @example
 * causeChain(new Error("outer", { cause: inner })) // [outer, inner]
 */
export function causeChain(error: unknown): unknown[] {
  const chain = new Set([error]);
  // Iteration reaches what is added meanwhile, and adding a member again changes nothing.
  for (const link of chain) {
    const cause = causeOf(link);
    if (cause !== undefined && cause !== null) chain.add(cause);
  }
  return [...chain];
}

/**
 * The last link of `causeChain`: the error itself if it has no cause.
 *
 * @example
 * console.error(rootCause(error));
 */
export function rootCause(error: unknown): unknown {
  return causeChain(error).pop();
}

/**
 * The first link of `causeChain` that matches, or `undefined`.
 *
 * @example
 * const refused = findCause(error, withCode("ECONNREFUSED"));
 */
export function findCause<const M extends Matcher>(
  error: unknown,
  matcher: M,
): Matched<M> | undefined;
export function findCause(error: unknown, matcher: Matcher, extra?: unknown): unknown {
  if (isExtra(extra)) throw new TypeError("Expected findCause(error, [A, B])", { cause: error });
  return causeChain(error).find((link) => matches(matcher, link));
}
