import type { KnownError } from "../libraries/known-error.ts";
import type { Parameter, Term } from "../project/summary/model.ts";
import type { Frames } from "./frames.ts";

/** One step on the path of calls to a `throw`. The last step is the `throw` itself. */
export interface Trail {
  readonly path: string;
  readonly line: number;
  /** What is called or thrown there, as written. */
  readonly name: string;
  /** Whether its function gets there only in one of its branches. */
  readonly isInBranch?: boolean;
  readonly next?: Trail | undefined;
  readonly length: number;
}

/**
 * What speaks for a failure, the weakest first. The first three are calls that could not be resolved,
 * by what is done with their result. `raised` is a `throw`, or a library function that is known to fail.
 */
export const EVIDENCE = ["called", "returned", "awaited", "raised"] as const;

/** One way in which a function or block can fail. */
export interface Failure {
  /** Absent where the error's class is not known. */
  readonly error: KnownError | undefined;
  readonly evidence: (typeof EVIDENCE)[number];
  readonly isRejection: boolean;
  /** Whether the JSON of what is thrown is known to say what failed. */
  readonly showsInJson?: boolean;
  readonly trail: Trail;
  /** The last step of the trail. */
  readonly origin: Trail;
  /** Set while it is the call of a parameter, for which a caller may give a known function. */
  readonly callback?: Parameter | undefined;
  /** Set while the error depends on a parameter, which a caller may give. */
  readonly open?: { readonly term: Term; readonly frames: Frames } | undefined;
}

function weightOf({ evidence, error }: Failure): number {
  return EVIDENCE.indexOf(evidence) + Number(error !== undefined);
}

export function stepsOfTrail(trail: Trail): Trail[] {
  const steps: Trail[] = [];
  for (let step: Trail | undefined = trail; step; step = step.next) steps.push(step);
  return steps;
}

/** How many different errors, and how many unknown failures, are kept for one function. */
const MOST_ERRORS = 400;
const MOST_UNKNOWN = 30;

/** Stands for the failures that are not kept, so that an answer never looks complete when it is not. */
const LEFT_OUT = "(more)";

const keys = new WeakMap<KnownError, string>();

/** Errors are the same if no handler could tell them apart by their class, status or code. */
function keyOfError(error: KnownError): string {
  const codes = [...error.fields].flatMap(([name, value]) => {
    if (name === "message" || value.kind === "object" || value.kind === "unknown") return [];
    return [`${name}=${value.kind === "label" ? value.name : String(value.value)}`];
  });
  const key = [error.name, error.classIds[0], error.status, ...codes].join(" ");
  keys.set(error, key);
  return key;
}

function keyOf({ error, evidence, isRejection, origin, open, callback }: Failure): string {
  const what = error
    ? (keys.get(error) ?? keyOfError(error))
    : `${evidence} ${origin.name} ${callback?.owner}`;
  return `${isRejection} ${what}${open ? ` ${origin.path}:${origin.line}` : ""}`;
}

/** The failures of one function. Of equal ones, the first to be added stays. */
export class FailureSet {
  readonly all: Failure[] = [];
  private readonly keys = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** Gives the failure that this added, if it added one. */
  add(failure: Failure): Failure | undefined {
    const key = keyOf(failure);
    if (this.keys.has(key)) return undefined;
    const group = failure.error ? "errors" : failure.evidence;
    const count = this.counts.get(group) ?? 0;
    const isFull = count >= (failure.error ? MOST_ERRORS : MOST_UNKNOWN);
    if (isFull && (failure.error || failure.origin.name !== LEFT_OUT)) {
      const origin = { ...failure.origin, name: LEFT_OUT };
      return this.add({
        ...failure,
        error: undefined,
        open: undefined,
        callback: undefined,
        origin,
      });
    }
    this.keys.add(key);
    this.counts.set(group, count + 1);
    this.all.push(failure);
    return failure;
  }
}

/** The strongest evidence first, and then the shortest path. */
export function byWeight(first: Failure, second: Failure): number {
  return weightOf(second) - weightOf(first) || first.trail.length - second.trail.length;
}
