import { expectBlock, expectHandler, handle } from "./arguments.ts";
import type { Matcher } from "./matching.ts";
import { isHandled } from "./matching.ts";
import type { Result } from "./result-types.ts";

type Callback = (input: unknown) => unknown;

// The fields are only declared: initialisers would define each of them a second time.

class Succeeded {
  declare readonly isSuccess: true;
  declare readonly isFailure: false;
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.isSuccess = true;
    this.isFailure = false;
    this.value = value;
  }
  getOrThrow(): unknown {
    return this.value;
  }
  getOrNull(): unknown {
    return this.value;
  }
  exceptionOrNull(): null {
    return null;
  }
  getOrDefault(): unknown {
    return this.value;
  }
  getOrElse(): unknown {
    return this.value;
  }
  fold(onSuccess: Callback): unknown {
    return onSuccess(this.value);
  }
  map(transform: Callback): Result<unknown> {
    return success(transform(this.value));
  }
  mapCatching(transform: Callback): Result<unknown> {
    expectBlock(transform);
    return runCatching(() => transform(this.value));
  }
  recover(): this {
    return this;
  }
  recoverCatching(): this {
    return this;
  }
  onException(): this {
    return this;
  }
  onExceptionCatching(): this {
    return this;
  }
  onSuccess(action: Callback): this {
    action(this.value);
    return this;
  }
  onFailure(): this {
    return this;
  }
  also(action: Callback): this {
    action(this);
    return this;
  }
}

class Failed {
  declare readonly isSuccess: false;
  declare readonly isFailure: true;
  declare readonly error: unknown;

  constructor(error: unknown) {
    this.isSuccess = false;
    this.isFailure = true;
    this.error = error;
  }
  getOrThrow(): never {
    throw this.error;
  }
  getOrNull(): null {
    return null;
  }
  exceptionOrNull(): unknown {
    return this.error;
  }
  getOrDefault(fallback: unknown): unknown {
    return fallback;
  }
  getOrElse(handler: Callback): unknown {
    return handle(handler, this.error);
  }
  fold(_onSuccess: Callback, onFailure: Callback): unknown {
    return handle(onFailure, this.error);
  }
  map(): this {
    return this;
  }
  mapCatching(): this {
    return this;
  }
  recover(handler: Callback): Result<unknown> {
    return success(handle(handler, this.error));
  }
  recoverCatching(handler: Callback): Result<unknown> {
    expectHandler(handler, this.error);
    return runCatching(() => handler(this.error));
  }
  onException(matcher: Matcher, handler: Callback, extra?: unknown): Result<unknown> | this {
    return isHandled(this.error, matcher, handler, extra) ? this.recover(handler) : this;
  }
  onExceptionCatching(
    matcher: Matcher,
    handler: Callback,
    extra?: unknown,
  ): Result<unknown> | this {
    return isHandled(this.error, matcher, handler, extra) ? this.recoverCatching(handler) : this;
  }
  onSuccess(): this {
    return this;
  }
  onFailure(action: Callback): this {
    handle(action, this.error);
    return this;
  }
  also(action: Callback): this {
    expectHandler(action, this.error);
    action(this);
    return this;
  }
}

/**
 * A Result that holds a value.
 *
 * @example
 * success(1).getOrThrow() // 1
 */
export function success<T>(value: T): Result<T> {
  return new Succeeded(value) as Result<T>;
}

/**
 * A Result that holds an error, which can be any value.
 *
 * @example
 * failure(new RangeError("too far")).getOrDefault(0) // 0
 */
export function failure<T = never>(error: unknown): Result<T> {
  return new Failed(error) as Result<T>;
}

/**
 * Runs the block and holds its value, or what it threw, in a Result.
 *
 * @example
 * const settings = runCatching(() => JSON.parse(text)).getOrDefault({});
 */
export function runCatching<T>(block: () => T): Result<T> {
  expectBlock(block);
  try {
    return success(block());
  } catch (error) {
    return failure(error);
  }
}
