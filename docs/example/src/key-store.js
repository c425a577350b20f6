import { AlreadyStoredError, NotDigitsError, TooLongError, TooShortError } from "./errors.js";

/** Holds keys of four to eight digits, each once. */
export class KeyStore {
  #keys = new Set();

  add(key) {
    if (key.length < 4) throw new TooShortError(`${key} is too short`);
    if (key.length > 8) throw new TooLongError(`${key} is too long`);
    if (!/^\d+$/.test(key)) throw new NotDigitsError(`${key} is not all digits`);
    if (this.#keys.has(key)) throw new AlreadyStoredError(`${key} is already stored`);
    this.#keys.add(key);
    return "stored";
  }

  async addRemotely(key) {
    return this.add(key);
  }
}
