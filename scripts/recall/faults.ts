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

/** The kinds of fault, each with the rules whose report would lead a reader to it. */
export const FITTING_RULES = {
  promise: [
    "catchwise/no-bypassed-catch",
    "catchwise/no-ignored-result",
    "no-async-promise-executor",
    "sonarjs/no-try-promise",
  ],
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

/** Model-labelled, and chosen without running any linter. */
export const FAULTS = commits as unknown as readonly Fault[];
