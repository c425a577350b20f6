/** The keys of any member of the union `E`. */
type KeyOf<E> = E extends unknown ? keyof E : never;

type FieldOf<E, K> = E extends unknown ? E[K & keyof E] : never;

/** What `===` accepts beside a `Field`: one of its values, or a value of a type that overlaps. */
type Comparable<Field, Value> = Field | ([Field & Value] extends [never] ? never : Value);

/** An object literal, as opposed to a function, a list or a matcher. */
interface Literal {
  [Symbol.hasInstance]?: never;
  [Symbol.iterator]?: never;
}

/** The fields that can be asked of an `E`. Where its type says nothing, any can. */
export type Fields<E> = Literal &
  (unknown extends E ? object : { readonly [K in KeyOf<E>]?: unknown });

/** Rejects a member of `F` that an `E` lacks, or can never equal. */
export type Possible<E, F> = unknown extends E
  ? unknown
  : { readonly [K in keyof F]: Comparable<FieldOf<E, K>, F[K]> };

/** An `E` whose fields were found equal to `F`. */
export type Having<E, F> = E & { -readonly [K in keyof F]: F[K] };

/** A list, a matcher or an instance has fields too, but is never meant as them. */
export function isFields(value: unknown): value is object {
  if (typeof value !== "object" || value === null || Symbol.hasInstance in value) return false;
  // Not compared with `Object.prototype`, which differs between realms.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function hasFields(error: unknown, fields: object): boolean {
  return Reflect.ownKeys(fields).every(
    (key) => Reflect.get(Object(error), key) === Reflect.get(fields, key),
  );
}
