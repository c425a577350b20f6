import type { Static } from "../libraries/static-values.ts";
import type { Term } from "../project/summary/model.ts";
import type { SourceFile } from "../syntax/source-file.ts";

/** The arguments of one call of the function or handler with the id `owner`. */
export interface Frame {
  readonly owner: string;
  readonly given: readonly Term[];
}

/** The calls that have led to a term, the innermost first. A frame's arguments are read in those after it. */
export type Frames = readonly Frame[];

/** One way in which an expression or a function can end. */
export interface Outcome {
  readonly isThrown: boolean;
  readonly value: Static;
}

export function yielding(value: Static): Outcome[] {
  return [{ isThrown: false, value }];
}

/** What the parts of the evaluator may ask of each other. */
export interface Evaluation {
  readonly file: SourceFile;
  /** The value of a term. Calls inside it are not entered. */
  valueOf(term: Term, frames: Frames): Static;
  /** Whether a condition holds; `undefined` if that cannot be told. */
  holds(test: Term, frames: Frames): boolean | undefined;
  /** The ways in which an expression can end. `isDeep` says whether its calls are entered. */
  outcomesOf(term: Term, frames: Frames, isDeep?: boolean): Outcome[];
  /** Takes one step of the work that is allowed, and says whether there was one left. */
  mayGoOn(): boolean;
}
