import { isKnownError } from "../libraries/known-error.ts";
import { isAbsent, literal } from "../libraries/static-values.ts";
import type { Term } from "../project/summary/model.ts";
import { UNKNOWN_TERM } from "../project/summary/term-basics.ts";
import { yielding, type Evaluation, type Frames, type Outcome } from "./frames.ts";
import { isInstance } from "./instances.ts";
import { applyOperator, asStatic, truthOf } from "./operators.ts";

/** `a && b` and `a || b`, of any number of operands. */
function outcomesOfJunction(
  evaluation: Evaluation,
  decisive: boolean,
  operands: readonly Term[],
  frames: Frames,
  isDeep: boolean,
): Outcome[] {
  const open: Outcome[] = [];
  for (const [index, operand] of operands.entries()) {
    const outcomes = evaluation.outcomesOf(operand, frames, isDeep);
    if (index === operands.length - 1) return [...open, ...outcomes];
    const ending = outcomes.filter(
      ({ isThrown, value }) => isThrown || truthOf(value) !== !decisive,
    );
    // An operand that cannot be told ends the whole only by having the decisive truth.
    open.push(
      ...ending.map((each) =>
        each.value.kind === "unknown" && !each.isThrown && !decisive
          ? { ...each, value: literal(false) }
          : each,
      ),
    );
    if (outcomes.every(({ isThrown, value }) => isThrown || truthOf(value) === decisive))
      return open;
  }
  return yielding(literal(!decisive));
}

export function outcomesOfOperation(
  evaluation: Evaluation,
  operator: string,
  operands: readonly Term[],
  frames: Frames,
  isDeep: boolean,
): Outcome[] {
  const [first = UNKNOWN_TERM, second = UNKNOWN_TERM, third = UNKNOWN_TERM] = operands;
  switch (operator) {
    case "await":
      return evaluation.outcomesOf(first, frames, isDeep);
    case "throw":
    case "reject":
      return evaluation.outcomesOf(first, frames, isDeep).map(({ value }) => ({
        isThrown: true,
        value,
      }));
    case "?:": {
      const truth = evaluation.holds(first, frames);
      return [truth !== false && second, truth !== true && third].flatMap((arm) =>
        arm ? evaluation.outcomesOf(arm, frames, isDeep) : [],
      );
    }
    case "??": {
      const outcomes = evaluation.outcomesOf(first, frames, isDeep);
      return outcomes.flatMap((each) =>
        isAbsent(each.value) ? evaluation.outcomesOf(second, frames, isDeep) : each,
      );
    }
    case "&&":
    case "||":
      return outcomesOfJunction(evaluation, operator === "||", operands, frames, isDeep);
    case "!":
      return yielding(applyOperator("!", [asStatic(evaluation.holds(first, frames))]));
    case "instanceof": {
      const value = evaluation.valueOf(first, frames);
      return yielding(
        asStatic(
          isKnownError(value) && second.kind === "name"
            ? isInstance(evaluation.file, value, second)
            : undefined,
        ),
      );
    }
    default:
      return yielding(
        applyOperator(
          operator,
          operands.slice(0, 2).map((operand) => evaluation.valueOf(operand, frames)),
        ),
      );
  }
}
