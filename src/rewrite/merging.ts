import type { Node } from "../analysis/ast.ts";
import { isSubclass } from "../analysis/class-hierarchy.ts";
import { fingerprint } from "../analysis/equality.ts";
import { isTypeChecked } from "../analysis/project.ts";
import { bodyToleratesUnion } from "../analysis/union-safety.ts";
import { holdsDirective } from "./comments.ts";
import type { Arm } from "./dispatch.ts";

import { flatten, type Matcher } from "./matchers.ts";
import type { Move } from "./move.ts";

/** In one list, a class beside its parent is a fault of its own, and dropping it could orphan an import. */
function covers({ file }: Move, wide: Arm, narrow: Arm): boolean {
  const namesOf = (matchers: readonly Matcher[]): Node[] =>
    matchers.flatMap((matcher) => (matcher.kind === "class" ? [matcher.name] : []));
  const children = namesOf(flatten(narrow.matchers));
  return namesOf(wide.matchers).some((parent) =>
    children.some((child) => isSubclass(file, child, parent) === "yes"),
  );
}

function canShare(move: Move, first: Arm, second: Arm): boolean {
  const { file, error } = move;
  const printOf = ({ body }: Arm): string =>
    `${body.rethrows}${fingerprint(file, body.statements, { error })}`;
  if (printOf(first) !== printOf(second) || holdsDirective(file, second.body.range)) return false;
  if (covers(move, first, second) || covers(move, second, first)) return false;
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
