/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/**
 * A function from `Inputs` to `R`, whose body is written against the type `Expected`.
 *
 * The first member accepts the function and infers `R`; having two unlike signatures, it gives no
 * contextual type. The second gives only that.
 */
export type Callback<Inputs extends unknown[], R, Expected = R> =
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it only makes the two unlike
  | { (...inputs: Inputs): R; <_Unlike>(...inputs: Inputs): R }
  | ((...inputs: Inputs) => NoInfer<ReturnHint<Expected>>);

/**
 * `T` as an expected type. Against `"ok" | Promise<"ok">`, TypeScript widens `async () => "ok"` to
 * `Promise<string>`: it keeps the literal only if every member looks like a promise.
 */
type ReturnHint<T> = T & PromiseLike<Resolved<T>> & Promised<T>;

// Both types below take a native promise apart first. Comparing it member by member would ask what
// a function inside it returns while that is being inferred, as in `async () => () => 1`.

type Resolved<T> = T extends Promise<infer Value> ? Value : Awaited<T>;

/** Where only a promise is expected, an async function still needs the shape of its value. */
type Promised<T> =
  T extends Promise<infer Value>
    ? T | Extract<Value, object>
    : T extends PromiseLike<infer Value>
      ? T | Extract<Value, object>
      : unknown;

/** A block whose awaited value is a `T`. */
export type AsyncBlock<T> = Callback<[], Awaitable<T>>;
