import type { TestLibrary } from "../library.ts";

// https://jasmine.github.io/api/edge/global.html and async-matchers.html

const PACKAGES = "jasmine jasmine-core jasmine-node jasmine-browser-runner karma-jasmine";

export const JASMINE: TestLibrary = {
  runnerPackage: PACKAGES,
  recordsFailures: PACKAGES,
  assertsFailure: "toBeRejected*",
};
