import type { TestLibrary } from "../library.ts";

// https://github.com/avajs/ava/blob/main/docs/03-assertions.md

export const AVA: TestLibrary = {
  runnerPackage: "ava @ava/*",
  needsAssertion: "ava @ava/*",
  runnerAssertion: `
    true false truthy falsy assert pass is not deep* notDeep* like regex notRegex throws* notThrows*
    snapshot
  `,
  countsAssertions: "*.plan",
  assertsFailure: "throws throwsAsync",
  demandsNoError: "t.falsy",
};
