import { setImmediate } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { exactly, withCode } from "../../src/runtime/index.ts";
import {
  AssertionError,
  assertFails,
  assertFailsAsync,
  assertFailsWith,
  assertFailsWithAsync,
  assertIs,
} from "../../src/runtime/testing.ts";
import { Child, ODD_VALUES, Other, Parent, raise, thrownBy } from "./errors.ts";

const error = new Child("too long");

describe.each([
  ["sync", assertFails, assertFailsWith],
  ["async", assertFailsAsync, assertFailsWithAsync],
])("%s assertions", (_name, fails, failsWith) => {
  test("return the error", async () => {
    expect(await fails(raise(error))).toBe(error);
    expect(await fails(raise(undefined))).toBeUndefined();
    expect(await failsWith([Other, Parent], raise(error))).toBe(error);
  });

  test("say that nothing was thrown, even when any Error would do", async () => {
    await expect(async () => failsWith(Error, () => 1)).rejects.toThrow(
      new AssertionError("Expected Error to be thrown, but nothing was thrown"),
    );
    await expect(async () => fails(() => 1, "empty key")).rejects.toThrow(
      "empty key: Expected an error to be thrown, but nothing was thrown",
    );
  });

  test("name both sides of a mismatch", async () => {
    await expect(async () =>
      failsWith([exactly(Parent), withCode("X")], raise(error)),
    ).rejects.toThrow(
      "Expected exactly(Parent) or withCode(X) to be thrown, but got Child: too long",
    );
  });

  test.each(ODD_VALUES)("keep %s as the cause of a mismatch", async (_kind, value) => {
    const failed = await (async () => failsWith(Other, raise(value)))().catch((caught) => caught);
    expect(failed instanceof AssertionError && failed.cause === value).toBe(true);
  });

  test.each([
    ["for the block", () => fails(Parent, () => 1)],
    ["that is no Error for the block", () => fails(class Signal {}, () => 1)],
    ["after the block", () => fails(raise(error), Other)],
    ["after another", () => failsWith(TypeError, Parent, () => 1)],
    ["of messages after the block", () => failsWith(Parent, raise(error), /short/)],
  ])("do not pass on a matcher %s", async (_place, call) => {
    await expect(async () => call()).rejects.toThrow("Expected the matcher first");
  });

  test("do not pass on a block that is no function", async () => {
    await expect(async () => failsWith(TypeError, 1)).rejects.toThrow("Expected a function");
  });
});

test("async assertions see a rejection", async () => {
  expect(await assertFailsWithAsync(Parent, () => Promise.reject(error))).toBe(error);
});

test("sync assertions point an async block to the async form, leaving no stray rejection", async () => {
  const block = () => Promise.reject(error);
  expect(() => assertFails(block)).toThrow("await assertFailsAsync(");
  expect(() => assertFailsWith(Error, block)).toThrow("await assertFailsWithAsync(");
  await setImmediate();
});

test("assertIs returns a match and describes a mismatch", () => {
  expect(assertIs(Parent, error)).toBe(error);
  expect(thrownBy(() => assertIs(Parent, "text"))).toMatchObject({
    name: "AssertionError",
    message: 'Expected Parent, but got "text"',
    cause: "text",
  });
});

test("Error takes an error of another realm, but no plain object", () => {
  const foreign = runInNewContext('new RangeError("far")');
  expect(assertFailsWith(Error, raise(foreign))).toBe(foreign);
  expect(assertIs(Error, foreign)).toBe(foreign);
  expect(() => assertIs(Error, { message: "far" })).toThrow(AssertionError);
});
