import type { TestLibrary } from "../library.ts";

// https://qunitjs.com/api/assert/

export const QUNIT: TestLibrary = {
  runner: "QUnit",
  countsAssertions: "assert.expect",
  runnerAssertion:
    "ok notOk true false equal* notEqual* strict* notStrict* deep* notDeep* throws* rejects",
};
