import { MAXIMUM_NESTING } from "../limits.ts";
import { ROLES } from "./keywords.ts";

const CODE_UNITS = 0x10000;

/** All bits for a small letter, and none for any other character. */
const IN_WORD = new Int8Array(CODE_UNITS).fill(-1, "a".charCodeAt(0), "z".charCodeAt(0) + 1);

/** The most that each character can add to the nesting. */
const WEIGHTS = new Uint8Array(CODE_UNITS);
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
  // No character adds more than two.
  if (text.length * 2 < MAXIMUM_NESTING) return true;
  let total = 0;
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    // Without branches, which would be mispredicted at every word.
    const code = text.charCodeAt(at);
    const inWord = IN_WORD[code] ?? 0;
    total += ((KEYWORDS[hash] ?? 0) & ~inWord) + (WEIGHTS[code] ?? 0);
    hash = addLetter(hash, code) & inWord;
  }
  // Less than, since the text may end in a keyword.
  return total < MAXIMUM_NESTING;
}
