import { expect, test } from "vitest";
import { gainedErrors } from "../../../cli/migrate/compiler.ts";

const withErrors = (...types) => ({
  files: new Set(),
  diagnostics: types.map((type) => {
    const message = `Type '${type}' is not assignable to type 'number'.`;
    return { file: "a.ts", code: 2322, message, line: message };
  }),
});

test.each([
  ["the same error", ["A"], ["A"], 0],
  ["a union in another order", ['"a" | "b"'], ['"b" | "a"'], 0],
  ["one more of the same", ["A"], ["A", "A"], 1],
  ["another error in place of the old", ["A"], ["B"], 1],
])("%s", (_kind, before, after, gained) => {
  expect(gainedErrors(withErrors(...before), withErrors(...after))).toHaveLength(gained);
});
