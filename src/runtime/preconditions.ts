import { isInstanceOfAnyCopy } from "./shared-classes.ts";

/** A message, or a function that builds it only when it is needed. */
export type Message = string | (() => string);

export function textOf(message: Message): string {
  return typeof message === "function" ? message() : message;
}

/** The caller passed a wrong argument. Thrown by `requireThat` and `requireNotNull`. */
export class IllegalArgumentError extends Error {
  override name: string = "IllegalArgumentError";
  /** @internal */
  static readonly catchwiseClass: string = "IllegalArgumentError";
  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstanceOfAnyCopy(this, value);
  }
}

/** The program is in a state it should not be in. Thrown by `check`, `checkNotNull` and `fail`. */
export class IllegalStateError extends Error {
  override name: string = "IllegalStateError";
  /** @internal */
  static readonly catchwiseClass: string = "IllegalStateError";
  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstanceOfAnyCopy(this, value);
  }
}

/** The code is yet to be written. Thrown by `todo`. */
export class NotImplementedError extends Error {
  override name: string = "NotImplementedError";
  /** @internal */
  static readonly catchwiseClass: string = "NotImplementedError";
  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstanceOfAnyCopy(this, value);
  }
}

/**
 * Throws an `IllegalArgumentError` unless the condition holds, and narrows by it.
 *
 * @example
 * requireThat(count >= 0, () => `count is negative: ${count}`);
 */
export function requireThat(
  condition: unknown,
  message: Message = "Failed requirement.",
): asserts condition {
  if (!condition) throw new IllegalArgumentError(textOf(message));
}

/**
 * Returns the value, or throws an `IllegalArgumentError` if it is `null` or `undefined`.
 *
 * @example
 * const id = requireNotNull(options.id, "id is required");
 */
export function requireNotNull<T>(
  value: T,
  message: Message = "Required value was null.",
): NonNullable<T> {
  requireThat(value !== null && value !== undefined, message);
  return value;
}

/**
 * Throws an `IllegalStateError` unless the condition holds, and narrows by it.
 *
 * @example
 * check(socket.isOpen, "The socket is closed");
 */
export function check(condition: unknown, message: Message = "Check failed."): asserts condition {
  if (!condition) fail(message);
}

/**
 * Returns the value, or throws an `IllegalStateError` if it is `null` or `undefined`.
 *
 * @example
 * const session = checkNotNull(this.session, "Sign in first");
 */
export function checkNotNull<T>(
  value: T,
  message: Message = "Required value was null.",
): NonNullable<T> {
  return value ?? fail(message);
}

/**
 * Throws an `IllegalStateError`, also where only an expression fits.
 *
 * @example
 * const port = ports.get(name) ?? fail(`No port for ${name}`);
 */
export function fail(message: Message = "Illegal state."): never {
  throw new IllegalStateError(textOf(message));
}

/**
 * Throws a `NotImplementedError`, in place of code that is yet to be written.
 *
 * @example
 * const refund = (): Receipt => todo("refunds");
 */
export function todo(reason?: Message): never {
  const ending = reason === undefined ? "." : `: ${textOf(reason)}`;
  throw new NotImplementedError(`An operation is not implemented${ending}`);
}
