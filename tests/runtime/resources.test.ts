import { setImmediate } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { suppressedErrors, withResource, withResourceAsync } from "../../src/runtime/index.ts";
import { ODD_VALUES, raise } from "./errors.ts";

describe.each([withResource, withResourceAsync])("%o", (use) => {
  const attempt = async (resource, block) => use(resource, block);

  test("closes once, after the block", async () => {
    const resource = { close: vi.fn() };
    expect(await use(resource, (same) => same.close.mock.calls.length)).toBe(0);
    expect(resource.close.mock.contexts).toEqual([resource]);
  });

  test("prefers Symbol.dispose to close", async () => {
    const resource = { [Symbol.dispose]: vi.fn(), close: vi.fn() };
    await expect(attempt(resource, raise("block"))).rejects.toBe("block");
    expect(resource[Symbol.dispose]).toHaveBeenCalledOnce();
    expect(resource.close).not.toHaveBeenCalled();
  });

  test("throws what closing throws after a good block", async () => {
    const close = vi.fn(raise("close"));
    await expect(attempt({ close }, () => 1)).rejects.toBe("close");
    expect(close).toHaveBeenCalledOnce();
  });

  test("lists suppressed errors innermost first, on a frozen error too", async () => {
    const error = Object.freeze(new Error("block"));
    const inner = () => use({ close: raise("inner") }, raise(error));
    await expect(attempt({ close: raise(undefined) }, inner)).rejects.toBe(error);
    expect(suppressedErrors(error)).toEqual(["inner", undefined]);
  });

  test("an error does not suppress itself", async () => {
    const error = new Error("both");
    await expect(attempt({ close: raise(error) }, raise(error))).rejects.toBe(error);
    expect(suppressedErrors(error)).toEqual([]);
  });

  test.each(ODD_VALUES)("%s from the block wins over closing's error", async (_name, value) => {
    const outcome = attempt({ close: raise("close") }, raise(value));
    expect(await outcome.catch((error) => error === value)).toBe(true);
  });

  test("passes a missing resource to the block", async () => {
    expect(await use(null, (resource) => resource)).toBeNull();
  });

  test("refuses what it cannot close, before the block runs", async () => {
    const block = vi.fn();
    await expect(attempt({}, block)).rejects.toThrow(/Expected a resource with close/);
    expect(block).not.toHaveBeenCalled();
  });
});

test("withResourceAsync awaits the block, then Symbol.asyncDispose", async () => {
  const steps = [];
  const step = (name) => () => setImmediate().then(() => steps.push(name));
  const resource = { [Symbol.asyncDispose]: step("async"), [Symbol.dispose]: step("sync") };
  await withResourceAsync(resource, step("block"));
  expect(steps).toEqual(["block", "async"]);
});
