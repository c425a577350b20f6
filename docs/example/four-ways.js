import { multiCatch, on, runCatching } from "catchwise";
import { AlreadyStoredError, NotDigitsError, TooLongError, TooShortError } from "./src/errors.js";

export function withCascade(store, key) {
  try {
    return store.add(key);
  } catch (error) {
    if (error instanceof TooShortError) return "invalid";
    if (error instanceof TooLongError) return "invalid";
    if (error instanceof NotDigitsError) return "invalid";
    if (error instanceof AlreadyStoredError) return "taken";
    throw error;
  }
}

export function withMergedTests(store, key) {
  try {
    return store.add(key);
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

export function withMultiCatch(store, key) {
  return multiCatch(
    () => store.add(key),
    on([TooShortError, TooLongError, NotDigitsError], () => "invalid"),
    on(AlreadyStoredError, () => "taken"),
  );
}

export function withResult(store, key) {
  return runCatching(() => store.add(key))
    .onException([TooShortError, TooLongError, NotDigitsError], () => "invalid")
    .onException(AlreadyStoredError, () => "taken")
    .getOrThrow();
}
