import { expect, test } from "vitest";
import { diagnosticsIn, newErrors } from "../../../../cli/migrate/typecheck/diagnostics.ts";

const errorsAbout = (types) =>
  diagnosticsIn(
    types.map((type) => `a.ts(1,1): error TS2322: Type '${type}' is not assignable to type '0'.`),
  );

test.each([
  ["the same error", ["A"], ["A"], []],
  ["a union in another order", ['"a" | "b"'], ['"b" | "a"'], []],
  ["one more of the same", ["A"], ["A", "A"], [true]],
  ["another error in place of the old", ["A"], ["B"], [false]],
])("%s", (_kind, before, after, twins) => {
  const errors = newErrors(errorsAbout(before), errorsAbout(after));
  expect(errors.map((error) => error.hasTwin)).toEqual(twins);
});
