import {
  AlreadyStoredError,
  NotDigitsError,
  NotFoundError,
  TooLongError,
  TooShortError,
} from "./errors.js";

/** The store holds keys of four to eight digits, each once. */
export const keys = new Set();

export function store(key) {
  if (key.length < 4) throw new TooShortError(`${key} is too short`);
  if (key.length > 8) throw new TooLongError(`${key} is too long`);
  if (!/^\d+$/.test(key)) throw new NotDigitsError(`${key} is not all digits`);
  if (keys.has(key)) throw new AlreadyStoredError(`${key} is already stored`);
  keys.add(key);
  return "stored";
}

export function revoke(key) {
  if (!keys.delete(key)) throw new NotFoundError(`${key} is not stored`);
}

export async function upload() {
  throw new Error("The backup server is down");
}
