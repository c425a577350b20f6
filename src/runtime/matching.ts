import { isErrorClass } from "./arguments.ts";

/**
 * A class whose instances are `T`. The second member admits private constructors and the third
 * old-style constructor functions; neither admits a bare predicate.
 */
export type ErrorClass<T = unknown> =
  (abstract new (...parameters: never) => T) | PrivateClass<T> | ConstructorFunction<T>;

interface PrivateClass<T> extends NewableFunction {
  prototype: T;
}

interface ConstructorFunction<T> {
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a lone `void` admits any return type
  (...parameters: never): void | undefined;
  prototype: T;
}

/** What `where`, `exactly` and `withCode` return: an object that answers `instanceof`. */
export interface Condition<T = unknown> {
  [Symbol.hasInstance](error: unknown): error is T;
}

/** Selects errors: a class, a condition such as `where(…)`, or a list of matchers. */
export type Matcher =
  | ErrorClass
  | Condition
  // Every function has a `Symbol.hasInstance`, so `call` keeps predicates out.
  | { [Symbol.hasInstance](error: never): boolean; call?: never }
  | readonly Matcher[];

/** The type of the errors that the matcher `M` selects, as `instanceof` would narrow them. */
export type Matched<M> = 0 extends 1 & M
  ? // eslint-disable-next-line @typescript-eslint/no-explicit-any -- an untyped class has untyped instances
    any
  : MatchedByEach<M>;

type MatchedByEach<M> = M extends readonly (infer Member)[]
  ? MatchedByMembers<Member>
  : M extends Condition<infer T>
    ? T
    : Instance<M>;

/** `Matcher` is a list of itself, so the recursion must stop there. */
type MatchedByMembers<Member> = Matcher extends Member
  ? unknown extends Member
    ? Member
    : unknown
  : Matched<Member>;

/** The instances of the class `C`. A `prototype` typed `any` leaves it to the constructor. */
export type Instance<C> = C extends { prototype: infer Prototype }
  ? 0 extends 1 & Prototype
    ? C extends abstract new (...parameters: never) => infer Constructed
      ? Constructed
      : Prototype
    : Prototype
  : unknown;

/** Whether `instanceof` means anything for this value. Runs none of the user's code. */
function isTarget(value: ErrorClass): boolean {
  const ordinaryTest = Function[Symbol.hasInstance];
  try {
    if ((value[Symbol.hasInstance] ?? ordinaryTest) !== ordinaryTest) return true;
    // Only its name tells `function isBusy() {}` from an old-style constructor.
    if (value.prototype) return typeof value === "function" && !/^(is|has)[A-Z]/.test(value.name);
    // Neither a bound class nor an arrow function has a prototype; this throws for the arrow.
    return Boolean(Reflect.construct(Object, [], value));
  } catch (ignored) {
    return false;
  }
}

/** Tests the error as a native cascade would: one `instanceof` a class, up to the first match. */
export function matches<M extends Matcher>(matcher: M, error: unknown): error is Matched<M>;
export function matches(matcher: Matcher, error: unknown): boolean {
  if (Array.isArray(matcher)) return matcher.some((member: Matcher) => matches(member, error));
  if (isTarget(matcher as ErrorClass)) return error instanceof (matcher as ErrorClass);
  throw new TypeError("Expected a class, a list or where(predicate)", { cause: error });
}

/** `matches` for `onException`, which in `(A, B, handler)` would call `B` as the handler. */
export function isHandled(
  error: unknown,
  matcher: Matcher,
  handler: unknown,
  extra: unknown,
): boolean {
  if (Object(extra) === extra || isErrorClass(handler))
    throw new TypeError("Expected onException([A, B], handler)", { cause: error });
  return matches(matcher, error);
}
