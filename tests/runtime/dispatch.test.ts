import { setImmediate } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import {
  catchAllAsync,
  matchError,
  multiCatch,
  multiCatchAsync,
  on,
  otherwise,
  runCatching,
  runCatchingAsync,
  withResourceAsync,
} from "../../src/runtime/index.ts";
import { ODD_VALUES, Other, Parent, raise, thrownBy } from "./errors.ts";

describe.each(ODD_VALUES)("throwing %s", (_name, value) => {
  const unrelated = on(Other, () => "other");

  test("is rethrown as it is when nothing matches", async () => {
    expect(thrownBy(() => multiCatch(raise(value), unrelated)) === value).toBe(true);
    expect(await multiCatchAsync(raise(value), unrelated).catch((error) => error === value)).toBe(
      true,
    );
  });

  test("reaches otherwise", () => {
    expect(
      multiCatch(
        raise(value),
        unrelated,
        otherwise((error) => error === value),
      ),
    ).toBe(true);
  });
});

test("a handler is called with the error alone", () => {
  const error = new Parent();
  const handler = vi.fn();
  matchError(error, on(Parent, handler));
  runCatching(raise(error)).onException(Parent, handler);
  expect(handler.mock.calls).toEqual([[error], [error]]);
  expect(handler.mock.contexts).toEqual([undefined, undefined]);
});

test("sync functions never look at a returned value", () => {
  const thenable = Object.defineProperty({}, "then", { get: raise(new Other()) });
  const clause = otherwise(() => thenable);
  expect(
    multiCatch(
      () => thenable,
      otherwise(() => 1),
    ) === thenable,
  ).toBe(true);
  expect(multiCatch(raise(1), clause) === thenable).toBe(true);
  expect(runCatching(() => thenable).getOrThrow() === thenable).toBe(true);
});

test.each([multiCatchAsync, runCatchingAsync])("%o starts its block at once", async (run) => {
  const block = vi.fn();
  const pending = run(block);
  expect(block).toHaveBeenCalledOnce();
  await pending;
});

test.each([
  ["a bare handler", () => 1],
  ["a bare class", Parent],
  ["undefined", undefined],
  ["a list of clauses", [on(Parent, () => 1)]],
  ["a value for a handler", on(Parent, "fallback")],
])("%s as a clause gives advice and keeps the pending error", (_name, clause) => {
  const pending = new Parent();
  const error = thrownBy(() => multiCatch(raise(pending), clause));
  expect(error).toEqual(
    new TypeError("Expected on(Class, handler) or on([A, B], handler)", { cause: pending }),
  );
  expect(error.cause).toBe(pending);
});

test("a block that is no function is not taken for a failure", async () => {
  const advice = "Expected a function: () => value";
  const swallow = otherwise(() => 1);
  expect(() => multiCatch(1, swallow)).toThrow(advice);
  expect(() => runCatching(1)).toThrow(advice);
  await expect(multiCatchAsync(Promise.resolve(), swallow)).rejects.toThrow(advice);
  await expect(runCatchingAsync(Promise.resolve()).getOrNull()).rejects.toThrow(advice);
});

describe.each([
  ["a microtask", () => null],
  ["the event loop", () => setImmediate()],
])("the awaiting caller is in the stack of an error created after %s", (_name, pause) => {
  const longChain = (block) =>
    Array.from({ length: 12 }).reduce(
      (chain) => chain.map(String).onException(Other, () => 1),
      runCatchingAsync(block),
    );

  test.each([
    ["multiCatchAsync", (block) => multiCatchAsync(block)],
    ["a handler", (block) => multiCatchAsync(raise(1), otherwise(block))],
    ["an awaited Result", (block) => runCatchingAsync(block)],
    ["a long chain", (block) => longChain(block).getOrThrow()],
    ["catchAllAsync", (block) => catchAllAsync({ warn: () => {} }, "work", block)],
    ["withResourceAsync", (block) => withResourceAsync(null, block)],
  ])("in %s", async (_form, run) => {
    let stack;
    async function awaitingCaller() {
      await run(async () => {
        await pause();
        stack = new Error().stack;
      });
    }
    await awaitingCaller();
    expect(stack).toContain("awaitingCaller");
  });
});
