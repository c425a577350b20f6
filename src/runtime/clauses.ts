import type { Callback } from "./callbacks.ts";
import type { Matched, Matcher } from "./matching.ts";

/** One catch branch that gives an `R`. It is a plain value, so many call sites can share it. */
export interface Clause<R = unknown> {
  readonly matcher: Matcher;
  readonly handler: (error: never) => R;
}

/** One clause for each of the types in `Outcomes`. */
export type Clauses<Outcomes extends unknown[]> = { [K in keyof Outcomes]: Clause<Outcomes[K]> };

/** The union of what the given clauses return. */
export type ClauseOutcome<List extends readonly Clause[]> =
  List[number] extends Clause<infer R> ? R : never;

/**
 * A clause for the errors that `matcher` selects.
 *
 * @example
 * on([TooShortError, TooLongError], (error) => error.message)
 */
export function on<const M extends Matcher, R>(
  matcher: M,
  handler: Callback<[error: Matched<M>], R>,
): Clause<R>;
export function on(matcher: Matcher, handler: unknown, extra?: unknown): Clause {
  // In `on(A, predicate, handler)` the second is no handler. Dispatch refuses a clause without one.
  return { matcher, handler: Object(extra) !== extra && handler } as Clause;
}

/**
 * A clause for anything that was thrown. Put it last.
 *
 * @example
 * otherwise((error) => report(error))
 */
export function otherwise<R>(handler: Callback<[error: unknown], R>): Clause<R> {
  return { matcher: { [Symbol.hasInstance]: (): boolean => true }, handler };
}
