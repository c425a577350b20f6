import type { TestLibrary } from "../library.ts";

// https://github.com/tape-testing/tape#methods

export const TAPE: TestLibrary = {
  runnerAssertion: `
    ok notOk true false assert pass is not equal* notEqual* strict* notStrict* same notSame deep*
    notDeep* loose* match* doesNotMatch error ifError throws* doesNotThrow
  `,
  countsAssertions: "*.plan",
  demandsNoError: "t.error t.ifError t.notOk",
};
