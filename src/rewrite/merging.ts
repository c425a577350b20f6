import { propertyName, type Node } from "../analysis/ast.ts";
import { fingerprint } from "../analysis/equality.ts";
import { isTypeChecked } from "../analysis/project.ts";
import { holdsDirective } from "./comments.ts";
import type { Arm } from "./dispatch.ts";
import { parameterTypeOf, subjectUses, takesAnyValue } from "./error-type.ts";
import type { Move } from "./move.ts";

/** A union can miss every overload that its members would each have met. */
function takesUnion({ file }: Move, use: Node): boolean {
  const { parent } = use;
  if (parent?.type === "MemberExpression")
    return /^(?:message|stack|name)$/.test(propertyName(parent) ?? "");
  return takesAnyValue(file, use) || parameterTypeOf(file, use) !== undefined;
}

function canShare(move: Move, first: Arm, second: Arm): boolean {
  const { file, error } = move;
  const printOf = ({ body }: Arm): string =>
    `${body.rethrows}${fingerprint(file, body.statements, { error })}`;
  if (printOf(first) !== printOf(second) || holdsDirective(file, second.body.range)) return false;
  return (
    !isTypeChecked(file) ||
    subjectUses(move, second.body.statements).every((use) => takesUnion(move, use))
  );
}

/** Equal neighbouring branches share one clause. The comments of the later go above it. */
export function mergedArms(move: Move): Arm[] {
  const arms: Arm[] = [];
  for (const arm of move.arms) {
    const previous = arms.at(-1);
    if (previous && canShare(move, previous, arm)) {
      const testEnd = Math.max(arm.testEnd, arm.body.range[1]);
      arms[arms.length - 1] = {
        ...previous,
        matchers: [...previous.matchers, ...arm.matchers],
        testEnd,
      };
    } else {
      arms.push(arm);
    }
  }
  return arms;
}
