import { expectNoPromise, isClass, isExtra } from "./arguments.ts";
import { runCatchingAsync } from "./async-result.ts";
import { describeMatcher, messageOf } from "./describe.ts";
import type { Matched, Matcher } from "./matching.ts";
import { matches } from "./matching.ts";
import type { Message } from "./preconditions.ts";
import { textOf } from "./preconditions.ts";
import type { Result } from "./result-types.ts";
import { runCatching } from "./result.ts";
import { isInstanceOfAnyCopy } from "./shared-classes.ts";

export type { Matched, Matcher, Message };

/** A failed assertion. When the wrong value was thrown or given, that value is its `cause`. */
export class AssertionError extends Error {
  override name: string = "AssertionError";
  /** @internal */
  static readonly catchwiseClass: string = "AssertionError";
  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstanceOfAnyCopy(this, value);
  }
}

function failed(problem: string, message?: Message, options?: ErrorOptions): AssertionError {
  const prefix = message === undefined ? "" : `${textOf(message)}: `;
  return new AssertionError(prefix + problem, options);
}

function describeValue(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Object(value) !== value) return String(value);
  const className = runCatching(() => (value as object).constructor.name).getOrNull();
  return `${className || "an object"}: ${messageOf(value)}`;
}

/** A matcher, a pattern or a predicate in the message's place would go unchecked. */
function isMistakenForMessage(message: unknown): boolean {
  if (typeof message === "function") return isClass(message) || message.length > 0;
  return typeof message === "object" && message !== null;
}

/** A class in the block's place throws when called. */
function expectNoMatcher(block: unknown, message: unknown, form: string): void {
  if (isClass(block) || isMistakenForMessage(message)) {
    throw new TypeError(`Expected the matcher first: ${form}(Class, () => value, "message")`);
  }
}

function runAsync(block: () => unknown, message?: Message): Promise<Result<unknown>> {
  expectNoMatcher(block, message, "assertFailsWithAsync");
  return runCatchingAsync(block);
}

function runSync(block: () => unknown, assertionName: string, message?: Message): Result<unknown> {
  expectNoMatcher(block, message, "assertFailsWith");
  return runCatching(block).onSuccess((value) => {
    expectNoPromise(value, `The block returned a promise. Write await ${assertionName}Async(…)`);
  });
}

function errorOf(result: Result<unknown>, expected: string, message?: Message): unknown {
  if (result.isFailure) return result.error;
  throw failed(`Expected ${expected} to be thrown, but nothing was thrown`, message);
}

/** Jest runs a test in a realm of its own, where the errors of Node's modules are no `instanceof Error`. */
function isExpected<M extends Matcher>(matcher: M, value: unknown): value is Matched<M> {
  const isAnyError =
    Object.is(matcher, Error) && Object.prototype.toString.call(value) === "[object Error]";
  return isAnyError || matches(matcher, value);
}

function matchingErrorOf<M extends Matcher>(
  result: Result<unknown>,
  matcher: M,
  message?: Message,
): Matched<M> {
  const expected = describeMatcher(matcher);
  const error = errorOf(result, expected, message);
  if (isExpected(matcher, error)) return error;
  throw failed(`Expected ${expected} to be thrown, but got ${describeValue(error)}`, message, {
    cause: error,
  });
}

/**
 * Asserts that the block throws, and returns what it threw.
 *
 * @example
 * const error = assertFails(() => parse("{"));
 */
export function assertFails(block: () => unknown, message?: Message): unknown {
  return errorOf(runSync(block, "assertFails", message), "an error", message);
}

/**
 * Asserts that the block throws or rejects, and resolves to the error.
 *
 * @example
 * const error = await assertFailsAsync(() => load("missing"));
 */
export async function assertFailsAsync(block: () => unknown, message?: Message): Promise<unknown> {
  return errorOf(await runAsync(block, message), "an error", message);
}

/**
 * Asserts that the block throws an error that matches, and returns it with its type.
 *
 * @example
 * const error = assertFailsWith(TooShortError, () => store("1"));
 */
export function assertFailsWith<const M extends Matcher>(
  matcher: M,
  block: () => unknown,
  message?: Message,
): Matched<M> {
  return matchingErrorOf(runSync(block, "assertFailsWith", message), matcher, message);
}

/**
 * Asserts that the block throws or rejects with an error that matches, and resolves to it.
 *
 * @example
 * const error = await assertFailsWithAsync(HttpError, () => load("missing"));
 */
export async function assertFailsWithAsync<const M extends Matcher>(
  matcher: M,
  block: () => unknown,
  message?: Message,
): Promise<Matched<M>> {
  return matchingErrorOf(await runAsync(block, message), matcher, message);
}

/**
 * Asserts that the value matches, and returns it with its type.
 *
 * @example
 * const cause = assertIs(SyntaxError, error.cause);
 */
export function assertIs<const M extends Matcher>(
  matcher: M,
  value: unknown,
  message?: Message,
): Matched<M>;
export function assertIs(
  matcher: Matcher,
  value: unknown,
  message?: Message,
  extra?: unknown,
): unknown {
  if (isMistakenForMessage(message) || (isExtra(message) && isExtra(extra))) {
    throw new TypeError('Expected one matcher and one value: assertIs([A, B], value, "message")');
  }
  if (isExpected(matcher, value)) return value;
  throw failed(`Expected ${describeMatcher(matcher)}, but got ${describeValue(value)}`, message, {
    cause: value,
  });
}
