import type { TestLibrary } from "../library.ts";

// docs/library.md

export const CATCHWISE_TESTING: TestLibrary = {
  assertsFailure: "assertFails*",
};
