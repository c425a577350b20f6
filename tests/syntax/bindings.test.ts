import { expect, it } from "vitest";
import { constantValue, functionOf, importOf, isGlobal } from "../../src/syntax/bindings.ts";
import { textOf } from "../../src/syntax/source-file.ts";
import { fileOf, nodeOf } from "./sample-file.ts";

function lastX(code: string) {
  const file = fileOf(`${code}; x;`);
  return [file, nodeOf(file, "x")] as const;
}

it.each([
  ['import { a as x } from "m"', ["a"]],
  ['import x from "m"', ["default"]],
  ['import * as all from "m"; const x = all.a.b', ["a", "b"]],
  ['const { a: { b: x } } = require("m")', ["a", "b"]],
  ['const { a: x } = await import("m")', ["a"]],
  ['import x = require("m")', []],
  ['let x = require("m"); x = other', undefined],
  ['const { a: x = 1 } = require("m")', undefined],
  ["const y = x, x = y", undefined],
])("traces %s to its module", (code, names) => {
  expect(importOf(...lastX(code))).toEqual(names && { source: "m", names });
});

it.each([
  ["const y = make(), x = y as Made", "make()"],
  ["let x = 1; x = 2", "x"],
  ["const { x } = make()", "x"],
])("gives the constant value after %s", (code, value) => {
  const [file, node] = lastX(code);
  expect(textOf(file, constantValue(file, node))).toBe(value);
});

it("finds a named function unless the name is reassigned", () => {
  expect(functionOf(...lastX("function y() {} const x = y"))?.type).toBe("FunctionDeclaration");
  expect(functionOf(...lastX("function x() {} x = other"))).toBeUndefined();
});

it("tells a global from a declared name", () => {
  expect(isGlobal(...lastX("{ let x }"), "x")).toBe(true);
  expect(isGlobal(...lastX("{ var x }"), "x")).toBe(false);
});
