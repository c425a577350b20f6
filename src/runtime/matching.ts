/**
 * A class whose instances are `T`. The second member admits private constructors and the third
 * old-style constructor functions; neither admits a bare predicate.
 */
export type ErrorClass<T = unknown> =
  | (abstract new (...parameters: never) => T)
  | (NewableFunction & { prototype: T })
  | (((...parameters: never) => void | undefined) & { prototype: T });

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
  ? M
  : M extends readonly (infer Member)[]
    ? Matcher extends Member
      ? 0 extends 1 & Member
        ? Member
        : unknown
      : Matched<Member>
    : M extends Condition<infer T>
      ? T
      : Instance<M>;

/** The instances of the class `C`. A `prototype` typed `any` leaves it to the constructor. */
export type Instance<C> = C extends { prototype: infer Prototype }
  ? 0 extends 1 & Prototype
    ? C extends abstract new (...parameters: never) => infer Constructed
      ? Constructed
      : Prototype
    : Prototype
  : unknown;

/** Tests the error as a native cascade would: one `instanceof` a class, up to the first match. */
export function matches<M extends Matcher>(matcher: M, error: unknown): error is Matched<M>;
export function matches(matcher: Matcher, error: unknown): boolean {
  if (Array.isArray(matcher)) return matcher.some((member: Matcher) => matches(member, error));
  const target = matcher as ErrorClass;
  const ordinaryTest = Function[Symbol.hasInstance];
  try {
    // Of the values with neither a prototype nor a test of their own, only a bound class is a
    // matcher. This probe throws for the others and runs none of the user's code.
    if (!target.prototype && (target[Symbol.hasInstance] ?? ordinaryTest) === ordinaryTest) {
      Reflect.construct(Object, [], target);
    }
  } catch {
    throw new TypeError("Expected a class, a list or where(predicate)", { cause: error });
  }
  return error instanceof target;
}
