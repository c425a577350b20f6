import { isUsedBeyond } from "../../analysis/cascades/class-uses.ts";
import { fingerprint } from "../../analysis/cascades/equality.ts";
import { bodyToleratesUnion } from "../../analysis/cascades/union-safety.ts";
import { areDisjoint } from "../../analysis/classes/hierarchy.ts";
import { isTypeChecked } from "../../project/configuration.ts";
import type { Move } from "../move.ts";
import { classNamesOf, covers, flatten, namesClass } from "./matchers.ts";
import { commentsIn, onlyRethrows } from "./pieces.ts";
import type { Arm } from "./rows.ts";

function isCommented({ file }: Move, { start, testEnd, body }: Arm): boolean {
  // The comments of a negated test go to the fallback.
  const from = testEnd === 0 ? body.range[0] : Math.min(start, body.range[0]);
  return commentsIn(file, [from, body.range[1]]).length > 0;
}

function canShare(move: Move, first: Arm, second: Arm): boolean {
  const { file, error } = move;
  const printOf = ({ body: { statements, rethrows } }: Arm): string => {
    // In a callback, a closing `return;` is the same as none.
    const last = statements.at(-1);
    const isIdle = last?.type === "ReturnStatement" && !last.argument;
    return `${rethrows}${fingerprint(file, isIdle ? statements.slice(0, -1) : statements, { error })}`;
  };
  if (printOf(first) !== printOf(second)) return false;
  if (isCommented(move, first) || isCommented(move, second)) return false;
  // In one list, a class beside its parent is a fault of its own, and dropping it could orphan an import.
  if (
    covers(file, first.matchers, second.matchers) ||
    covers(file, second.matchers, first.matchers)
  )
    return false;
  return !isTypeChecked(file) || bodyToleratesUnion(file, error, second.body.statements);
}

/** Whether the arm rethrows only errors that no later clause would take. */
function isIdle(move: Move, arm: Arm, later: readonly Arm[]): boolean {
  const { file } = move;
  const own = classNamesOf(arm.matchers);
  if (own.length < arm.matchers.length || !onlyRethrows(move, arm.body)) return false;
  const rivals = later.flatMap(({ matchers }) => matchers);
  const kept = classNamesOf(
    flatten(move.arms.flatMap((other) => (onlyRethrows(move, other.body) ? [] : other.matchers))),
  );
  const tested = classNamesOf(flatten(move.arms.flatMap(({ matchers }) => matchers)));
  const mayGo = tested.filter((name) => !kept.includes(name));
  return (
    !isCommented(move, arm) &&
    own.every((name) => isUsedBeyond(file, name, mayGo)) &&
    rivals.every((matcher) => namesClass([matcher])) &&
    classNamesOf(flatten(rivals)).every((rival) =>
      own.every((name) => areDisjoint(file, name, rival)),
    )
  );
}

/** The library rethrows whatever no clause takes, so most clauses that only rethrow can go. */
function withoutIdleArms(move: Move): readonly Arm[] {
  if (move.fallback) return move.arms;
  const kept: Arm[] = [];
  for (const arm of move.arms.toReversed()) if (!isIdle(move, arm, kept)) kept.unshift(arm);
  return kept.length > 0 ? kept : move.arms;
}

/** The arms that are worth a clause. Equal neighbours share one. */
export function mergedArms(move: Move): Arm[] {
  const arms: Arm[] = [];
  for (const arm of withoutIdleArms(move)) {
    const previous = arms.at(-1);
    if (previous && canShare(move, previous, arm)) {
      arms[arms.length - 1] = {
        ...previous,
        matchers: [...previous.matchers, ...arm.matchers],
        isMerged: true,
      };
    } else {
      arms.push(arm);
    }
  }
  return arms;
}
