import path from "node:path";
import { expect, test } from "vitest";
import { compileErrors } from "./compile.ts";

const DECLARATIONS = `import { on, where } from "catchwise";
  enum Reason { Quota = "quota", Region = "region" }
  enum Plan { Quota = "quota" }
  enum Level { Low = 1, High = 2 }
  type Id = string & { brand: "id" };
  type Port = number & { brand: "port" };`.replaceAll("\n", "");

const TYPES =
  `string "quota" "quota"|"other" Reason Reason.Quota Plan Id number 1 7 Level Level.Low Port
  boolean true bigint null undefined string|undefined Reason|null unknown any`.split(/\s+/);

const PARAMETERS = "<Text extends string, Count extends number, Member extends Reason>";

const pairsOf = (fields, values) =>
  fields.flatMap((field) => values.map((value) => ({ field, value })));

const PAIRS = [
  ...pairsOf(TYPES, TYPES),
  ...pairsOf(["string", "Reason", "Reason.Quota", "number"], ["Text", "Count", "Member"]),
];

/** The pairs for which `body` does not compile. In it, `A` is a class with the field `f`. */
function refusedIn(body) {
  const lines = PAIRS.map(
    ({ field, value }) =>
      `${PARAMETERS}(A: new () => Error & { f: ${field} }, v: ${value}, e: unknown) => { ${body} };`,
  );
  const file = path.join(import.meta.dirname, "comparisons.ts");
  const errors = compileErrors([file], {}, { [file]: [DECLARATIONS, ...lines].join("\n") });
  const numbers = new Set(errors.map((error) => Number(/\((\d+),/.exec(error)![1])));
  return [...numbers].map((line) => PAIRS[line - 2]);
}

test("where takes the values that === takes, and narrows the field as far", () => {
  const native = refusedIn("e instanceof A && e.f === v;");
  expect(native).toContainEqual({ field: "Reason", value: "Plan" });
  expect(native).not.toContainEqual({ field: "Reason", value: '"quota"' });
  expect(refusedIn("on(where(A, { f: v }), (error) => error.message);")).toEqual(native);
  const narrowing = `if (e instanceof A && e.f === v) { const { f } = e;
    on(where(A, { f: v }), (error) => error.f satisfies typeof f); }`;
  expect(refusedIn(narrowing.replace("\n", ""))).toEqual(native);
});
