import { describe, expect, test, vi } from "vitest";
import { catchAll, catchAllAsync } from "../../src/runtime/index.ts";
import { ODD_VALUES, raise } from "./errors.ts";

describe.each([catchAll, catchAllAsync])("%o", (run) => {
  test("returns the value and logs nothing", async () => {
    const warn = vi.fn();
    expect(await run({ warn }, "count", () => 1)).toBe(1);
    expect(warn).not.toHaveBeenCalled();
  });

  test.each([
    [new Error("Disk full"), "Failed to save. Disk full"],
    ["text", "Failed to save. text"],
    [undefined, "Failed to save. undefined"],
  ])("logs %s through the logger's method", async (error, message) => {
    const logger = { warn: vi.fn(() => "ignored") };
    expect(await run(logger, "save", raise(error))).toBeUndefined();
    expect(logger.warn.mock.calls).toEqual([[message, error]]);
    expect(logger.warn.mock.contexts[0]).toBe(logger);
  });

  test.each(ODD_VALUES)("logs %s as it is", async (_name, value) => {
    const warn = vi.fn();
    await run({ warn }, "save", raise(value));
    expect(warn.mock.calls[0][1] === value).toBe(true);
  });

  test("keeps the error when the logger has no warn", async () => {
    await expect(async () => run({}, "save", raise("lost?"))).rejects.toMatchObject({
      name: "TypeError",
      cause: "lost?",
    });
  });
});

test("catchAllAsync logs a rejection", async () => {
  const warn = vi.fn();
  await catchAllAsync({ warn }, "send", () => Promise.reject("offline"));
  expect(warn).toHaveBeenCalledWith("Failed to send. offline", "offline");
});
