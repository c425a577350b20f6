import { expectFunction, isErrorClass } from "./arguments.ts";
import type { Clause, ClauseOutcome, Clauses } from "./clauses.ts";
import { matches } from "./matching.ts";

// Here and in the multiCatch functions, a type parameter for each clause carries the caller's
// expected type into its handler, which a variadic signature cannot do. The last two overloads
// serve an explicit type argument, and spread or longer lists.

/**
 * Gives an error that is already caught to the first matching clause, and rethrows it if none does.
 *
 * @example
 * const status = matchError(error, on(NotFoundError, () => 404), otherwise(() => 500));
 */
export function matchError<A>(error: unknown, ...clauses: Clauses<[A]>): A;
export function matchError<A, B>(error: unknown, ...clauses: Clauses<[A, B]>): A | B;
export function matchError<A, B, C>(error: unknown, ...clauses: Clauses<[A, B, C]>): A | B | C;
export function matchError<A, B, C, D>(
  error: unknown,
  ...clauses: Clauses<[A, B, C, D]>
): A | B | C | D;
export function matchError<A, B, C, D, E>(
  error: unknown,
  ...clauses: Clauses<[A, B, C, D, E]>
): A | B | C | D | E;
export function matchError<A, B, C, D, E, F>(
  error: unknown,
  ...clauses: Clauses<[A, B, C, D, E, F]>
): A | B | C | D | E | F;
export function matchError<A, B, C, D, E, F, G>(
  error: unknown,
  ...clauses: Clauses<[A, B, C, D, E, F, G]>
): A | B | C | D | E | F | G;
export function matchError<A, B, C, D, E, F, G, H>(
  error: unknown,
  ...clauses: Clauses<[A, B, C, D, E, F, G, H]>
): A | B | C | D | E | F | G | H;
export function matchError<T = never>(error: unknown, ...clauses: Clause<T>[]): T;
export function matchError<List extends Clause[]>(
  error: unknown,
  ...clauses: List
): ClauseOutcome<List>;
export function matchError(error: unknown, ...clauses: Clause[]): unknown {
  for (const clause of clauses) {
    const handler = clause?.handler;
    // In `on(A, B, handler)`, `B` would be called as the handler.
    const callback = !isErrorClass(handler) && handler;
    expectFunction(callback, "on(Class, handler) or on([A, B], handler)", { cause: error });
    if (matches(clause.matcher, error)) return handler(error as never);
  }
  throw error;
}
