import type { Matched, Matcher } from "./matching.ts";

/** The outcome of a block: its value, or what it threw. `isSuccess` and `isFailure` narrow it. */
export type Result<T> = Success<T> | Failure<T>;

export interface Success<T> extends ResultMethods<T> {
  readonly isSuccess: true;
  readonly isFailure: false;
  readonly value: T;
}

export interface Failure<T = never> extends ResultMethods<T> {
  readonly isSuccess: false;
  readonly isFailure: true;
  readonly error: unknown;
}

// A recovering callback returns `T | R`, not `R`, so that `T` is its expected type.

/** Only the methods whose names end in `Catching` capture a throw from their callback. */
export interface ResultMethods<T> {
  /** The value; a failure's error is thrown, the same object. */
  getOrThrow(): T;
  /** The value, or `null` for a failure. */
  getOrNull(): T | null;
  /** The error, or `null` for a success. */
  exceptionOrNull(): unknown;
  /** The value, or `fallback` for a failure. */
  getOrDefault<R = never>(fallback: T | R): T | R;
  /** The value, or what `handler` makes of the error. */
  getOrElse<R = never>(handler: (error: unknown) => T | R): T | R;
  /** What `onSuccess` makes of the value, or `onFailure` of the error. */
  fold<A, B>(onSuccess: (value: T) => A, onFailure: (error: unknown) => B): A | B;
  /** Transforms the value of a success. */
  map<R>(transform: (value: T) => R): Result<R>;
  /** `map`, but a throw from `transform` becomes a failure. */
  mapCatching<R>(transform: (value: T) => R): Result<R>;
  /** Turns any failure into a success. */
  recover<R = never>(handler: (error: unknown) => T | R): Result<T | R>;
  /** `recover`, but a throw from `handler` becomes a failure. */
  recoverCatching<R = never>(handler: (error: unknown) => T | R): Result<T | R>;
  /**
   * Turns a matching failure into a success, as a catch branch does.
   *
   * @example
   * runCatching(() => store(key)).onException(ExistsError, () => "taken").getOrThrow()
   */
  onException<const M extends Matcher, R = never>(
    matcher: M,
    handler: (error: Matched<M>) => T | R,
  ): Result<T | R>;
  /** `onException`, but a throw from `handler` becomes a failure. */
  onExceptionCatching<const M extends Matcher, R = never>(
    matcher: M,
    handler: (error: Matched<M>) => T | R,
  ): Result<T | R>;
  /** Observes the value of a success. */
  onSuccess(action: (value: T) => unknown): Result<T>;
  /** Observes the error of a failure, which stays a failure. */
  onFailure(action: (error: unknown) => unknown): Result<T>;
  /** Observes the Result, whichever it is. */
  also(action: (result: Result<T>) => unknown): Result<T>;
}
