import { isClass } from "./arguments.ts";
import { describeMatcher } from "./describe.ts";
import { matches } from "./matching.ts";
import type { Condition, ErrorClass, Instance, Matched, Matcher } from "./matching.ts";

type Predicate = (error: unknown) => unknown;

function condition<T>(test: Predicate, describe: () => string): Condition<T> & { name: string } {
  return {
    [Symbol.hasInstance]: (error: unknown): error is T => Boolean(test(error)),
    get name(): string {
      return describe();
    },
  };
}

/** `Error(x)` is truthy, so an error class taken for a predicate would match everything. */
function isPredicate(value: unknown): value is Predicate {
  return typeof value === "function" && !isClass(value);
}

/**
 * Matches errors that pass a predicate, after `matcher` if one is given. A type guard narrows.
 *
 * @example
 * on(where(HttpError, (error) => error.status === 409), () => "taken")
 * on(where(isAxiosError), (error) => error.response)
 */
export function where<T>(guard: (error: unknown) => error is T): Condition<T>;
export function where(predicate: (error: unknown) => unknown): Condition;
export function where<const M extends Matcher, T extends Matched<M>>(
  matcher: M,
  guard: (error: Matched<M>) => error is T,
): Condition<T>;
export function where<const M extends Matcher, T>(
  matcher: M,
  guard: ((error: Matched<M>) => unknown) & ((error: unknown) => error is T),
): Condition<Matched<M> & T>;
export function where<const M extends Matcher>(
  matcher: M,
  predicate: (error: Matched<M>) => unknown,
): Condition<Matched<M>>;
export function where(...parts: unknown[]): Condition {
  const hasMatcher = parts.length > 1;
  const matcher = parts[0] as Matcher;
  const predicate = parts[hasMatcher ? 1 : 0];
  return condition(
    (error) => {
      if (!isPredicate(predicate)) {
        throw new TypeError("Expected where(predicate) or where(Class, predicate)", {
          cause: error,
        });
      }
      return (!hasMatcher || matches(matcher, error)) && predicate(error);
    },
    () => `where(${hasMatcher ? `${describeMatcher(matcher)}, ` : ""}predicate)`,
  );
}

/**
 * Matches instances of the class itself, leaving its subclasses out.
 *
 * @example
 * on(exactly(Error), () => "a plain Error, not a TypeError")
 */
export function exactly<C extends ErrorClass>(errorClass: C): Condition<Instance<C>> {
  return condition(
    (error) => {
      if (typeof errorClass !== "function" || !errorClass.prototype) {
        throw new TypeError("Expected exactly(Class), with one unbound class", { cause: error });
      }
      return Object(error) === error && Object.getPrototypeOf(error) === errorClass.prototype;
    },
    () => `exactly(${describeMatcher(errorClass)})`,
  );
}

/**
 * Matches errors whose `code` is one of the given strings or numbers.
 *
 * @example
 * on(withCode("ENOENT", "ENOTDIR"), () => defaults)
 */
export function withCode<Codes extends (string | number)[]>(
  ...codes: Codes
): Condition<Error & { code: Codes[number] }> {
  return condition(
    (error) => {
      if (!codes.every((code) => typeof code === "string" || typeof code === "number")) {
        throw new TypeError('Expected strings or numbers: withCode("A", "B")', { cause: error });
      }
      return codes.includes((error as { code: string } | null | undefined)?.code as string);
    },
    () => `withCode(${codes.join(", ")})`,
  );
}
