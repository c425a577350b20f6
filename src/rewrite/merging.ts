import { fingerprint } from "../analysis/cascades/equality.ts";
import { isTypeChecked } from "../project/configuration.ts";
import { bodyToleratesUnion } from "../analysis/cascades/union-safety.ts";
import { holdsDirective } from "./comments.ts";
import type { Arm } from "./dispatch.ts";

import { covers } from "./matchers.ts";
import type { Move } from "./move.ts";

function canShare(move: Move, first: Arm, second: Arm): boolean {
  const { file, error } = move;
  const printOf = ({ body }: Arm): string =>
    `${body.rethrows}${fingerprint(file, body.statements, { error })}`;
  if (printOf(first) !== printOf(second) || holdsDirective(file, second.body.range)) return false;
  // In one list, a class beside its parent is a fault of its own, and dropping it could orphan an import.
  if (
    covers(file, first.matchers, second.matchers) ||
    covers(file, second.matchers, first.matchers)
  )
    return false;
  return !isTypeChecked(file) || bodyToleratesUnion(file, error, second.body.statements);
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
