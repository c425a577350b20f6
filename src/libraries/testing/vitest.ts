import type { TestLibrary } from "../library.ts";

// https://vitest.dev/api/expect.html#soft

/** What it adds to `JEST`. */
export const VITEST: TestLibrary = {
  soft: "soft",
};
