type Registry = WeakMap<object, readonly unknown[]>;

// The registry is a WeakMap because errors can be frozen. It hangs on the global object, from its
// first use, because the ESM and CommonJS builds can both be loaded.
const registryName = "catchwise.suppressed";

function host(): Record<symbol, Registry | undefined> {
  return globalThis as Record<symbol, Registry | undefined>;
}

/** Records `suppressed` beside `error`. A thrown primitive has no identity to record it under. */
export function addSuppressed(error: unknown, suppressed: unknown): void {
  if (Object(error) !== error || error === suppressed) return;
  const registry = (host()[Symbol.for(registryName)] ??= new WeakMap());
  registry.set(error as object, [...suppressedErrors(error), suppressed]);
}

/**
 * What closing resources threw while `error` was on its way out of `withResource`, innermost first.
 *
 * @example
 * for (const closeError of suppressedErrors(error)) console.warn(closeError);
 */
export function suppressedErrors(error: unknown): unknown[] {
  return [...(host()[Symbol.for(registryName)]?.get(error as object) ?? [])];
}
