import { expectNoPromise, isClass, isExtra } from "./arguments.ts";
import { describeFields, describeMatcher } from "./describe.ts";
import type { Fields, Having, Possible } from "./fields.ts";
import { hasFields, isFields } from "./fields.ts";
import type { Condition, ErrorClass, Instance, Matched, Matcher } from "./matching.ts";
import { matches } from "./matching.ts";

type Predicate = (error: unknown) => unknown;

/** No matcher, so that using it does not compile. `any` and `never` only pass for promises. */
type Refused<Answer, T> = 0 extends 1 & Answer
  ? Condition<T>
  : [Answer] extends [never]
    ? Condition<T>
    : "The predicate of where cannot be async";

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
 * In place of the predicate, an object lists fields that must be `===` to its values.
 *
 * @example
 * on(where(HttpError, { status: 409 }), () => "taken")
 * on(where(HttpError, (error) => error.status >= 500), retry)
 * on(where(isAxiosError), (error) => error.response)
 */
export function where<T>(guard: (error: unknown) => error is T): Condition<T>;
export function where<Answer extends PromiseLike<unknown>>(
  asyncPredicate: (error: unknown) => Answer,
): Refused<Answer, unknown>;
export function where(predicate: (error: unknown) => unknown): Condition;
export function where<const M extends Matcher, T extends Matched<M>>(
  matcher: M,
  guard: (error: Matched<M>) => error is T,
): Condition<T>;
export function where<const M extends Matcher, T>(
  matcher: M,
  guard: ((error: Matched<M>) => unknown) & ((error: unknown) => error is T),
): Condition<Matched<M> & T>;
export function where<const M extends Matcher, Answer extends PromiseLike<unknown>>(
  matcher: M,
  asyncPredicate: (error: Matched<M>) => Answer,
): Refused<Answer, Matched<M>>;
export function where<const M extends Matcher>(
  matcher: M,
  predicate: (error: Matched<M>) => unknown,
): Condition<Matched<M>>;
export function where<const M extends Matcher, const F extends Fields<Matched<M>>>(
  matcher: M,
  fields: F & NoInfer<Possible<Matched<M>, F>>,
): Condition<Having<Matched<M>, F>>;
// `Parameters<typeof where>` reads only the last overload, so that one takes both forms.
export function where<const M extends Matcher, const F extends Fields<Matched<M>>>(
  matcher: M,
  test: ((error: Matched<M>) => unknown) | (F & Possible<Matched<M>, F>),
): Condition<Matched<M>>;
export function where(...parts: unknown[]): Condition {
  const hasMatcher = parts.length > 1;
  const matcher = parts[0] as Matcher;
  const test = parts[hasMatcher ? 1 : 0];
  const fields = hasMatcher && isFields(test) && test;
  const predicate = fields ? (error: unknown): boolean => hasFields(error, fields) : test;
  return condition(
    (error) => {
      if (!isPredicate(predicate) || isExtra(parts[2])) {
        throw new TypeError(
          "Expected where(predicate), where(Class, predicate) or where(Class, { field: value })",
          { cause: error },
        );
      }
      const answer = (!hasMatcher || matches(matcher, error)) && predicate(error);
      expectNoPromise(answer, "The predicate of where cannot be async", { cause: error });
      return answer;
    },
    () => {
      const described = fields ? describeFields(fields) : "predicate";
      return `where(${hasMatcher ? `${describeMatcher(matcher)}, ` : ""}${described})`;
    },
  );
}

/**
 * Matches instances of the class itself, leaving its subclasses out.
 *
 * @example
 * on(exactly(Error), () => "a plain Error, not a TypeError")
 */
export function exactly<C extends ErrorClass>(errorClass: C): Condition<Instance<C>>;
export function exactly(
  errorClass: ErrorClass,
  key?: unknown,
  collection?: Record<string, unknown>,
): Condition {
  // A function that maps over an object passes the key and the object too.
  const hasExtra = isExtra(key) && !(typeof key === "string" && collection?.[key] === errorClass);
  return condition(
    (error) => {
      if (typeof errorClass !== "function" || !errorClass.prototype || hasExtra) {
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
