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
