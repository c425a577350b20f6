import type { TestLibrary } from "../library.ts";

// https://jasmine.github.io/api/edge/async-matchers.html

export const JASMINE: TestLibrary = {
  assertsFailure: "toBeRejected*",
};
