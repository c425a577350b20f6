import { runInNewContext } from "node:vm";
import { describe, expect, test, vi } from "vitest";
import {
  exactly,
  findCause,
  matchError,
  multiCatch,
  on,
  otherwise,
  runCatching,
  runCatchingAsync,
  where,
  withCode,
} from "../../src/runtime/index.ts";
import { assertIs } from "../../src/runtime/testing.ts";
import { Child, ODD_VALUES, Other, Parent, raise, thrownBy } from "./errors.ts";

const selects = (matcher, error) =>
  matchError(
    error,
    on(matcher, () => true),
    otherwise(() => false),
  );

describe("a class", () => {
  test("matches its instances and those of its subclasses", () => {
    expect([new Parent(), new Child(), new Other()].map((error) => selects(Parent, error))).toEqual(
      [true, true, false],
    );
  });

  test("can be bound, old-style or from another realm", () => {
    function OldStyle() {}
    const [Foreign, BoundForeign] = runInNewContext("[RangeError, RangeError.bind(null)]");
    expect(selects(Parent.bind(null), new Child())).toBe(true);
    expect(selects(Parent.bind(null), "text")).toBe(false);
    expect(selects(OldStyle, new OldStyle())).toBe(true);
    expect(selects(OldStyle, new Other())).toBe(false);
    expect(selects(Foreign, new Foreign())).toBe(true);
    expect(selects(BoundForeign, new Foreign())).toBe(true);
  });

  test.each([
    ["a class", class {}],
    ["an object", {}],
    ["an arrow function", () => {}],
  ])("asks Symbol.hasInstance of %s, once", (_name, matcher) => {
    const hasInstance = vi.fn((value) => value === "text");
    Object.defineProperty(matcher, Symbol.hasInstance, { value: hasInstance });
    expect(selects(matcher, "text")).toBe(true);
    expect(hasInstance.mock.calls).toEqual([["text"]]);
  });
});

test("a list may nest and mix, and stops at its first match", () => {
  const unreached = vi.fn();
  expect(selects([Other, [where(() => false), Parent], where(unreached)], new Child())).toBe(true);
  expect(unreached).not.toHaveBeenCalled();
  expect(selects([], new Child())).toBe(false);
});

test("where asks its predicate only after the matcher, and takes any truthy answer", () => {
  const predicate = vi.fn((error) => error.message);
  const matcher = where([Parent, RangeError], predicate);
  expect(selects(matcher, new Other("text"))).toBe(false);
  expect(predicate).not.toHaveBeenCalled();
  expect(selects(matcher, new Child("text"))).toBe(true);
  expect(selects(matcher, new Child(""))).toBe(false);
});

describe("where with fields", () => {
  const coded = (fields, Class = Child) => Object.assign(new Class("text"), fields);

  test("needs the matcher and every field, compared strictly", () => {
    const matcher = where(Parent, { code: "L40", status: 503 });
    expect(selects(matcher, coded({ code: "L40", status: 503, more: 1 }))).toBe(true);
    expect(selects(matcher, coded({ code: "L40", status: "503" }))).toBe(false);
    expect(selects(matcher, coded({ code: "L40" }))).toBe(false);
    expect(selects(matcher, coded({ code: "L40", status: 503 }, Other))).toBe(false);
    expect(selects(where(Parent, { code: NaN }), coded({ code: NaN }))).toBe(false);
    expect(selects(where(Parent, { data: {} }), coded({ data: {} }))).toBe(false);
    expect(selects(where(Parent, { code: undefined }), coded({}))).toBe(true);
  });

  test("reads inherited fields and symbols, in order, up to the first that differs", () => {
    const tag = Symbol();
    const unreached = vi.fn();
    const error = Object.defineProperty(coded({ [tag]: 1 }), "later", { get: unreached });
    expect(selects(where(Parent, { constructor: Child, [tag]: 1 }), error)).toBe(true);
    expect(selects(where(Parent, { [tag]: 2 }), error)).toBe(false);
    expect(selects(where(Parent, { message: "other", later: 1 }), error)).toBe(false);
    expect(unreached).not.toHaveBeenCalled();
  });

  test("takes fields from another realm, and any thrown value", () => {
    const matcher = where(
      where(() => true),
      runInNewContext("({ length: 4 })"),
    );
    expect(["text", null, undefined].map((value) => selects(matcher, value))).toEqual([
      true,
      false,
      false,
    ]);
    expect(matcher.name).toBe("where(where(predicate), { length: 4 })");
  });
});

test("a function that maps may pass its index or key as well", () => {
  const error = new Parent();
  const classes = { Parent };
  expect(selects([Other, Parent].map(exactly), error)).toBe(true);
  expect(selects(Array.from([Other, Parent], exactly), error)).toBe(true);
  expect(selects(exactly(Parent, "Parent", classes), error)).toBe(true);
  expect([Other, Parent].map(findCause.bind(null, error))).toEqual([undefined, error]);
  expect([error, error].map(assertIs.bind(null, Parent))).toEqual([error, error]);
  expect(matchError(error, [String, () => 2].map(on.bind(null, Parent))[1])).toBe(2);
});

test.each([
  [
    "on",
    (error) =>
      matchError(
        error,
        on(Parent, () => false, vi.fn()),
      ),
  ],
  [
    "on, with a class that is no Error",
    (error) =>
      matchError(
        error,
        on(Parent, function Old() {}, vi.fn()),
      ),
  ],
  ["onException", (error) => runCatching(raise(error)).onException(Parent, () => false, vi.fn())],
  [
    "async onException",
    (error) => runCatchingAsync(raise(error)).onException(Parent, () => false, vi.fn()),
  ],
  ["findCause", (error) => findCause(error, Other, Parent)],
])("%s refuses an argument too many, and keeps the error", async (_name, call) => {
  const pending = new Parent();
  await expect(async () => call(pending)).rejects.toMatchObject({
    name: "TypeError",
    cause: pending,
  });
});

test.each([
  ["a second class", [Other, Parent, new Parent()]],
  ["a class after the value", [Parent, new Parent(), Other]],
  ["a pattern", [Parent, new Parent(), /text/]],
  ["a predicate", [Parent, new Parent(), (error) => error.code]],
  ["a fourth argument", [Parent, new Parent(), "message", Other]],
])("assertIs refuses %s", (_name, parts) => {
  expect(() => assertIs(...parts)).toThrow(/Expected one matcher and one value/);
});

test("exactly leaves subclasses and primitives out", () => {
  expect(selects(exactly(Parent), new Parent())).toBe(true);
  expect(selects(exactly(Parent), new Child())).toBe(false);
  expect(selects(exactly(String), "text")).toBe(false);
});

test("withCode compares strictly, on any object", () => {
  const matcher = withCode("ENOENT", 11000);
  expect(selects(matcher, Object.assign(new Error(), { code: "ENOENT" }))).toBe(true);
  expect(selects(matcher, { code: 11000 })).toBe(true);
  expect(selects(matcher, { code: "11000" })).toBe(false);
});

test.each(ODD_VALUES)("no matcher trips over %s", (_name, value) => {
  expect(selects([Parent, exactly(Parent), withCode("X"), where(Parent, () => true)], value)).toBe(
    false,
  );
});

describe.each([
  ["an arrow predicate", (error) => Boolean(error), "where(predicate)"],
  [
    "a declared predicate",
    function isBusy() {
      return true;
    },
    "where(predicate)",
  ],
  ["a bound predicate", (() => true).bind(null), "where(predicate)"],
  ["a predicate in a list", [Other, () => true], "where(predicate)"],
  ["undefined", undefined, "a class"],
  ["a string", "ENOENT", "a class"],
  ["an instance", new Parent(), "a class"],
  ["where with only a class", where(Parent), "where(Class, predicate)"],
  ["where with only a class that is no Error", where(class {}), "where(Class, predicate)"],
  ["where with only Error", where(Error), "where(Class, predicate)"],
  ["where with an undefined class", where(undefined, () => true), "a class"],
  ["where with an undefined predicate", where(Parent, undefined), "where(Class, predicate)"],
  ["where with only fields", where({ code: 1 }), "where(Class, { field: value })"],
  ["where with a matcher for fields", where(Parent, withCode("A")), "{ field: value }"],
  ["where with a list for fields", where(Parent, [Other]), "{ field: value }"],
  ["where with a pattern for fields", where(Parent, /text/), "{ field: value }"],
  ["where with two predicates", where(Parent, Boolean, Boolean), "where(Class, predicate)"],
  ["where with an async predicate", where(async () => false), "cannot be async"],
  ["where with a predicate that rejects", where(() => Promise.reject(new Other())), "async"],
  ["exactly with two classes", exactly(Parent, Other), "exactly(Class)"],
  ["exactly with a code", exactly(Parent, "ENOENT"), "exactly(Class)"],
  ["exactly with a list", exactly([Parent]), "exactly(Class)"],
  ["withCode with a list", withCode(["A"]), 'withCode("A", "B")'],
])("%s as a matcher", (_name, matcher, advice) => {
  test("goes unnoticed until an error arrives", () => {
    expect(
      multiCatch(
        () => 1,
        on(matcher, () => 2),
      ),
    ).toBe(1);
  });

  test.each([new Parent(), "text"])("gives advice and keeps the pending %s", (pending) => {
    const error = thrownBy(() => selects(matcher, pending));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(advice);
    expect(error.cause).toBe(pending);
  });
});

describe.each([Error, RangeError, Other])("a second class without a list", (second) => {
  const pending = new Parent();
  const block = raise(pending);

  test.each([
    ["on", () => multiCatch(block, on(Parent, second, vi.fn()))],
    ["onException", () => runCatching(block).onException(Parent, second, vi.fn())],
    ["onExceptionCatching", () => runCatching(block).onExceptionCatching(Child, second, vi.fn())],
    ["async onException", () => runCatchingAsync(block).onException(Child, second, vi.fn())],
  ])("is not taken for the handler of %s", async (_name, call) => {
    await expect(async () => call()).rejects.toMatchObject({
      name: "TypeError",
      message: expect.stringContaining("([A, B], handler)"),
      cause: pending,
    });
  });
});

test("String and Boolean serve as callbacks", () => {
  expect(matchError(1, on(where(Boolean), String))).toBe("1");
});
