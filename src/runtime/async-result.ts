import { expectBlock, expectHandler, handle } from "./arguments.ts";
import type { AsyncResult } from "./async-result-types.ts";
import type { AsyncBlock, Awaitable } from "./callbacks.ts";
import type { Matcher } from "./matching.ts";
import { isHandled } from "./matching.ts";
import type { Result } from "./result-types.ts";
import { failure, success } from "./result.ts";

type Callback = (input: unknown) => unknown;
type Settled = Result<unknown>;
type Pending = Promise<Settled>;

// V8 follows `then` when it builds an async stack trace but spends no frame on it, so the awaiting
// caller stays in the trace however long the chain is.
const methods = {
  getOrThrow(this: Pending): Promise<unknown> {
    return this.then((result) => result.getOrThrow());
  },
  getOrNull(this: Pending): Promise<unknown> {
    return this.then((result) => result.getOrNull());
  },
  exceptionOrNull(this: Pending): Promise<unknown> {
    return this.then((result) => result.exceptionOrNull());
  },
  getOrDefault(this: Pending, fallback: unknown): Promise<unknown> {
    return this.then((result) => result.getOrDefault(fallback));
  },
  getOrElse(this: Pending, handler: Callback): Promise<unknown> {
    return this.then((result) => result.getOrElse(handler));
  },
  fold(this: Pending, onSuccess: Callback, onFailure: Callback): Promise<unknown> {
    return this.then((result) => result.fold(onSuccess, onFailure));
  },
  map(this: Pending, transform: Callback): Pending {
    return chain(this, (result) => (result.isSuccess ? succeed(transform(result.value)) : result));
  },
  mapCatching(this: Pending, transform: Callback): Pending {
    return chain(this, (result) => {
      if (result.isFailure) return result;
      expectBlock(transform);
      return capture(() => transform(result.value));
    });
  },
  recover(this: Pending, handler: Callback): Pending {
    return chainFailure(this, (error) => succeed(handle(handler, error)));
  },
  recoverCatching(this: Pending, handler: Callback): Pending {
    return chainFailure(this, (error) => captureHandler(handler, error));
  },
  onException(this: Pending, matcher: Matcher, handler: Callback, extra?: unknown): Pending {
    return chainFailure(this, (error, result) =>
      isHandled(error, matcher, handler, extra) ? succeed(handle(handler, error)) : result,
    );
  },
  onExceptionCatching(
    this: Pending,
    matcher: Matcher,
    handler: Callback,
    extra?: unknown,
  ): Pending {
    return chainFailure(this, (error, result) =>
      isHandled(error, matcher, handler, extra) ? captureHandler(handler, error) : result,
    );
  },
  onSuccess(this: Pending, action: Callback): Pending {
    return chain(this, (result) =>
      result.isSuccess ? keep(result, action(result.value)) : result,
    );
  },
  onFailure(this: Pending, action: Callback): Pending {
    return chainFailure(this, (error, result) => keep(result, handle(action, error)));
  },
  also(this: Pending, action: Callback): Pending {
    return chain(this, (result) => {
      if (result.isFailure) expectHandler(action, result.error);
      return keep(result, action(result));
    });
  },
} satisfies Record<Exclude<keyof AsyncResult<unknown>, keyof Pending>, unknown>;

/** A native promise, unlike a wrapper or a subclass, is awaited directly and so traced at once. */
function withMethods(pending: Pending): Pending {
  return Object.assign(pending, methods);
}

function chain(pending: Pending, step: (result: Settled) => Awaitable<Settled>): Pending {
  return withMethods(pending.then(step));
}

function chainFailure(
  pending: Pending,
  step: (error: unknown, result: Settled) => Awaitable<Settled>,
): Pending {
  return chain(pending, (result) => (result.isFailure ? step(result.error, result) : result));
}

async function succeed(value: unknown): Pending {
  return success(await value);
}

async function keep(result: Settled, observation: unknown): Pending {
  await observation;
  return result;
}

async function capture(block: () => unknown): Pending {
  expectBlock(block);
  try {
    return success(await block());
  } catch (error) {
    return failure(error);
  }
}

function captureHandler(handler: Callback, error: unknown): Pending {
  expectHandler(handler, error);
  return capture(() => handler(error));
}

/**
 * `runCatching` that awaits the block, which starts at once. Chain on it, or await it for a Result.
 *
 * @example
 * const user = await runCatchingAsync(() => fetchUser(id))
 *   .onException(NotFoundError, () => null)
 *   .getOrThrow();
 */
export function runCatchingAsync<T>(block: AsyncBlock<T>): AsyncResult<T>;
export function runCatchingAsync<T>(block: () => T): AsyncResult<Awaited<T>>;
export function runCatchingAsync(block: () => unknown): Pending {
  return withMethods(capture(block));
}
