/** What a keyword means for nesting. Any other word is an operand. */
export type Role =
  /** Nests what follows: `typeof typeof a`. */
  | "prefix"
  /** Nests, and never starts a statement: `a as B as C`. */
  | "infix"
  /** Nests the statement after its condition. */
  | "control"
  /** Nests the statement that follows at once. */
  | "body"
  /** Starts a statement or clause, and an expression may follow. */
  | "start";

const WORDS: Record<Role, string> = {
  prefix: "await class delete function infer keyof new readonly typeof unique void yield",
  infix: "as extends implements in instanceof is of satisfies",
  control: "for if while with",
  body: "do else",
  start: "case default return throw",
};

export const ROLES: ReadonlyMap<string, Role> = new Map(
  Object.entries(WORDS).flatMap(([role, words]) =>
    words.split(" ").map((word) => [word, role as Role]),
  ),
);

/** Words that carry on the statement before them, even after its `;` or `}`. */
export const CONTINUATIONS: ReadonlySet<string> = new Set(["catch", "else", "finally", "while"]);

/** For each first letter, a bit for each length that a keyword has. */
const LENGTHS = new Uint16Array(128);
for (const word of [...ROLES.keys(), ...CONTINUATIONS, "type"]) {
  const first = word.charCodeAt(0);
  LENGTHS[first] = (LENGTHS[first] ?? 0) | (1 << word.length);
}

export function mayBeKeyword(first: number, length: number): boolean {
  return first < 128 && length < 16 && ((LENGTHS[first] ?? 0) & (1 << length)) !== 0;
}
