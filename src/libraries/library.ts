import type { Traits } from "./known-error.ts";
import type { Names } from "./name-patterns.ts";
import type { Static } from "./static-values.ts";

/** Something that outside code offers, by the way in which it is reached. */
export interface External {
  /** The imported module without `node:`, or the empty text for a global. */
  readonly module: string;
  /** As in `create().get`, where `()` stands for the result of a call or of `new`. */
  readonly name: string;
}

/** When a function runs its callbacks, and so how their failures come out of it. */
export type CallbackUse =
  /** It throws what they throw, and hands back their promises. */
  | "returned"
  /** It throws what they throw, and drops their promises. */
  | "dropped"
  /** Its own promise rejects with whatever they throw or reject with. */
  | "awaited"
  /** Its own promise rejects with what they throw, and it drops theirs. */
  | "executed";

/** What calling a function does. One that says nothing of failing cannot fail. */
export interface CallFacts {
  readonly givesPromise?: true;
  /** It can reject if it gives a promise, and else throw. */
  readonly canFail?: true;
  /** The built-in class of all its errors, where they have one. */
  readonly errorClass?: string;
  readonly callbacks?: CallbackUse;
  /** Its first argument is no callback, as in `text.replace(pattern, callback)`. */
  readonly takesDataFirst?: true;
  /** It has an older form with a callback as its last argument, which gives no promise. */
  readonly takesCallback?: true;
  /** Its work starts only when it is awaited, or when its `then` is called. */
  readonly isLazy?: true;
  /** It gives back its receiver, changed, so its result may be dropped: `query.limit(10)`. */
  readonly changesReceiver?: true;
  /** What a message calls it, as in "a Prisma query". */
  readonly description?: string;
}

/** What one library or platform does. To support another, add a file with one to `index.ts`. */
export interface Library {
  readonly name: string;
  /** The modules that it is imported from. The empty one stands for globals. */
  readonly modules: RegExp;
  /** The first pattern to match a function's `External` name counts. */
  readonly calls?: readonly (readonly [name: RegExp, facts: CallFacts])[];
  /** The name of what awaiting a value gives, where that has other methods than the value. */
  readonly resolvesTo?: readonly (readonly [value: RegExp, name: string])[];
  /** Its facts pass to the types that extend its own, and its declarations answer what they leave out. */
  readonly isPartial?: true;
  /** The error or response that one of its exports makes of these arguments. */
  readonly traitsOf?: (name: string, values: readonly Static[], module: string) => Traits | false;
  /** The guards that no value passes but the one that names them. */
  readonly exclusiveGuards?: readonly string[];
  /** The function that throws one of its own errors again, and ignores any other. */
  readonly rethrower?: string;
  /** It routes requests, and some of its helpers work by throwing. */
  readonly isRouter?: true;
  /** It answers a request that fails with a plain `Error` with a 500. */
  readonly servesHttp?: true;
}

/** A logger. Its exports are named with their module, as in `winston.createLogger`. */
export interface LoggingLibrary {
  readonly name: "pino" | "winston";
  readonly modules: RegExp;
  /** The functions that make a logger of its options. */
  readonly factories: Names;
}

/**
 * A test runner or a library of assertions, as lists for `named`. Many are used through globals,
 * with no import, so the names of all of them count in every file.
 */
export interface TestLibrary {
  /** An object whose `test` method declares a test. */
  readonly runner?: string;
  /** A module that is used as Node's `assert` is. */
  readonly assertModule?: string;
  /** The module of a runner that fails a test with no assertion. */
  readonly needsAssertion?: string;
  /** An assertion on the object that a test is given. It tells the runner, so no catch stops it. */
  readonly runnerAssertion?: string;
  /** A member of `expect` whose assertions tell the runner, and do not throw. */
  readonly soft?: string;
  /** A dependency that shows which runner a project uses. */
  readonly runnerPackage?: string;
  /** A package whose `expect` and `fail` tell the runner, and do not throw. */
  readonly recordsFailures?: string;
  /** A package whose `expect` has Jest's `rejects` and `hasAssertions`. */
  readonly hasJestExpect?: string;

  // One name in an assertion
  readonly assertsFailure?: string;
  readonly assertsText?: string;
  readonly assertsClass?: string;

  // Whole dotted names, as in `expect.not.toBeNull`
  readonly countsAssertions?: string;
  readonly demandsEqual?: string;
  readonly demandsTrue?: string;
  readonly demandsFalse?: string;
  readonly demandsNoError?: string;
  readonly holdsForAnyError?: string;
}

export const CAN_REJECT: CallFacts = { givesPromise: true, canFail: true };
export const CANNOT_FAIL: CallFacts = {};
