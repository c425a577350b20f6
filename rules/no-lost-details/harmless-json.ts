import { heldBy } from "../../src/analysis/error-flow/caught-value-uses.ts";
import { mayGiveMessage } from "../../src/analysis/error-flow/error-parts.ts";
import { forksAround } from "../../src/analysis/error-flow/narrowing.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { isLogging } from "../../src/analysis/handlers/reactions.ts";
import { failuresInto, trapsIn } from "../../src/analysis/paths/guarded-code.ts";
import { byWeight, type Failure } from "../../src/graph/failure.ts";
import { RECORDS_ERROR } from "../../src/libraries/conventions.ts";
import { calleeName, contains, ownNodes } from "../../src/syntax/ast.ts";
import { awaitsIn } from "../../src/syntax/flow.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import type { LostDetails } from "./lost-details.ts";

/** Whether the handler also logs the message or hands the error on, wherever it makes this JSON. */
function isToldElsewhere({ trace, share }: LostDetails): boolean {
  const forks = forksAround(trace, share.read);
  return ownNodes([trace.owner.body]).some((call) => {
    if (call.type !== "CallExpression" || contains(call, share.read)) return false;
    const name = calleeName(call) ?? "";
    const tells =
      isLogging(trace.file, call) || RECORDS_ERROR.test(name) || /^(?:next|reject)$/.test(name);
    return (
      tells &&
      call.arguments.some((argument) => heldBy(trace, argument).some(mayGiveMessage)) &&
      forksAround(trace, call).every((fork) =>
        forks.some(({ test, holds }) => test === fork.test && holds === fork.holds),
      )
    );
  });
}

/** Whether the likeliest failure of each call and `throw` in the guarded code explains itself in JSON. */
function getsReadableErrors(file: SourceFile, handler: Handler): boolean {
  const trap = [...trapsIn(file).values()].find((each) => each.handler?.node === handler.node);
  if (!trap) return false;
  const failures = failuresInto(file, trap);
  // What is awaited catches its own errors.
  if (failures.length === 0) return awaitsIn([trap.guarded]);
  const likeliest = new Map<string, Failure>();
  for (const failure of failures.toSorted(byWeight)) {
    const step = `${failure.trail.line} ${failure.trail.name}`;
    // That a call is out of sight is no sign that it fails, unless it is awaited.
    const isLikely = failure.showsInJson || failure.evidence !== "called";
    if (isLikely && !likeliest.has(step)) likeliest.set(step, failure);
  }
  return likeliest.size > 0 && [...likeliest.values()].every(({ showsInJson }) => showsInJson);
}

/** Whether somebody learns what failed in spite of a copy, a response or `JSON.stringify`. */
export function isHarmlessJson(file: SourceFile, lost: LostDetails): boolean {
  if ("logger" in lost) return false;
  return isToldElsewhere(lost) || (!!lost.handler && getsReadableErrors(file, lost.handler));
}
