type Nullish = null | undefined;

/** `constructor` and the like are fields of every error, though `keyof` leaves them out. */
type Inherited = typeof Object.prototype;

/** The keys of any member of the union `E`. Where its type says nothing, any name is one. */
type KeyOf<E> = E extends unknown ? (unknown extends E ? PropertyKey : keyof E) : never;

type FieldOf<E, K> = E extends unknown
  ? K extends keyof E
    ? E[K]
    : unknown extends E
      ? unknown
      : Inherited[K & keyof Inherited]
  : never;

/** A union of these is `Yes` if any member is. */
type Yes = string;
type No = "no";

/**
 * `T` for `Yes`, and `never` for `No`. A conditional type would stay unresolved for a type
 * parameter, while this lookup goes by its constraint, as `===` does.
 */
type If<Answer extends Yes, T> = { [yes: Yes]: T; no: never }[Answer];

type IsInhabited<T> = T extends unknown ? true : never;

/** An enum member and its literal are twins: equal, although their intersection is `never`. */
type AreTwins<Value, Field> = Value extends unknown
  ? true extends IsInhabited<Field & Value>
    ? No
    : Value extends Field
      ? Yes
      : Field extends Value
        ? Yes
        : No
  : never;

/** The members of `Field` that have a twin in `Value`. */
type Twins<Field, Value> = Field extends string | number
  ? If<No | AreTwins<Value, Field>, Field>
  : never;

/** Whether some member of `Value` can equal some member of `Field`. */
type Overlaps<Value, Field> = Value extends unknown
  ? Field extends unknown
    ? [Field & Value] extends [never]
      ? AreTwins<Value, Field>
      : Yes
    : never
  : never;

/** What `===` accepts beside a `Field`. It compares `null` and `undefined` with anything. */
type Comparable<Field, Value> = [Field] extends [Nullish]
  ? unknown
  : Field | Nullish | If<Overlaps<Value, Field>, Value>;

type HasField<E, K> = E extends unknown ? (K extends KeyOf<E> | keyof Inherited ? Yes : No) : never;

/** An object literal, as opposed to a function, a list or a matcher. */
interface Literal {
  [Symbol.hasInstance]?: never;
  [Symbol.iterator]?: never;
}

/** The fields that can be asked of an `E`. The keys are for completion; `Possible` checks them. */
export type Fields<E> = Literal & (object | { readonly [K in KeyOf<E>]?: unknown });

/** Rejects a member of `F` that an `E` lacks, or can never equal. */
export type Possible<E, F> = {
  readonly [K in keyof F]: If<HasField<E, K>, Comparable<FieldOf<E, K>, F[K]>>;
};

/** A `Field` found equal to a `Value`. Intersected here, a mismatch cannot make the error `never`. */
type Narrowed<Field, Value> = (Field & Value) | Twins<Field, Value>;

/**
 * After `===`, a field reads as narrowed and still takes any value of its own type. Only an accessor
 * says that, and an accessor needs a fixed name, so this covers the fields that errors usually have.
 */
interface Accessors<Read, Write> {
  code: { get code(): Read; set code(value: Write) };
  message: { get message(): Read; set message(value: Write) };
  name: { get name(): Read; set name(value: Write) };
  status: { get status(): Read; set status(value: Write) };
  statusCode: { get statusCode(): Read; set statusCode(value: Write) };
}

type Assignable<E> = keyof Accessors<never, never> & keyof E;

type Accessor<E, F, K extends keyof Accessors<E, F>> = K extends keyof F & keyof E
  ? Accessors<Narrowed<FieldOf<E, K>, F[K]>, FieldOf<E, K>>[K]
  : unknown;

/** An `E` whose fields were found equal to `F`. */
export type Having<E, F> = E & {
  -readonly [K in keyof F as Exclude<K, Assignable<E>>]: Narrowed<FieldOf<E, K>, F[K]>;
} & Accessor<E, F, "code"> &
  Accessor<E, F, "message"> &
  Accessor<E, F, "name"> &
  Accessor<E, F, "status"> &
  Accessor<E, F, "statusCode">;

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
