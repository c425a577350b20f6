import { literal, NOT_STATIC, type Fields, type Static } from "./static-values.ts";

/** How a handler picks out a framework's value: by a class, a guard, or a call that rethrows it. */
export interface Escape {
  readonly by: "class" | "guard" | "call";
  readonly name: string;
  /** Absent for a global. */
  readonly module?: string;
  /** The package, and its first major version that exports the name. */
  readonly since?: readonly [string, number];
}

/** What is known of a thrown value. */
export interface KnownError extends Fields {
  /** The class or function that makes it, as written. */
  readonly name: string;
  readonly status: number | undefined;
  /** Its class and that one's ancestors, by name and, for a project's own, by identity. */
  readonly classNames: readonly string[];
  readonly classIds: readonly string[];
  /** Whether it has no other ancestors. */
  readonly isComplete: boolean;
  /** For a class that is no framework's: its name after `new`, and the file that has that `new`. */
  readonly ownClass?:
    | { readonly written: string; readonly path: string; readonly source?: string | undefined }
    | undefined;
  readonly framework?: string | undefined;
  /** The framework's guard that it passes. */
  readonly guard?: string | undefined;
  readonly escape?: Escape | undefined;
  /** Whether it is no failure, but the way to tell the framework what to do next. */
  readonly isControlFlow?: boolean;
  /** Whether the call that makes it also throws it. */
  readonly throwsItself?: boolean;
  /** Whether that call throws only on a condition, as an assertion does. */
  readonly mayReturn?: boolean;
  /** Whether an error that its maker is given decides the status. Given only text, it makes a 500. */
  readonly keepsStatus?: boolean;
  /** The package, and its first major version in which a `cause` decides the status. */
  readonly takesStatusOfCauseSince?: Escape["since"];
}

/** What sets one of a framework's values apart. */
export type Traits = Partial<Omit<KnownError, "fields">> & {
  readonly fields?: Record<string, Static>;
};

export function knownError(name: string, { fields = {}, ...traits }: Traits): KnownError {
  return {
    kind: "object",
    name,
    status: undefined,
    classNames: [],
    classIds: [],
    isComplete: true,
    isClosed: true,
    ...traits,
    fields: new Map(Object.entries(fields)),
  };
}

/** Whether a value is an error, or another object that is known by its class. */
export function isKnownError(value: Static): value is KnownError {
  return "classNames" in value;
}

/** The traits of a value that carries its status in these fields. */
export function statusFields(status: number | undefined, ...names: string[]): Traits {
  const value = status === undefined ? NOT_STATIC : literal(status);
  return { status, fields: Object.fromEntries(names.map((name) => [name, value])) };
}

export function guardedBy(name: string, module: string, since?: Escape["since"]): Traits {
  return { guard: name, escape: { by: "guard", name, module, ...(since && { since }) } };
}
