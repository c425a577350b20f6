import type { TestLibrary } from "../library.ts";

// https://github.com/tapjs/tapjs/blob/main/src/asserts/src/index.ts

export const TAP: TestLibrary = {
  runner: "tap",
  runnerAssertion:
    "ok notOk pass not equal* strict* same notSame has match* type error throws* doesNotThrow rejects",
  countsAssertions: "*.plan",
  demandsNoError: "t.error t.notOk",
};
