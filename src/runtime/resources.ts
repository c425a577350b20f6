import { expectBlock } from "./arguments.ts";
import type { Awaitable, Callback } from "./callbacks.ts";
import { addSuppressed } from "./suppressed.ts";

type DisposalName = "dispose" | "asyncDispose";

/** An object with that disposal method, if the consumer's `lib` knows its symbol. */
type DisposableBy<Name extends DisposalName> =
  SymbolConstructor extends Record<Name, infer Key extends symbol>
    ? Record<Key, () => unknown>
    : never;

/** Something with `[Symbol.dispose]()` or `close()`. */
export type Resource = DisposableBy<"dispose"> | { close(): unknown };

/** Something with `[Symbol.asyncDispose]()`, `[Symbol.dispose]()` or `close()`. */
export type AsyncResource = DisposableBy<"asyncDispose"> | Resource;

/** Finds the closing method before the block runs, as `using` does. Nothing closes a `null`. */
function closerOf(resource: unknown, names: DisposalName[], expected: string): () => unknown {
  if (resource === null || resource === undefined) return (): undefined => undefined;
  const symbols = Symbol as Partial<Record<DisposalName, symbol>>;
  for (const key of [...names.map((name) => symbols[name]), "close"]) {
    const method = key && (resource as Record<PropertyKey, unknown>)[key];
    if (typeof method === "function") return (): unknown => method.call(resource);
  }
  throw new TypeError(`Expected a resource with ${expected}`);
}

/**
 * Gives the resource to the block, then closes it once. If both throw, the block's error wins and
 * `suppressedErrors` lists the other.
 *
 * @example
 * const rows = withResource(openDatabase(), (database) => database.all());
 */
export function withResource<R extends Resource | null | undefined, T>(
  resource: R,
  block: (resource: R) => T,
): T {
  const close = closerOf(
    resource,
    ["dispose"],
    "close() or Symbol.dispose. For Symbol.asyncDispose, use withResourceAsync",
  );
  let value: T;
  try {
    expectBlock(block);
    value = block(resource);
  } catch (error) {
    try {
      close();
    } catch (closeError) {
      addSuppressed(error, closeError);
    }
    throw error;
  }
  close();
  return value;
}

/**
 * `withResource` that awaits the block and the closing.
 *
 * @example
 * const text = await withResourceAsync(await open(path), (file) => file.readFile("utf8"));
 */
export function withResourceAsync<R extends AsyncResource | null | undefined, T>(
  resource: R,
  block: Callback<[resource: R], Awaitable<T>>,
): Promise<T>;
export function withResourceAsync<R extends AsyncResource | null | undefined, T>(
  resource: R,
  block: (resource: R) => T,
): Promise<Awaited<T>>;
export async function withResourceAsync(
  resource: unknown,
  block: (resource: unknown) => unknown,
): Promise<unknown> {
  const close = closerOf(
    resource,
    ["asyncDispose", "dispose"],
    "close(), Symbol.asyncDispose or Symbol.dispose. If it is a promise, await it first",
  );
  let value: unknown;
  try {
    expectBlock(block);
    value = await block(resource);
  } catch (error) {
    try {
      await close();
    } catch (closeError) {
      addSuppressed(error, closeError);
    }
    throw error;
  }
  await close();
  return value;
}
