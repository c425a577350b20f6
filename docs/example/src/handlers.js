import { AlreadyStoredError, TooLongError, TooShortError } from "./errors.js";
import { revoke, store, upload } from "./key-store.js";

export function remove(key) {
  try {
    revoke(key);
    return { status: 204 };
  } catch (error) {
    return { status: 500, body: error.message };
  }
}

export async function backUp() {
  try {
    return upload();
  } catch (error) {
    return `Try again later: ${error.message}`;
  }
}

export function register(key) {
  try {
    return store(key);
  } catch (error) {
    if (error instanceof TooShortError) return "invalid";
    if (error instanceof TooLongError) return "invalid";
    if (error instanceof AlreadyStoredError) return "taken";
    throw error;
  }
}
