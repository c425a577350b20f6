import type { Awaitable, Callback } from "./callbacks.ts";
import type { Matched, Matcher } from "./matching.ts";
import type { Result } from "./result-types.ts";

/** A handler that may return anything, but is written against the type of the value so far. */
type Recovery<E, T, R> = Callback<[error: E], R, Awaitable<T | R>>;

/**
 * A promise of a Result, with the Result's methods. Each of them awaits its callback, and only
 * those whose names end in `Catching` capture its throw or rejection.
 */
export interface AsyncResult<T> extends Promise<Result<T>> {
  /** The value; a failure rejects with its error, the same object. */
  getOrThrow(): Promise<T>;
  /** The value, or `null` for a failure. */
  getOrNull(): Promise<T | null>;
  /** The error, or `null` for a success. */
  exceptionOrNull(): Promise<unknown>;
  /** The value, or `fallback` for a failure. */
  getOrDefault<R = never>(fallback: T | R): Promise<T | Awaited<R>>;
  /** The value, or what `handler` makes of the error. */
  getOrElse<R = never>(handler: Recovery<unknown, T, R>): Promise<T | Awaited<R>>;
  /** What `onSuccess` makes of the value, or `onFailure` of the error. */
  fold<A, B>(
    onSuccess: (value: T) => Awaitable<A>,
    onFailure: (error: unknown) => Awaitable<B>,
  ): Promise<A | B>;
  /** Transforms the value of a success. */
  map<R>(transform: (value: T) => Awaitable<R>): AsyncResult<R>;
  /** `map`, but a throw from `transform` becomes a failure. */
  mapCatching<R>(transform: (value: T) => Awaitable<R>): AsyncResult<R>;
  /** Turns any failure into a success. */
  recover<R = never>(handler: Recovery<unknown, T, R>): AsyncResult<T | Awaited<R>>;
  /** `recover`, but a throw from `handler` becomes a failure. */
  recoverCatching<R = never>(handler: Recovery<unknown, T, R>): AsyncResult<T | Awaited<R>>;
  /**
   * Turns a matching failure into a success, as a catch branch does.
   *
   * @example
   * await runCatchingAsync(() => load(id)).onException(NotFoundError, () => null).getOrThrow()
   */
  onException<const M extends Matcher, R = never>(
    matcher: M,
    handler: Recovery<Matched<M>, T, R>,
  ): AsyncResult<T | Awaited<R>>;
  /** `onException`, but a throw from `handler` becomes a failure. */
  onExceptionCatching<const M extends Matcher, R = never>(
    matcher: M,
    handler: Recovery<Matched<M>, T, R>,
  ): AsyncResult<T | Awaited<R>>;
  /** Observes the value of a success. */
  onSuccess(action: (value: T) => unknown): AsyncResult<T>;
  /** Observes the error of a failure, which stays a failure. */
  onFailure(action: (error: unknown) => unknown): AsyncResult<T>;
  /** Observes the Result, whichever it is. */
  also(action: (result: Result<T>) => unknown): AsyncResult<T>;
}
