import { expectBlock } from "./arguments.ts";
import type { Clause, ClauseOutcome, Clauses } from "./clauses.ts";
import { matchError } from "./match-error.ts";

/**
 * Runs the block and gives what it throws to the first matching clause. Anything else is rethrown.
 *
 * @example
 * const outcome = multiCatch(
 *   () => store(key),
 *   on([TooShortError, TooLongError], () => "invalid"),
 * );
 */
export function multiCatch<T, A>(block: () => T, ...clauses: Clauses<[A]>): T | A;
export function multiCatch<T, A, B>(block: () => T, ...clauses: Clauses<[A, B]>): T | A | B;
export function multiCatch<T, A, B, C>(
  block: () => T,
  ...clauses: Clauses<[A, B, C]>
): T | A | B | C;
export function multiCatch<T, A, B, C, D>(
  block: () => T,
  ...clauses: Clauses<[A, B, C, D]>
): T | A | B | C | D;
export function multiCatch<T, A, B, C, D, E>(
  block: () => T,
  ...clauses: Clauses<[A, B, C, D, E]>
): T | A | B | C | D | E;
export function multiCatch<T, A, B, C, D, E, F>(
  block: () => T,
  ...clauses: Clauses<[A, B, C, D, E, F]>
): T | A | B | C | D | E | F;
export function multiCatch<T, A, B, C, D, E, F, G>(
  block: () => T,
  ...clauses: Clauses<[A, B, C, D, E, F, G]>
): T | A | B | C | D | E | F | G;
export function multiCatch<T, A, B, C, D, E, F, G, H>(
  block: () => T,
  ...clauses: Clauses<[A, B, C, D, E, F, G, H]>
): T | A | B | C | D | E | F | G | H;
export function multiCatch<T>(block: () => T, ...clauses: Clause<T>[]): T;
export function multiCatch<T, List extends Clause[]>(
  block: () => T,
  ...clauses: List
): T | ClauseOutcome<List>;
export function multiCatch(block: () => unknown, ...clauses: Clause[]): unknown {
  expectBlock(block);
  try {
    return block();
  } catch (error) {
    return matchError(error, ...clauses);
  }
}
