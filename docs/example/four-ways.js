import { multiCatch, on, runCatching } from "catchwise-runtime";
import { AlreadyStoredError, NotDigitsError, TooLongError, TooShortError } from "./src/errors.js";
import { store } from "./src/key-store.js";

/* eslint-disable catchwise/no-duplicate-catch-branch -- The other three functions replace this one. */
export function withCascade(key) {
  try {
    return store(key);
  } catch (error) {
    if (error instanceof TooShortError) return "invalid";
    if (error instanceof TooLongError) return "invalid";
    if (error instanceof NotDigitsError) return "invalid";
    if (error instanceof AlreadyStoredError) return "taken";
    throw error;
  }
}
/* eslint-enable catchwise/no-duplicate-catch-branch */

export function withMergedTests(key) {
  try {
    return store(key);
  } catch (error) {
    if (
      error instanceof TooShortError ||
      error instanceof TooLongError ||
      error instanceof NotDigitsError
    ) {
      return "invalid";
    }
    if (error instanceof AlreadyStoredError) return "taken";
    throw error;
  }
}

export function withMultiCatch(key) {
  return multiCatch(
    () => store(key),
    on([TooShortError, TooLongError, NotDigitsError], () => "invalid"),
    on(AlreadyStoredError, () => "taken"),
  );
}

export function withResult(key) {
  return runCatching(() => store(key))
    .onException([TooShortError, TooLongError, NotDigitsError], () => "invalid")
    .onException(AlreadyStoredError, () => "taken")
    .getOrThrow();
}
