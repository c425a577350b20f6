import type { TestLibrary } from "../library.ts";

// https://nodejs.org/api/assert.html

/** power-assert and uvu stand in for it. */
export const NODE_ASSERT: TestLibrary = {
  assertModule: "assert assert/strict node:assert node:assert/strict power-assert uvu/assert",
  assertsFailure: "throws rejects",
  demandsEqual: "assert.equal assert.strictEqual assert.deepEqual assert.deepStrictEqual",
  demandsTrue: "assert assert.ok",
  holdsForAnyError: "assert assert.ok",
  demandsNoError: "assert.ifError",
};
