import nodeAssert from "node:assert";
import { chai, describe, expect, it } from "vitest";
import type { TestLibrary } from "../../src/libraries/library.ts";
import { CHAI } from "../../src/libraries/testing/chai.ts";
import { JEST } from "../../src/libraries/testing/jest.ts";
import { NODE_ASSERT } from "../../src/libraries/testing/node-assert.ts";

/** Whether an assertion passes, given its dotted name. Chai has some that are read, not called. */
function passes(roots: object, name: string, actual: unknown, ...expected: unknown[]): boolean {
  const [first, ...members] = name.split(".");
  const root = (roots as any)[first!];
  let owner;
  let value = first === "expect" ? root(actual) : root;
  try {
    for (const member of members) [owner, value] = [value, value[member]];
    if (typeof value === "function")
      value.apply(owner, first === "expect" ? expected : [actual, ...expected]);
    return true;
  } catch (error) {
    if (!/AssertionError/.test((error as Error).name)) throw error;
    return false;
  }
}

describe.for<[string, TestLibrary, object]>([
  ["node:assert", NODE_ASSERT, { assert: nodeAssert }],
  ["Jest's matchers, as Vitest has them", JEST, { expect }],
  ["Chai", CHAI, { expect: chai.expect, assert: chai.assert, should: chai.should() }],
])("%s", ([, library, roots]) => {
  const listed = (fact: keyof TestLibrary) => library[fact]?.trim().split(/\s+/) ?? [];

  it.for(listed("holdsForAnyError"))("any error passes %s", (name) => {
    // Chai counts enumerable keys, which the `AssertionError` of a failed test has.
    const error = new nodeAssert.AssertionError({ message: "failed" });
    expect(passes(roots, name, error)).toBe(true);
  });

  it.for(listed("demandsNoError"))("an error fails %s", (name) => {
    expect(passes(roots, name, new Error("failed"))).toBe(false);
  });

  it.for(listed("demandsTrue"))("only true passes %s", (name) => {
    expect([true, false].map((value) => passes(roots, name, value))).toEqual([true, false]);
  });

  it.for(listed("demandsFalse"))("only false passes %s", (name) => {
    expect([true, false].map((value) => passes(roots, name, value))).toEqual([false, true]);
  });

  it.for(listed("demandsEqual"))("only an equal value passes %s", (name) => {
    expect([1, 2].map((value) => passes(roots, name, value, 1))).toEqual([true, false]);
  });
});
