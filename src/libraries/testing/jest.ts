import type { TestLibrary } from "../library.ts";

// https://jestjs.io/docs/expect

/** Vitest and Playwright have the same matchers. */
export const JEST: TestLibrary = {
  runnerPackage: "jest",
  hasJestExpect: "jest @jest/globals",
  countsAssertions:
    "expect.assertions expect.hasAssertions *.expect.assertions *.expect.hasAssertions",
  assertsFailure: "toThrow* rejects",
  assertsText: "toContain toMatch",
  assertsClass: "toBeInstanceOf",
  demandsEqual: "expect.toBe expect.toEqual",
  demandsTrue: "expect.toBeTruthy",
  demandsFalse: "expect.toBeFalsy",
  holdsForAnyError: `
    expect.toBeDefined expect.toBeTruthy expect.not.toBeNull expect.not.toBeUndefined
    expect.not.toBeFalsy
  `,
  demandsNoError: "expect.toBeNull expect.toBeUndefined expect.toBeFalsy expect.not.toBeDefined",
};
