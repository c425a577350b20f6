import type { Node } from "../../syntax/ast.ts";

export type Form =
  /** The caught value itself. */
  | "whole"
  /** Its message, or the value as a string. */
  | "text"
  /** What `JSON.stringify` or a spread leaves of it: neither message nor stack. */
  | "enumerable"
  /** Another property, such as its code. */
  | "field"
  /** Its stack, or whatever code out of sight makes of it. */
  | "derived";

/** Something of the caught error that a value holds. A value with no shares holds nothing of it. */
export interface Share {
  readonly form: Form;
  /** The keys under which it lies: `["cause"]` in `{ cause: error }`. */
  readonly path: readonly string[];
  /** Where the error was last read by name. */
  readonly read: Node;
}

/** The key of a list's elements, and a key that is computed. */
export const ANY_KEY = "*";

/** Values that are built from each other multiply their shares. */
const MAX_SHARES = 32;

export function errorAt(read: Node): Share {
  return { form: "whole", path: [], read };
}

export function bounded(shares: readonly Share[]): readonly Share[] {
  const [first] = shares;
  return first && shares.length > MAX_SHARES ? [{ ...first, form: "derived", path: [] }] : shares;
}

export function isBareError({ form, path }: Share): boolean {
  return form === "whole" && path.length === 0;
}

/** Whether more than text is left. */
export function keepsIdentity({ form }: Share): boolean {
  return form !== "text" && form !== "enumerable";
}

export function mayGiveMessage({ form }: Share): boolean {
  return form !== "field" && form !== "enumerable";
}

/** The shares of an object that holds a value under these keys. */
export function under(keys: readonly string[], shares: readonly Share[]): Share[] {
  return shares.map((share) => ({ ...share, path: [...keys, ...share.path] }));
}

function formOfProperty(form: Form, key: string): Form {
  if (key === "message") return "text";
  if (form !== "whole") return form;
  return key === "stack" || key === ANY_KEY ? "derived" : "field";
}

/** The shares of one property of a value. */
export function atKey(key: string, shares: readonly Share[]): Share[] {
  return shares.flatMap((share) => {
    const [first, ...path] = share.path;
    if (first === undefined) return [{ ...share, form: formOfProperty(share.form, key) }];
    const mayMatch = key === ANY_KEY || (first === ANY_KEY && key !== "length" && key !== "size");
    return first === key || mayMatch ? [{ ...share, path }] : [];
  });
}

/** The shares of a value that is made of another, in which the error itself takes a new form. */
export function turnedInto(form: Form, shares: readonly Share[]): Share[] {
  return shares.map((share) => ({
    ...share,
    form: share.form === "whole" ? form : share.form,
    path: [],
  }));
}

/** The shares of an object into which a value is spread. */
export function spread(shares: readonly Share[]): Share[] {
  return shares.map((share) => (isBareError(share) ? { ...share, form: "enumerable" } : share));
}
