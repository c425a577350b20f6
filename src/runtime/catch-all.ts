import { expectBlock, expectFunction } from "./arguments.ts";
import type { AsyncBlock } from "./callbacks.ts";
import { messageOf } from "./describe.ts";

/** Anything with a `warn` method that takes the message first, such as `console`. */
export interface Logger {
  warn(message: string, error: unknown): unknown;
}

function warn(logger: Logger, what: string, error: unknown): undefined {
  expectFunction(logger?.warn, "a logger with warn(message, error)", { cause: error });
  logger.warn(`Failed to ${what}. ${messageOf(error)}`, error);
}

/**
 * Runs the block. If it throws, logs "Failed to WHAT. MESSAGE" with the error and gives `undefined`.
 *
 * @example
 * catchAll(console, "save the draft", () => save(draft));
 */
export function catchAll<T>(logger: Logger, what: string, block: () => T): T | undefined {
  expectBlock(block);
  try {
    return block();
  } catch (error) {
    return warn(logger, what, error);
  }
}

/**
 * `catchAll` that awaits the block.
 *
 * @example
 * await catchAllAsync(console, "send the receipt", () => send(receipt));
 */
export function catchAllAsync<T>(
  logger: Logger,
  what: string,
  block: AsyncBlock<T>,
): Promise<T | undefined>;
export function catchAllAsync<T>(
  logger: Logger,
  what: string,
  block: () => T,
): Promise<Awaited<T> | undefined>;
export async function catchAllAsync(
  logger: Logger,
  what: string,
  block: () => unknown,
): Promise<unknown> {
  expectBlock(block);
  try {
    return await block();
  } catch (error) {
    return warn(logger, what, error);
  }
}
