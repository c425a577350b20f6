import type { Definition } from "../../graph/definitions.ts";
import type { Fields, Static } from "./static-values.ts";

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
  /** The name after `new`, for a class that is no framework's. */
  readonly ownClass?: Definition | undefined;
  readonly framework?: string | undefined;
  /** The framework's guard that it passes. */
  readonly guard?: string | undefined;
  readonly escape?: Escape | undefined;
  /** Whether it is no failure, but the way to tell the framework what to do next. */
  readonly isControlFlow?: boolean;
  /** Whether the call that makes it also throws it. */
  readonly throwsItself?: boolean;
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
