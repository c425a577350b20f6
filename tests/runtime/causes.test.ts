import { expect, test } from "vitest";
import { causeChain, findCause, rootCause } from "../../src/runtime/index.ts";
import { Child, ODD_VALUES, Other, Parent } from "./errors.ts";

const inner = new Child("inner", { cause: "text" });
const outer = new Error("outer", { cause: inner });

test("the chain starts at the error and may end in a non-error", () => {
  expect(causeChain(outer)).toEqual([outer, inner, "text"]);
  expect(rootCause(outer)).toBe("text");
});

test("findCause gives the first match, the error itself included", () => {
  expect(findCause(outer, Parent)).toBe(inner);
  expect(findCause(outer, Error)).toBe(outer);
  expect(findCause(outer, Other)).toBeUndefined();
});

test("a cycle is listed once", () => {
  const first = new Error("first");
  const second = new Error("second", { cause: first });
  first.cause = second;
  expect(causeChain(first).map((link) => link.message)).toEqual(["first", "second"]);
});

test("a long chain does not overflow the stack", () => {
  const chain = Array.from({ length: 100_000 }).reduce((cause) => ({ cause }), "root");
  expect(rootCause(chain)).toBe("root");
});

test.each(ODD_VALUES)("%s is its own root cause", (_name, value) => {
  expect(causeChain(value).length).toBe(1);
  expect(rootCause(value) === value).toBe(true);
});
