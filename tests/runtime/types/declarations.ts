// What the type tests beside this file share. They are compiled, never run.

export declare class A extends Error {
  a: 1;
}
export declare class B extends Error {
  b: 2;
}
export declare class C extends Error {
  c: 3;
}

export type Outcome = { kind: "ok"; id?: number } | { kind: "bad" } | { kind: "other" };

type Same<X, Y> =
  (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>()` compiles only if the type is exactly `T`, so `any` does not slip by. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(this: Same<Actual, Expected> extends true ? unknown : { actual: Actual }): void;
};
