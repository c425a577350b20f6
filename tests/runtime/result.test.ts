import { describe, expect, test, vi } from "vitest";
import { failure, runCatching, runCatchingAsync, success } from "../../src/runtime/index.ts";
import { ODD_VALUES, Other, Parent, raise } from "./errors.ts";

const error = new Parent("first");
const second = new Other("second");
const later = (callback) => async (input) => {
  await null;
  return callback(input);
};

test("a Result's fields say which it is", () => {
  expect({ ...success(1) }).toEqual({ isSuccess: true, isFailure: false, value: 1 });
  expect({ ...failure(error) }).toEqual({ isSuccess: false, isFailure: true, error });
});

// The async twin must give the same answers, with plain callbacks and with async ones.
describe.each([
  ["Result", runCatching, (callback) => callback],
  ["AsyncResult", runCatchingAsync, (callback) => callback],
  ["AsyncResult with async callbacks", runCatchingAsync, later],
])("%s", (_name, run, wrap) => {
  const good = () => run(wrap(() => 1));
  const bad = () => run(wrap(raise(error)));
  const double = wrap((value) => value * 2);
  const message = wrap((caught) => caught.message);
  const throwing = wrap(raise(second));
  const outcomeOf = async (result, method, parameters) => await result[method](...parameters);

  test.each([
    ["getOrNull", [], 1, null],
    ["exceptionOrNull", [], null, error],
    ["getOrDefault", [0], 1, 0],
    ["getOrElse", [message], 1, "first"],
    ["fold", [double, message], 2, "first"],
    ["map", [double], success(2), failure(error)],
    ["mapCatching", [double], success(2), failure(error)],
    ["mapCatching", [throwing], failure(second), failure(error)],
    ["recover", [message], success(1), success("first")],
    ["recoverCatching", [message], success(1), success("first")],
    ["recoverCatching", [throwing], success(1), failure(second)],
    ["onException", [Parent, message], success(1), success("first")],
    ["onException", [Other, message], success(1), failure(error)],
    ["onExceptionCatching", [Parent, message], success(1), success("first")],
    ["onExceptionCatching", [Parent, throwing], success(1), failure(second)],
    ["onExceptionCatching", [Other, throwing], success(1), failure(error)],
    ["onSuccess", [double], success(1), failure(error)],
    ["onFailure", [message], success(1), failure(error)],
    ["also", [message], success(1), failure(error)],
  ])("%s, case %#", async (method, parameters, ofSuccess, ofFailure) => {
    expect(await outcomeOf(good(), method, parameters)).toStrictEqual(ofSuccess);
    expect(await outcomeOf(bad(), method, parameters)).toStrictEqual(ofFailure);
  });

  test.each([
    ["map", good, [throwing]],
    ["onSuccess", good, [throwing]],
    ["also", good, [throwing]],
    ["fold", good, [throwing, message]],
    ["recover", bad, [throwing]],
    ["onException", bad, [Parent, throwing]],
    ["onFailure", bad, [throwing]],
    ["getOrElse", bad, [throwing]],
  ])("%s does not capture its callback's throw", async (method, start, parameters) => {
    await expect(outcomeOf(start(), method, parameters)).rejects.toBe(second);
  });

  test("observers run in order, each on its own kind", async () => {
    const observer = vi.fn();
    const observe = wrap(observer);
    await good().onFailure(observe).onSuccess(observe).also(observe);
    await bad().onSuccess(observe).onFailure(observe).also(observe);
    expect(observer.mock.calls).toEqual([[1], [success(1)], [error], [failure(error)]]);
  });

  test.each(ODD_VALUES)("throwing %s is a failure that keeps the value", async (_kind, value) => {
    const result = await run(raise(value)).onException(Other, message);
    expect(result.isFailure && result.error === value).toBe(true);
    const rethrown = outcomeOf(run(raise(value)), "getOrThrow", []);
    expect(await rethrown.catch((caught) => caught === value)).toBe(true);
  });

  test.each([
    ["getOrElse", [0]],
    ["fold", [double]],
    ["recover", [0]],
    ["recoverCatching", [0]],
    ["onException", [Parent]],
    ["onException", [() => true, message]],
    ["onExceptionCatching", [Parent]],
    ["onExceptionCatching", [() => true, message]],
    ["onFailure", []],
    ["also", []],
  ])("a wrong argument to %s keeps the pending error", async (method, parameters) => {
    const thrown = await outcomeOf(bad(), method, parameters).catch((caught) => caught);
    expect(thrown).toBeInstanceOf(TypeError);
    expect(thrown.cause).toBe(error);
  });
});
