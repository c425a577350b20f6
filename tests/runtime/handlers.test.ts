import { expect, test, vi } from "vitest";
import {
  multiCatch,
  multiCatchAsync,
  on,
  otherwise,
  rethrow,
  runCatching,
  throwing,
} from "../../src/runtime/index.ts";
import { ODD_VALUES, Other, Parent, raise, thrownBy } from "./errors.ts";

test.each(ODD_VALUES)("rethrow and throwing pass %s on as it is", (_name, value) => {
  expect(thrownBy(() => multiCatch(raise(value), otherwise(rethrow)))).toBe(value);
  expect(thrownBy(() => multiCatch(raise(1), otherwise(throwing(() => value))))).toBe(value);
});

test("what they throw reaches no later clause", async () => {
  const error = new Parent();
  const later = vi.fn();
  const wrapping = throwing((cause) => new Other("wrapped", { cause }));
  await expect(multiCatchAsync(raise(error), on(Parent, rethrow), otherwise(later))).rejects.toBe(
    error,
  );
  const wrapped = thrownBy(() =>
    runCatching(raise(error)).onException(Parent, wrapping).recover(later),
  );
  expect(wrapped).toBeInstanceOf(Other);
  expect(wrapped.cause).toBe(error);
  expect(later).not.toHaveBeenCalled();
});

test.each([Other, new Other(), undefined])(
  "throwing(%s) gives advice and keeps the error",
  (make) => {
    const error = new Parent();
    expect(thrownBy(() => multiCatch(raise(error), on(Parent, throwing(make))))).toMatchObject({
      name: "TypeError",
      message: expect.stringContaining("throwing((error) =>"),
      cause: error,
    });
  },
);
