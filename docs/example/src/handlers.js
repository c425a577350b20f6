import {
  AlreadyStoredError,
  KeyError,
  NotDigitsError,
  TooLongError,
  TooShortError,
} from "./errors.js";

// Duplicated branches: the first three say the same.
export function register(store, key) {
  try {
    return store.add(key);
  } catch (error) {
    if (error instanceof TooShortError) {
      return "invalid";
    } else if (error instanceof TooLongError) {
      return "invalid";
    } else if (error instanceof NotDigitsError) {
      return "invalid";
    } else if (error instanceof AlreadyStoredError) {
      return "taken";
    }
    throw error;
  }
}

// Mis-ordered: AlreadyStoredError is a KeyError, so no one ever gets a 409.
export async function statusOf(store, key) {
  try {
    await store.addRemotely(key);
    return 201;
  } catch (error) {
    if (error instanceof KeyError) return 400;
    if (error instanceof AlreadyStoredError) return 409;
    throw error;
  }
}

// Unmatched: any other error, a TypeError too, falls off the end.
export function hintFor(store, key) {
  try {
    return store.add(key);
  } catch (error) {
    if (error instanceof TooShortError) return "add digits";
    if (error instanceof TooLongError) return "drop digits";
  }
}

// Swallowed: a key that was refused looks like one that was stored.
export function remember(store, key) {
  try {
    store.add(key);
  } catch (error) {}
  return "done";
}

// Duplicated body: these two handlers are one function, written twice.
export function importText(store, text) {
  try {
    return store.add(text.trim());
  } catch (error) {
    const reason = error instanceof KeyError ? error.message : "not a key";
    return `skipped (${reason.toLowerCase()})`;
  }
}

export function importNumber(store, number) {
  try {
    return store.add(number.toString());
  } catch (problem) {
    const reason = problem instanceof KeyError ? problem.message : "not a key";
    return `skipped (${reason.toLowerCase()})`;
  }
}
