import { expect, it } from "vitest";
import { propertyPathOf } from "../../../src/syntax/caught-error.ts";
import { catching, nodeOf, textsOf } from "../../syntax/sample-file.ts";

it("takes aliases as the error, and their making as no use", () => {
  const { file, error } = catching("const a = e as Error; const b = a; log(b); (e) => e;");
  expect(error.variables.map(({ name }) => name)).toEqual(["e", "a", "b"]);
  expect(textsOf(file, error.uses)).toEqual(["b"]);
});

it("takes a variable that changes as no alias, and notices a reassigned error", () => {
  const { error } = catching("let a = e; a = other; e = a;");
  expect(error).toMatchObject({ variables: [{ name: "e" }], isReassigned: true });
});

it.each([
  ["e.response?.status", "", ["response", "status"]],
  ["status", "const { response: { status } } = e;", ["response", "status"]],
  ["inner.code", 'const inner = e["cause"];', ["cause", "code"]],
  ["e[key]", "", undefined],
  ["other.code", "", undefined],
])("gives the path of %s", (expression, before, path) => {
  const { file, error } = catching(`${before} use(${expression});`);
  expect(propertyPathOf(file, error, nodeOf(file, expression))).toEqual(path);
});
