import { expectBlock } from "./arguments.ts";
import type { AsyncBlock, Awaitable } from "./callbacks.ts";
import type { Clause, ClauseOutcome } from "./clauses.ts";
import { matchError } from "./match-error.ts";

type AsyncClauses<Outcomes extends unknown[]> = {
  [K in keyof Outcomes]: Clause<Awaitable<Outcomes[K]>>;
};

/**
 * `multiCatch` that awaits the block and the handler. The block starts at once.
 *
 * @example
 * const user = await multiCatchAsync(
 *   () => fetchUser(id),
 *   on(NotFoundError, () => null),
 * );
 */
export function multiCatchAsync<T, A>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A]>
): Promise<T | A>;
export function multiCatchAsync<T, A, B>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A, B]>
): Promise<T | A | B>;
export function multiCatchAsync<T, A, B, C>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A, B, C]>
): Promise<T | A | B | C>;
export function multiCatchAsync<T, A, B, C, D>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A, B, C, D]>
): Promise<T | A | B | C | D>;
export function multiCatchAsync<T, A, B, C, D, E>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A, B, C, D, E]>
): Promise<T | A | B | C | D | E>;
export function multiCatchAsync<T, A, B, C, D, E, F>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A, B, C, D, E, F]>
): Promise<T | A | B | C | D | E | F>;
export function multiCatchAsync<T, A, B, C, D, E, F, G>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A, B, C, D, E, F, G]>
): Promise<T | A | B | C | D | E | F | G>;
export function multiCatchAsync<T, A, B, C, D, E, F, G, H>(
  block: AsyncBlock<T>,
  ...clauses: AsyncClauses<[A, B, C, D, E, F, G, H]>
): Promise<T | A | B | C | D | E | F | G | H>;
export function multiCatchAsync<T>(
  block: AsyncBlock<T>,
  ...clauses: Clause<Awaitable<T>>[]
): Promise<T>;
export function multiCatchAsync<T, List extends Clause[]>(
  block: () => T,
  ...clauses: List
): Promise<Awaited<T | ClauseOutcome<List>>>;
export async function multiCatchAsync(
  block: () => unknown,
  ...clauses: Clause[]
): Promise<unknown> {
  expectBlock(block);
  try {
    return await block();
  } catch (error) {
    // Awaiting keeps the caller in the stack trace of an error that an async handler creates.
    return await matchError(error, ...clauses);
  }
}
