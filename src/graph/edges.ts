import { isKnownError } from "../libraries/known-error.ts";
import type { Static } from "../libraries/static-values.ts";
import { memberOf, type Entity, type Passages, type Term } from "../project/summary/model.ts";
import { UNKNOWN_TERM } from "../project/summary/term-basics.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { CAUGHT, Evaluator } from "./evaluator.ts";
import type { Failure, Trail } from "./failure.ts";
import type { Frames } from "./frames.ts";
import { letsThrough } from "./known-values.ts";
import { follow } from "./resolver.ts";

/** A call from which the failures of a function of the project come. */
export interface Edge {
  readonly target: Entity;
  readonly passages: Passages;
  readonly given: readonly Term[] | undefined;
  readonly step: Omit<Trail, "length">;
}

/** What some code does by itself, and whom it calls. */
export interface LocalFacts {
  readonly failures: Failure[];
  readonly edges: Edge[];
}

/** A status is passed down a few calls at most, and each frame is read again at the next caller. */
const MAX_FRAMES = 12;

/** The failure at the top of its passage, unless a handler on the way takes it. */
export function carried(
  file: SourceFile,
  failure: Failure,
  { thrown, rejected }: Passages,
): Failure[] {
  const passage = failure.isRejection ? rejected : thrown;
  if (!passage) return [];
  let { error, open } = failure;
  for (const handler of passage.handlers) {
    const isLetThrough = letsThrough(file, handler, error);
    if (isLetThrough === false) return [];
    if (isLetThrough === undefined) [error, open] = [undefined, undefined];
  }
  const evidence =
    failure.evidence === "returned" && passage.isAwaited ? "awaited" : failure.evidence;
  return [{ ...failure, error, open, evidence, isRejection: passage.isRejection }];
}

/** Plain data, or an error with a `message` field of its own. */
function isReadableAsJson(value: Static): boolean {
  if (isKnownError(value)) return !!value.ownClass && value.fields.has("message");
  return value.kind === "object" || value.kind === "literal";
}

function hasToJson(file: SourceFile, term: Term): boolean {
  const isMade = term.kind === "call" && term.isNew;
  return (
    isMade && follow(file, memberOf(term.callee.value, "prototype", "toJSON"))?.kind === "function"
  );
}

/** The errors that a thrown term may be. One that rests on a parameter stays open. */
export function errorsOf(
  file: SourceFile,
  term: Term,
  frames: Frames,
): Pick<Failure, "error" | "open" | "showsInJson">[] {
  const evaluator = new Evaluator(file);
  const outcomes = evaluator.outcomesOf(term, frames);
  // What is thrown on the way has a throw point of its own, as has `redirect()` in `throw redirect()`.
  const errors = outcomes
    .filter(
      ({ isThrown, value }) =>
        !isThrown && value !== CAUGHT && !(isKnownError(value) && value.throwsItself),
    )
    .map(({ value }) => ({
      error: isKnownError(value) ? value : undefined,
      showsInJson: isReadableAsJson(value) || hasToJson(file, term),
    }));
  const isOpen =
    evaluator.readsParameter &&
    frames.length < MAX_FRAMES &&
    errors.some(({ error }) => error?.status === undefined);
  return errors.map((each) => ({ ...each, open: isOpen ? { term, frames } : undefined }));
}

/** What a failure of an edge's target comes to in the caller. */
export function acrossEdge(
  file: SourceFile,
  failure: Failure,
  { target, passages, given, step }: Edge,
): Failure[] {
  if (!(failure.isRejection ? passages.rejected : passages.thrown)) return [];
  const { open, callback } = failure;
  // The caller has an edge of its own to the function that it gives.
  if (callback?.owner === target.id && given?.[callback.index]?.kind === "name") return [];
  const trail = { ...step, next: failure.trail, length: failure.trail.length + 1 };
  // A callback's parameter, if it is thrown, is the error that a promise gave it.
  const frame = {
    owner: target.id,
    given: given ?? [{ kind: "static", value: CAUGHT } as const, UNKNOWN_TERM, UNKNOWN_TERM],
  };
  const errors = open ? errorsOf(file, open.term, [...open.frames, frame]) : [{}];
  return errors.flatMap((error) => carried(file, { ...failure, ...error, trail }, passages));
}
