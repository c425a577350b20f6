/** What opened a level. A `condition` is the `(` after `if` or a loop; `angle` is a `<` in TypeScript. */
export type Opener = "bracket" | "condition" | "angle" | "substitution" | "tag" | "element";

interface Level {
  readonly opener: Opener;
  /** Links such as `else if`, which a comma does not end. */
  statementLinks: number;
  /** Operators, calls and dots in the current expression. */
  links: number;
  /** The deepest closed level in the current expression. */
  inner: number;
  deepest: number;
}

function levelOf(opener: Opener): Level {
  return { opener, statementLinks: 0, links: 0, inner: 0, deepest: 0 };
}

/** Adds up brackets and the chains between them, as `a + b + c` nests too once it is a tree. */
export class Levels {
  readonly #outer: Level[] = [];
  #level = levelOf("bracket");

  get opener(): Opener {
    return this.#level.opener;
  }

  get open(): number {
    return this.#outer.length;
  }

  link(count = 1): void {
    this.#level.links += count;
  }

  linkStatement(): void {
    this.#level.statementLinks++;
  }

  enter(opener: Opener): void {
    this.#outer.push(this.#level);
    this.#level = levelOf(opener);
  }

  leave(): void {
    this.endExpression();
    const { deepest } = this.#level;
    this.#level = this.#outer.pop() ?? this.#level;
    // A bracket is a link too, so it counts twice: it takes more of the parser's stack.
    this.#level.inner = Math.max(this.#level.inner, deepest + 1);
  }

  /** A `<` that is still open at the end of a statement or bracket was a comparison. */
  leaveAngles(): void {
    while (this.opener === "angle") this.leave();
  }

  endExpression(): void {
    const level = this.#level;
    level.deepest = Math.max(level.deepest, level.statementLinks + level.links + level.inner);
    level.links = level.inner = 0;
  }

  endStatement(goesOn = false): void {
    this.leaveAngles();
    this.endExpression();
    if (!goesOn) this.#level.statementLinks = 0;
  }

  /** Closes whatever is open and gives the greatest depth. */
  finish(): number {
    while (this.open > 0) this.leave();
    this.endExpression();
    return this.#level.deepest;
  }
}
