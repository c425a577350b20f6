/**
 * What an expression names, as far as one file can tell. Values hold no syntax nodes, so the
 * summary of a file is small and outlives its tree.
 */
export type Value =
  | Entity
  /** The empty specifier is the file itself. */
  | { readonly kind: "module"; readonly from: string; readonly specifier: string }
  | { readonly kind: "member"; readonly owner: Value; readonly name: string }
  /** May differ from one moment to the next, like a reassigned variable. */
  | { readonly kind: "unknown" };

export interface Place {
  readonly path: string;
  readonly type: string;
  readonly range: readonly [number, number];
}

/** One thing with an identity. An `opaque` one is constant, but nothing more is known of it. */
export interface Entity {
  readonly kind: "class" | "function" | "object" | "global" | "opaque";
  /** Equal for the same thing under any name. A global's is its name. */
  readonly id: string;
  readonly members: Map<string, Value>;
  /** Where a name that `members` lacks is looked for, in this order. */
  readonly spreads: Value[];
  /** Where its syntax stands, for those who need more than a summary. */
  place?: Place;
  /** Set where this only holds what one file adds to an import: `Imported.Sub = …`. */
  original?: Value;
  /** What a class extends. */
  parent?: Value;
  /** It defines `Symbol.hasInstance`, or its prototype chain is rewired. */
  isIrregular?: boolean;
  /** Some of a function's overloads give a promise, and some do not. */
  isAmbiguous?: boolean;
  /** A function that is declared to return `never`. */
  neverReturns?: boolean;
  /** A function or class with one signature and no type parameters. */
  isPlain?: boolean;
  /** A member that its owner, which is wholly in sight, does not have. */
  isAbsent?: boolean;
  /** It comes from a module whose code is out of sight. */
  isExternal?: boolean;
  /** It is all that a CommonJS module exports, and so its default export too. */
  isOwnDefault?: boolean;
}

export const UNKNOWN: Value = { kind: "unknown" };

export function entity(kind: Entity["kind"], id: string, spreads: Value[] = []): Entity {
  return { kind, id, members: new Map(), spreads };
}

export function isEntity(value: Value): value is Entity {
  return "id" in value;
}

export function memberOf(owner: Value, ...names: readonly string[]): Value {
  return names.reduce<Value>((value, name) => ({ kind: "member", owner: value, name }), owner);
}

/** Adds a member. One that is set twice is unknown. */
export function setMember(owner: Entity, name: string, value: Value): void {
  const earlier = owner.members.get(name);
  owner.members.set(name, earlier && earlier !== value ? UNKNOWN : value);
}

/** The value itself if members can be set on it, or else a stand-in for it on which they can. */
export function extensible(value: Value, id: string): Entity {
  return isEntity(value) ? value : { ...entity("opaque", id, [value]), original: value };
}
