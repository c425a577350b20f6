import { expect, it } from "vitest";
import {
  classesTestedBy,
  conditionOf,
  type Condition,
} from "../../../src/analysis/cascades/conditions.ts";
import { catching, nodeOf, textsOf } from "../../syntax/sample-file.ts";

function read(test: string) {
  const { file, error } = catching(`const late = e instanceof Timeout; if (${test});`);
  return { file, condition: conditionOf(file, error, nodeOf(file, test)) };
}

function shapeOf(condition: Condition): string {
  if (condition.kind === "not") return `not(${shapeOf(condition.operand)})`;
  return "operands" in condition
    ? `${condition.kind}(${condition.operands.map(shapeOf)})`
    : condition.kind;
}

it.each([
  ["e instanceof Net", "class"],
  ["other instanceof Net", "other"],
  ['"A" !== e.code', "not(property)"],
  ["CODES.includes(e.code)", "property"],
  ["e.code === undefined", "other"],
  ["isLate(e) || e.isLate || force", "or(guard,guard,other)"],
  ["!late && e.status >= 500", "and(not(class),property)"],
])("reads %s as %s", (test, shape) => {
  expect(shapeOf(read(test).condition)).toBe(shape);
});

it("lists the classes that a condition tests", () => {
  const { file, condition } = read("late || e instanceof errors.Net");
  expect(textsOf(file, classesTestedBy(condition))).toEqual(["Timeout", "errors.Net"]);
});
