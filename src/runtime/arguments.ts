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

/** Such a class can pass for a callback: `Error(x)` returns a value, and the others throw. */
export function isErrorClass(value: unknown): boolean {
  return value === Error || (value as typeof Error | undefined)?.prototype instanceof Error;
}

/** `String` and the like are left out, since they also serve as functions. */
export function isClass(value: unknown): boolean {
  if (typeof value !== "function" || !value.prototype) return false;
  return isErrorClass(value) || /^class\b/.test(Function.prototype.toString.call(value));
}

/** Whether a further argument was meant to count, unlike the index that `map` passes. */
export function isExtra(argument: unknown): boolean {
  return argument !== undefined && argument !== null && typeof argument !== "number";
}

/** Refuses a promise where a value is needed at once. */
export function expectNoPromise(value: unknown, advice: string, options?: ErrorOptions): void {
  if (typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then !== "function")
    return;
  // An unhandled rejection would bury the advice, or end the process.
  void Promise.allSettled([value]);
  throw new TypeError(advice, options);
}
