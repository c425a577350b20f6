import { anyOf, named, prefixed } from "../name-patterns.ts";

// The guesses from a name that tell what is a test, and what an assertion.

/** A function that declares one test. */
export const TEST_FUNCTION = named("it fit xit test xtest specify");

/** What a test calls the object that its runner gives it. */
export const TEST_CONTEXT = named("t");

/** A method of `test` that declares no test: `test.beforeEach`, `test.describe`. */
export const NOT_A_TEST = named("before* after* describe* step* use* extend*");

/** A function that runs code before or after tests. */
export const TEST_HOOK = named(`
  before after beforeEach afterEach beforeAll afterAll teardown onTestFinished onTestFailed
  suiteSetup suiteTeardown
`);

/** A function that declares a group of tests. */
export const TEST_GROUP = named("describe fdescribe xdescribe suite");

/** A file of tests. */
export const TEST_FILE = named(
  "*.test.* *.spec.* *.cy.* *.e2e.* *-spec.* *_test.* *Tests.* test.*",
);

/** A folder of tests and their helpers. */
export const TEST_FOLDER = named("test tests __tests__ __mocks__ spec e2e cypress playwright");

/** A folder of sample code, if it lies among tests. */
export const FIXTURE_FOLDER = named("fixtures __fixtures__");

/** An object whose `fail` tells the runner, and does not throw. */
export const RUNNER_OBJECT = named("t done test");

/** A parameter that ends a test when it is called. */
export const ENDS_TEST = named("done resolve cb callback");

/** The first name of an assertion. */
export const ASSERTION = anyOf(named("expect assert should"), prefixed("assert"));

/** The last name of an assertion that fails whenever it runs. */
export const FAILING_ASSERTION = named("fail unreachable");
