import type { External } from "../../libraries/library.ts";
import type { Static } from "../../libraries/static-values.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/**
 * What an expression names, as far as one file can tell. Values hold no syntax nodes, so the
 * summary of a file is small and outlives its tree.
 */
export type Value =
  | Entity
  /** The empty specifier is the file itself. */
  | { readonly kind: "module"; readonly from: string; readonly specifier: string }
  | { readonly kind: "member"; readonly owner: Value; readonly name: string }
  /** May differ from one moment to the next, like a reassigned variable. `holder` may know its type. */
  | { readonly kind: "unknown"; readonly holder?: Entity };

export interface Place {
  readonly path: string;
  readonly type: string;
  readonly range: readonly [number, number];
  /** Gives the file's tree, which may be parsed again for that. */
  readonly open: () => SourceFile | undefined;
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
  /** A function or class with one signature and no type parameters. */
  isPlain?: boolean;
  /** A member that its owner, which is wholly in sight, does not have. */
  isAbsent?: boolean;
  /** Set on a global, and on what comes from a module whose code is not read. */
  external?: External;
  /** It comes from a package, or from a module that cannot be read. */
  isExternal?: boolean;
  /** The type `Promise<T>`, whose `details` declare the `T`. */
  isPromise?: boolean;
  /** What has been worked out from its syntax, by the function that did so. */
  readings?: Map<unknown, unknown>;
  /** Details that are known from the start. Read them with `detailsOf`. */
  details?: Details;
  /** It is all that a CommonJS module exports, and so its default export too. */
  isOwnDefault?: boolean;
}

/** An expression, reduced to what tells which error it makes or which way it decides. */
export type Term =
  | { readonly kind: "static"; readonly value: Static }
  | Parameter
  | Name
  | Call
  | { readonly kind: "field"; readonly owner: Term; readonly name: string }
  /** A part without a name is spread. `base` is an object to which the parts are assigned. */
  | { readonly kind: "object"; readonly base?: Term; readonly parts: readonly Part[] }
  /** JavaScript's operators, with `?:`, `[]` for a list, and `throw`. */
  | { readonly kind: "operation"; readonly operator: string; readonly operands: readonly Term[] };

export type Part = readonly [name: string | undefined, value: Term];

/** `owner` is the id of a function or of a handler, whose error is its one parameter. */
export interface Parameter {
  readonly kind: "parameter";
  readonly owner: string;
  readonly index: number;
  readonly isCaught?: boolean;
  readonly written?: string;
}

export interface Name {
  readonly kind: "name";
  readonly value: Value;
  /** Dotted, and without layout. */
  readonly written: string;
  /** The value of a constant of the same file. */
  readonly held?: Term | undefined;
}

export interface Call {
  readonly kind: "call";
  readonly callee: Name;
  readonly arguments: readonly Term[];
  readonly isNew: boolean;
  /** The file that holds it, and the module from which that takes the class after `new`. */
  readonly path: string;
  readonly source?: string | undefined;
}

/** The statements that decide how a function or handler ends. */
export type Step =
  | { readonly kind: "return" | "throw" | "call"; readonly term: Term }
  | {
      readonly kind: "if";
      readonly test: Term;
      readonly whenTrue: readonly Step[];
      readonly whenFalse: readonly Step[];
    };

/** A handler lets through the errors for which its steps end by throwing `error`. */
export interface HandlerSummary {
  readonly error: Parameter;
  /** It sets the error's status or code, so what it lets through is no longer the same. */
  readonly changesError?: boolean;
  readonly steps: readonly Step[];
}

/** How a failure gets from one place to the top of a function or block. */
export interface Passage {
  /** Whether it arrives as the rejection of a promise. */
  readonly isRejection: boolean;
  readonly isAwaited: boolean;
  /** Each of them must let it through. */
  readonly handlers: readonly HandlerSummary[];
}

/** Where a throw goes, and where a rejection. Without a passage, it is lost on the way. */
export interface Passages {
  readonly thrown?: Passage | undefined;
  readonly rejected?: Passage | undefined;
}

/** A place where a failure may start: a `throw`, a call, or the `await` of some other value. */
export interface ThrowPoint extends Passages {
  /** Set on an `await` that is no sign of a failure. */
  readonly isWeak?: boolean;
  /** Whether it stands in one arm of an `if` or the like, or in a `catch`. */
  readonly isInBranch?: boolean;
  readonly kind: "throw" | "call" | "await";
  readonly term: Term;
  readonly line: number;
  /** For `multiCatch` and its like, the clauses that guard the block. */
  readonly clauses?: HandlerSummary | undefined;
}

export interface FunctionSummary {
  readonly isAsync: boolean;
  readonly isGeneric: boolean;
  readonly returnType: Value | undefined;
  /** It is declared to return `never`, or every path throws. */
  readonly neverReturns: boolean;
  /** It is declared with `asserts`. */
  readonly asserts: boolean;
  /** False for a declaration, and for a function of an installed package. */
  readonly hasBody: boolean;
}

/** What `new` makes of a class. Terms read the parameters of the constructor with the id `owner`. */
export interface ClassSummary {
  readonly name: string | undefined;
  readonly parent: Name | undefined;
  readonly owner: string;
  /** Absent where the class has no constructor, and passes on its own. */
  readonly superArguments: readonly Term[] | undefined;
  readonly fields: readonly Part[];
  /** Whether it may have other fields too. */
  readonly isOpen: boolean;
}

/** What is known of an entity beyond its members. */
export interface Details {
  readonly function?: FunctionSummary;
  readonly class?: ClassSummary;
  readonly term?: Term;
  /** Its type, or the one value that it is ever given. */
  readonly declared?: Value | undefined;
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
  if (isEntity(value)) return value;
  const standIn = entity("opaque", id, [value]);
  standIn.original = value;
  return standIn;
}

/** Types are exported beside values, under names that no value can have. */
export function typeKey(name: string): string {
  return `type ${name}`;
}
