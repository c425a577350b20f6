import { expect, it } from "vitest";
import { handlersIn } from "../../../src/analysis/handlers/handlers.ts";
import { parameterOf } from "../../../src/syntax/caught-error.ts";
import { fileOf, textsOf } from "../../syntax/sample-file.ts";

const namesIn = (code: string) =>
  handlersIn(fileOf(code)).map((handler) => (handler.kind === "catch" ? "try" : handler.name));

it("finds catches and rejection callbacks in source order", () => {
  expect(namesIn('a.then(b, c); try {} catch {} d["catch"](f); g?.catch(h);')).toEqual([
    "then",
    "try",
    "catch",
    "catch",
  ]);
});

it.each(["a.then\n(b, c)", "a\n  .then /* why */ (b, c)", "a[`then`](b, c)", "(a.then)(b, c)"])(
  "finds %j",
  (code) => {
    expect(namesIn(code)).toEqual(["then"]);
  },
);

it("passes over what only looks like a handler", () => {
  expect(
    namesIn('// catch\n"catch"; a.then(b); a.catch(Net, b); a.catch(...all); ({ catch() {} });'),
  ).toEqual([]);
});

it("finds the library's clauses, with their matchers", () => {
  const file = fileOf(
    'import { on, runCatching } from "catchwise"; on(Net, a); runCatching(b).fold(c, d);',
  );
  expect(handlersIn(file)).toMatchObject([
    { name: "on", matcher: { name: "Net" }, callback: { name: "a" } },
    { name: "fold", matcher: undefined, callback: { name: "d" } },
  ]);
});

it("follows a callback's name to its function, whose `this` is no parameter", () => {
  const file = fileOf("function report(this: void, why) {} a.catch(report);");
  expect(textsOf(file, [parameterOf(handlersIn(file)[0].owner!)!])).toEqual(["why"]);
});
