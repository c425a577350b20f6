import { expect, test, vi } from "vitest";
import {
  check,
  checkNotNull,
  fail,
  IllegalArgumentError,
  IllegalStateError,
  NotImplementedError,
  requireNotNull,
  requireThat,
  todo,
} from "../../src/runtime/index.ts";
import { thrownBy } from "./errors.ts";

test.each([
  [() => requireThat(0), IllegalArgumentError, "Failed requirement."],
  [() => requireThat(false, () => "lazy"), IllegalArgumentError, "lazy"],
  [() => requireNotNull(undefined), IllegalArgumentError, "Required value was null."],
  [() => requireNotNull(null, "id"), IllegalArgumentError, "id"],
  [() => check(""), IllegalStateError, "Check failed."],
  [() => checkNotNull(null, () => "lazy"), IllegalStateError, "lazy"],
  [() => fail("stuck"), IllegalStateError, "stuck"],
  [() => todo(), NotImplementedError, "An operation is not implemented."],
  [() => todo("refunds"), NotImplementedError, "An operation is not implemented: refunds"],
])("failing precondition %#", (block, ErrorClass, message) => {
  const error = thrownBy(block);
  expect(error).toBeInstanceOf(ErrorClass);
  expect(String(error)).toBe(`${ErrorClass.name}: ${message}`);
});

test.each([0, "", false, NaN])("%o is not null, and no message is built", (value) => {
  const message = vi.fn();
  requireThat(true, message);
  check(true, message);
  expect(requireNotNull(value, message)).toBe(value);
  expect(checkNotNull(value, message)).toBe(value);
  expect(message).not.toHaveBeenCalled();
});
