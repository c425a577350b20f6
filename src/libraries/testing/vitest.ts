import type { TestLibrary } from "../library.ts";

// https://vitest.dev/api/expect.html#soft

/** What it adds to `JEST`. */
export const VITEST: TestLibrary = {
  runnerPackage: "vitest",
  hasJestExpect: "vitest",
  soft: "soft",
};
