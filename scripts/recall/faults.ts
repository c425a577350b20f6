import commits from "./commits.json" with { type: "json" };

const DROPPED_ERROR = [
  "catchwise/no-swallowed-error",
  "catchwise/no-unmatched-error",
  "no-empty",
  "no-unsafe-finally",
  "no-unused-vars",
  "sonarjs/no-ignored-exceptions",
  "sonarjs/no-unthrown-error",
];

const LOOSE_PROMISE = [
  "catchwise/no-bypassed-catch",
  "catchwise/no-ignored-result",
  "no-async-promise-executor",
  "sonarjs/no-try-promise",
  "typescript-eslint/await-thenable",
  "typescript-eslint/no-floating-promises",
  "typescript-eslint/no-misused-promises",
  "typescript-eslint/return-await",
];

/** The kinds of fault, each with the rules whose report would lead a reader to it. */
export const FITTING_RULES = {
  /** A rejection goes past the handler that was meant for it. */
  promise: [...LOOSE_PROMISE, "catchwise/no-missing-await"],
  /** A promise is used as a value or never waited for, with no handler involved. */
  await: [...LOOSE_PROMISE, "catchwise/no-missing-await"],
  /** There was no handler at all. */
  unhandled: LOOSE_PROMISE,
  /** The handler itself fails or answers twice. */
  broken: ["catchwise/no-broken-handler"],
  swallowed: DROPPED_ERROR,
  unmatched: DROPPED_ERROR,
  cause: [...DROPPED_ERROR, "catchwise/no-lost-cause", "preserve-caught-error", "no-ex-assign"],
  details: ["catchwise/no-lost-details"],
  masked: ["catchwise/no-masked-error"],
  order: ["catchwise/no-shadowed-catch", "no-dupe-else-if", "sonarjs/no-identical-conditions"],
  test: [
    "catchwise/no-swallowed-assertion",
    "sonarjs/async-test-assertions",
    "sonarjs/no-incomplete-assertions",
    "sonarjs/test-check-exception",
  ],
  /** A real fault that no rule is meant for, such as a wrong decision in a handler. */
  other: [] as string[],
};

export type Kind = keyof typeof FITTING_RULES;

/** The first and the last line, from 1. */
export type Lines = readonly [number, number];

export interface Fault {
  /** `owner/name` on GitHub. */
  readonly repository: string;
  /** The commit that fixes the fault. */
  readonly commit: string;
  readonly file: string;
  /** The faulty `try`, handler or call, in the commit's parent. */
  readonly lines: Lines;
  readonly kind: Kind;
  readonly note: string;
}

/**
 * Model-labelled, and chosen without running any linter, from the repositories of batches 1 and 2
 * in scripts/ecosystem/pins.json. The candidates are the non-merge commits from 2019 up to the pin
 * that change one to five JS or TS files and whose subject matches, as whole words in any case:
 *
 *     catch(es|ing)? | (un)?caught | unhandled | rejections? | await(s|ed|ing)? |
 *     swallow(s|ed|ing)? | re-?throw(s|n|ing)? | error (handling|handler|logging) |
 *     (handle|log) (the )?errors? | crash(es|ing)? on errors?
 *
 * Of each repository's, in the order of their hashes, the first six are kept that fix a fault in
 * the handling of errors or promises, whether or not a static tool could find it.
 */
export const FAULTS = commits as unknown as readonly Fault[];
