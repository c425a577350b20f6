import { isTypeChecked } from "../project/configuration.ts";
import { mergedArms } from "./clauses/merging.ts";
import { directiveSkip } from "./comments.ts";
import type { Move } from "./move.ts";
import { awaitingSkip, positionsOf, type Position } from "./position.ts";
import { movabilitySkip } from "./safety/movability.ts";
import { pauseSkip } from "./safety/pauses.ts";
import { isSkip, type Skip } from "./skips.ts";
import type { Typing } from "./typing/callback-types.ts";
import { errorTypeSkip } from "./typing/error-type.ts";
import { narrowingSkip } from "./typing/lost-narrowing.ts";
import { neverCallSkip } from "./typing/never-calls.ts";
import { typingOf } from "./typing/outcome.ts";

/** A move that is proved safe. */
export interface Proof {
  readonly move: Move;
  readonly position: Position;
  readonly typing: Typing;
}

function typeSkip(move: Move, position: Position): Skip | undefined {
  if (!isTypeChecked(move.file)) return undefined;
  return errorTypeSkip(move) ?? narrowingSkip(move, position) ?? neverCallSkip(move, position);
}

function proveAt(unmerged: Move, position: Position): Proof | Skip {
  const unsafe =
    awaitingSkip(unmerged, position) ??
    pauseSkip(unmerged, position) ??
    directiveSkip(unmerged, position) ??
    typeSkip(unmerged, position);
  if (unsafe) return unsafe;
  const move = { ...unmerged, arms: mergedArms(unmerged) };
  const typing = typingOf(move, position);
  return isSkip(typing) ? typing : { move, position, typing };
}

/** The best position in which no check objects to a move, or the first objection. */
export function prove(move: Move): Proof | Skip {
  const positions = movabilitySkip(move) ?? positionsOf(move);
  if (isSkip(positions)) return positions;
  return positions
    .map((position) => proveAt(move, position))
    .reduce((best, next) => (isSkip(best) && !isSkip(next) ? next : best));
}
