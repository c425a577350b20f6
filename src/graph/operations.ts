import { isKnownError } from "../libraries/known-error.ts";
import { areEqual, isAbsent, literal } from "../libraries/static-values.ts";
import type { Term } from "../project/summary/model.ts";
import { plainTermOf, UNKNOWN_TERM } from "../project/summary/term-basics.ts";
import { yielding, type Evaluation, type Frames, type Outcome } from "./frames.ts";
import { classNameOf, isInstance } from "./instances.ts";
import { applyOperator, asStatic, truthOf } from "./operators.ts";
import { follow } from "./resolver.ts";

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

/** `error.constructor === Class` and `error.constructor.name === "Class"`, where that can be told. */
function hasConstructor(
  evaluation: Evaluation,
  read: Term,
  wanted: Term,
  frames: Frames,
): boolean | undefined {
  const last = plainTermOf(read);
  const field = last.kind === "field" && last.name === "name" ? last.owner : last;
  if (field.kind !== "field" || field.name !== "constructor") return undefined;
  const error = evaluation.valueOf(field.owner, frames);
  if (!isKnownError(error) || !error.isComplete) return undefined;
  if (field !== last) return areEqual(literal(error.name), evaluation.valueOf(wanted, frames));
  return wanted.kind === "name"
    ? isInstance(evaluation.file, error, wanted) &&
        classNameOf(wanted, follow(evaluation.file, wanted.value)) === error.name
    : undefined;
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
      if (/^[!=]==?$/.test(operator)) {
        const isIt = hasConstructor(evaluation, first, second, frames);
        if (isIt !== undefined) return yielding(literal(isIt === operator.startsWith("=")));
      }
      return yielding(
        applyOperator(
          operator,
          operands.slice(0, 2).map((operand) => evaluation.valueOf(operand, frames)),
        ),
      );
  }
}
