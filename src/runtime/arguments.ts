/**
 * Rejects a value that cannot be called. Blocks are checked before their `try`, where the mistake
 * would pass for the block's own failure. `options` carries the pending error, if there is one.
 */
export function expectFunction(value: unknown, form: string, options?: ErrorOptions): void {
  if (typeof value !== "function") throw new TypeError(`Expected ${form}`, options);
}

export function expectBlock(block: unknown): void {
  expectFunction(block, "a function: () => value");
}

export function expectHandler(handler: unknown, pendingError: unknown): void {
  expectFunction(handler, "a function: (error) => value", { cause: pendingError });
}

/** Gives the pending error to a callback; a wrong argument does not lose it. */
export function handle<R>(handler: (error: unknown) => R, error: unknown): R {
  expectHandler(handler, error);
  return handler(error);
}
