import { expectFunction, isClass } from "./arguments.ts";

/**
 * A handler that throws its error, the same object. It adds nothing to the outcome's type.
 *
 * @example
 * on(Refusal, rethrow)
 */
export function rethrow(error: unknown): never {
  throw error;
}

/**
 * A handler that throws what `make` returns. It adds nothing to the outcome's type.
 *
 * @example
 * on(SoldOut, throwing((cause) => new Refusal(409, cause.message, { cause })))
 */
export function throwing<E = unknown>(make: (error: E) => unknown): (error: E) => never {
  return (error) => {
    const callback = !isClass(make) && make;
    expectFunction(callback, "throwing((error) => new Class(…))", { cause: error });
    throw make(error);
  };
}
