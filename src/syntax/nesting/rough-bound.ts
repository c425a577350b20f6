import { MAXIMUM_NESTING } from "../limits.ts";
import { ROLES } from "./keywords.ts";

const FIRST_LETTER = "a".charCodeAt(0);
const LAST_LETTER = "z".charCodeAt(0);

/** The most that each ASCII character can add to the nesting. */
const WEIGHTS = new Uint8Array(128);
for (const char of "!#%&*+-./:=>?@\\^`|~") WEIGHTS[char.charCodeAt(0)] = 1;
for (const char of "([{<") WEIGHTS[char.charCodeAt(0)] = 2;

const HASH_MASK = 0xffff;

function addLetter(hash: number, code: number): number {
  return (hash * 31 + code) & HASH_MASK;
}

/** 1 at the hash of each keyword. Another word with that hash only makes the bound higher. */
const KEYWORDS = new Uint8Array(HASH_MASK + 1);
for (const word of ROLES.keys()) {
  KEYWORDS[Array.from(word, (char) => char.charCodeAt(0)).reduce(addLetter, 0)] = 1;
}

/** Hardly any code this long has so few brackets and operators. */
const LONGEST_WORTH_COUNTING = 25_000;

/**
 * Whether the text would be within the limit even if all its brackets, operators and keywords
 * nested in each other, those in strings and comments too. That spares most files the scanner.
 */
export function cannotNestTooDeeply(text: string): boolean {
  if (text.length > LONGEST_WORTH_COUNTING) return false;
  let total = 0;
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= FIRST_LETTER && code <= LAST_LETTER) {
      hash = addLetter(hash, code);
    } else {
      total += (KEYWORDS[hash] ?? 0) + (code < 128 ? (WEIGHTS[code] ?? 0) : 0);
      hash = 0;
    }
  }
  // Less than, since the text may end in a keyword.
  return total < MAXIMUM_NESTING;
}
