import type { Library } from "../library.ts";
import { asStatus, isAbsent, type Static } from "../static-values.ts";

/** Functions that code reaches with no import: on an object that it is handed, or as globals. */
export interface Unimported {
  /** The callee as written. Its first group is the name that `traitsOf` is given. */
  readonly written: RegExp;
  /** For a name that is common elsewhere, the packages of which the project must depend on one. */
  readonly dependencies?: readonly string[];
  /** For an auto-import, the modules that also offer it. The empty one stands for globals. */
  readonly from?: RegExp;
}

/**
 * A web framework, or a library that makes its errors. For a member of what one of its functions
 * gives, `traitsOf` gets the whole name, as in `().signIn`. For a class that one of them makes, it
 * gets a name that ends in `()`, and the arguments with which the class was made.
 */
export interface Framework extends Library {
  readonly unimported?: readonly Unimported[];
}

/** The status in the first of these values that is given. Without any, it is 500. */
export function statusOr500(...values: readonly (Static | undefined)[]): number | undefined {
  const given = values.find((value) => value && !isAbsent(value));
  return given ? asStatus(given) : 500;
}
