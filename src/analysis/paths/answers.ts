import type { Node } from "../../syntax/ast.ts";
import type { Condition, Test } from "../cascades/conditions.ts";

/** What a condition gives for one error. */
export interface Answer {
  /** `undefined` where it depends on something other than what is known of the error. */
  readonly value: boolean | undefined;
  /** The tests that the error fails. */
  readonly failed: readonly Node[];
}

export const OPEN: Answer = { value: undefined, failed: [] };
export const ALWAYS: Answer = { value: true, failed: [] };

export function fails(node: Node): Answer {
  return { value: false, failed: [node] };
}

/** Joins the answers to the single tests of a condition. */
export function combined(condition: Condition, answerTo: (test: Test) => Answer): Answer {
  if (condition.kind === "not") {
    const { value, failed } = combined(condition.operand, answerTo);
    return value === undefined ? OPEN : { value: !value, failed };
  }
  if (condition.kind !== "and" && condition.kind !== "or") return answerTo(condition);
  const answers = condition.operands.map((operand) => combined(operand, answerTo));
  const decisive = condition.kind === "or";
  const failed = answers.flatMap((answer) => answer.failed);
  if (answers.some(({ value }) => value === decisive)) return { value: decisive, failed };
  if (answers.every(({ value }) => value !== undefined)) return { value: !decisive, failed };
  // `known || force` is false for want of a match, but `!known && verbose` for want of `verbose`.
  return { value: undefined, failed: decisive ? failed : [] };
}
