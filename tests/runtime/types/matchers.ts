import {
  exactly,
  findCause,
  multiCatch,
  on,
  otherwise,
  runCatching,
  where,
  withCode,
} from "../../../src/runtime/index.ts";
import type { Clause, ErrorClass, Matcher } from "../../../src/runtime/index.ts";
import { A, B, C, typeOf } from "./declarations.ts";

declare abstract class Abstract extends Error {
  abstract kind: string;
}
declare class Private extends Error {
  private constructor();
  secret: true;
}
declare class Protected extends Error {
  protected constructor();
  guarded: true;
}
declare class Generic<T> extends Error {
  payload: T;
}
declare class Branded {
  static [Symbol.hasInstance](value: unknown): value is C;
}
declare class Custom {
  static [Symbol.hasInstance](value: unknown): boolean;
  custom: 1;
}
declare const Untyped: any;
declare const Constructed: new (code: number) => B;
declare const Callable: typeof Function.prototype;
declare const duck: { [Symbol.hasInstance](value: unknown): boolean };
declare function OldStyle(this: Error, message: string): void;
declare function isB(error: unknown): error is B;
declare function hasStatus(error: unknown): error is { status: number };
declare function isBusy(error: unknown): boolean;

// @ts-expect-error: the check itself tells `any` apart
typeOf(Untyped).is<A>();

on(A, (error) => typeOf(error).is<A>());
on(TypeError, (error) => typeOf(error).is<TypeError>());
on([A, B], (error) => typeOf(error).is<A | B>());
on([A, [B, [C]]], (error) => typeOf(error).is<A | B | C>());
on([Abstract, Private, Protected], (error) => typeOf(error).is<Abstract | Private | Protected>());
on(Generic, (error) => typeOf(error).is<Generic<any>>());
on(Branded, (error) => typeOf(error).is<C>());
on(Custom, (error) => typeOf(error).is<Custom>());
on(Constructed, (error) => typeOf(error).is<B>());
on(A.bind(null), (error) => typeOf(error).is<A>());
on(Untyped, (error) => typeOf(error).is<any>());
on([A, Untyped], (error) => typeOf(error).is<any>());
on([OldStyle, Callable], (error) => typeOf(error).is<any>());
on(duck, (error) => typeOf(error).is<unknown>());
otherwise((error) => typeOf(error).is<unknown>());
otherwise((error: any) => error.message);

const stored = [A, B];
on(stored, (error) => typeOf(error).is<A | B>());

on(where(isB), (error) => typeOf(error).is<B>());
on(where(isBusy), (error) => typeOf(error).is<unknown>());
on(
  where((error) => error instanceof A),
  (error) => typeOf(error).is<A>(),
);
on(
  where((error: any) => error.code),
  (error) => typeOf(error).is<unknown>(),
);
where((error) => typeOf(error).is<unknown>());
on(
  where(A, (error) => error.message),
  (error) => typeOf(error).is<A>(),
);
on(where(A, isBusy), (error) => typeOf(error).is<A>());
on(where(Error, isB), (error) => typeOf(error).is<B>());
on(where(A, hasStatus), (error) => typeOf(error).is<A & { status: number }>());
on(
  where([A, B], (error) => typeOf(error).is<A | B>()),
  (error) => typeOf(error).is<A | B>(),
);
on(
  where([A, B], (error): error is B => "b" in error),
  (error) => typeOf(error).is<B>(),
);
on([A, where(B, (error) => error.b > 1), exactly(C)], (error) => typeOf(error).is<A | B | C>());
on(
  where(where(isB), (error) => error.b),
  (error) => typeOf(error).is<B>(),
);
on(exactly(Private), (error) => typeOf(error).is<Private>());
on(withCode("ENOENT", 11000), (error) => typeOf(error.code).is<"ENOENT" | 11000>());
typeOf(findCause(null, [A, B])).is<A | B | undefined>();

export function ignoring<E extends Error>(errorClass: new () => E): Clause<E> {
  return on(errorClass, (error) => error);
}
export function ignoringClass<E extends Error>(errorClass: ErrorClass<E>): Clause<string> {
  return on(errorClass, (error) => error.message);
}
export function ignoringConstructor<K extends new () => Error>(errorClass: K): Clause<string> {
  return on(errorClass, (error) => error.message);
}
export function ignoringAny(matcher: Matcher): Clause<void> {
  return on(matcher, (error) => typeOf(error).is<unknown>());
}

// @ts-expect-error: a predicate needs `where`
on(isBusy, () => 1);
// @ts-expect-error: so does a guard
on(isB, () => 1);
// @ts-expect-error: in a list too
on([A, (error: unknown) => error === 1], () => 1);
// @ts-expect-error: and in a chain
runCatching(() => 1).onException(isB, () => 1);
// @ts-expect-error: a code needs `withCode`
on("ENOENT", () => 1);
// @ts-expect-error: an instance is no class
on(new A(), () => 1);
// @ts-expect-error: the handler must take every class of the list
on([A, B], (error: A) => error.a);
// @ts-expect-error: a class is no predicate
where(A);
// @ts-expect-error: one class only
exactly([A, B]);
// @ts-expect-error: a handler is no clause
multiCatch(Date.now, () => 2);
