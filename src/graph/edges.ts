import { HAS_JSON_ERRORS } from "../libraries/clients/json-errors.ts";
import { isKnownError, knownError } from "../libraries/known-error.ts";
import type { Static } from "../libraries/static-values.ts";
import {
  memberOf,
  type Call,
  type Entity,
  type Parameter,
  type Passage,
  type Passages,
  type Term,
  type ThrowPoint,
} from "../project/summary/model.ts";
import { operation, plainTermOf, UNKNOWN_TERM } from "../project/summary/term-basics.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { CallbackSearch, chained, PASSAGES } from "./callbacks.ts";
import { calleeOfValue, hasCode, resolveCall, type Callee, type Resolved } from "./callees.ts";
import { CAUGHT, Evaluator } from "./evaluator.ts";
import type { Failure, Trail } from "./failure.ts";
import type { Frames } from "./frames.ts";
import { letsThrough } from "./known-values.ts";
import { libraryValueOf } from "./library-values.ts";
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
function carried(file: SourceFile, failure: Failure, { thrown, rejected }: Passages): Failure[] {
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
function errorsOf(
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

function nameOfThrown(term: Term): string {
  if (term.kind === "call") return `throw ${term.callee.written}(…)`;
  return term.kind === "name" ? `throw ${term.written}` : "throw";
}

/** How a function is run. */
interface Running extends Pick<Failure, "callback"> {
  /** The arguments of a call. A callback has none. */
  readonly given?: readonly Term[];
  /** Whether it may give a promise, if it cannot be resolved. */
  readonly isOpaque?: boolean;
}

class Reader implements LocalFacts {
  readonly failures: Failure[] = [];
  readonly edges: Edge[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly path: string,
  ) {}

  private note(
    line: number,
    name: string,
    passages: Passages,
    facts: Pick<Failure, "evidence" | "isRejection"> & Partial<Failure>,
  ): void {
    const trail = { path: this.path, line, name, length: 1 };
    this.failures.push(
      ...carried(this.file, { error: undefined, trail, origin: trail, ...facts }, passages),
    );
  }

  readCallee(
    callee: Callee,
    name: string,
    line: number,
    passages: Passages,
    { given, isOpaque = given !== undefined, callback }: Running = {},
  ): void {
    const external = callee.kind === "function" ? undefined : callee.external;
    const showsInJson = !!external && HAS_JSON_ERRORS.test(external.module);
    if (hasCode(callee)) {
      this.edges.push({
        target: callee.entity,
        passages,
        given,
        step: { path: this.path, line, name },
      });
    } else if (callee.kind === "library") {
      const { canFail, givesPromise = false, errorClass } = callee.facts;
      const error =
        errorClass === undefined
          ? undefined
          : knownError(errorClass, { classNames: [errorClass, "Error"] });
      if (canFail)
        this.note(line, name, passages, {
          evidence: "raised",
          isRejection: givesPromise,
          error,
          showsInJson,
        });
    } else {
      this.note(line, name, passages, {
        evidence: "called",
        isRejection: false,
        callback,
        showsInJson,
      });
      this.note(line, name, passages, {
        evidence: isOpaque ? "returned" : "called",
        isRejection: true,
        callback,
        showsInJson,
      });
    }
  }

  /** `items.map(callback)` fails as calling the parameter would. */
  private readParameter(
    point: ThrowPoint,
    call: Call,
    resolved: Resolved,
    callback: Parameter,
  ): void {
    if (callback.isCaught) return;
    for (const way of new CallbackSearch(this.file).waysOutOf(call, resolved, 0, point.clauses)) {
      const name = `${call.callee.written}(callback)`;
      this.readCallee({ kind: "unresolved" }, name, point.line, chained(way, point), { callback });
    }
  }

  private readCallbacks(point: ThrowPoint, call: Call, resolved: Resolved): void {
    for (const [index, argument] of resolved.given.entries()) {
      // Beside a callback, a call may take any other value.
      const isFirstCallback =
        resolved.callee.kind === "library" && index === 0 && !resolved.callee.facts.takesDataFirst;
      if (argument.kind === "parameter" && isFirstCallback)
        this.readParameter(point, call, resolved, argument);
      if (argument.kind !== "name") continue;
      const ways = new CallbackSearch(this.file).waysOutOf(call, resolved, index, point.clauses);
      if (ways.length === 0) continue;
      const callback = calleeOfValue(this.file, argument.value);
      const isSurelyCalled = resolved.callee.kind === "function" || isFirstCallback;
      if (callback.kind !== "function" && !isSurelyCalled) continue;
      const name = argument.written || call.callee.written;
      // What a library awaits for its caller may well be a promise.
      const isAwaited =
        resolved.callee.kind === "library" &&
        resolved.callee.external !== undefined &&
        resolved.callee.facts.callbacks === "awaited";
      for (const way of ways)
        this.readCallee(callback, name, point.line, chained(way, point), { isOpaque: isAwaited });
    }
  }

  private readCall(point: ThrowPoint, call: Call): void {
    const { line } = point;
    const { written } = call.callee;
    const resolved = resolveCall(this.file, call);
    const { callee, given } = resolved;
    const external = callee.kind === "function" ? undefined : callee.external;
    const made = !hasCode(callee) && libraryValueOf(new Evaluator(this.file), call, external);
    // One that gives a promise does more than make its value, and may fail in other ways too.
    const isRejection = callee.kind === "library" && callee.facts.givesPromise === true;
    if (made && made.throwsItself)
      this.note(line, written, point, { evidence: "raised", isRejection, error: made });
    if (made && !isRejection) return;
    const called = plainTermOf(call.callee);
    const callback = called.kind === "parameter" ? called : undefined;
    this.readCallee(callee, written, line, point, { given, callback });
    this.readCallbacks(point, call, resolved);
  }

  private isClosed(passage: Passage | undefined): boolean {
    return (
      !passage ||
      passage.handlers.some((handler) => letsThrough(this.file, handler, undefined) === false)
    );
  }

  read(point: ThrowPoint): void {
    const { kind, term, line } = point;
    // What a handler takes whole needs no look, however much code is behind it.
    if (this.isClosed(point.thrown) && this.isClosed(point.rejected)) return;
    if (kind === "call" && term.kind === "call") return this.readCall(point, term);
    if (kind === "await") {
      const name = term.kind === "name" ? term.written : "await";
      // A promise in a field is most often a signal, such as `this.ready`, that only resolves.
      const evidence = name.startsWith("this.") ? "called" : "returned";
      return this.note(line, name, point, { evidence, isRejection: false });
    }
    for (const error of errorsOf(this.file, term, [])) {
      this.note(line, error.error?.name ?? nameOfThrown(term), point, {
        evidence: "raised",
        isRejection: false,
        ...error,
      });
    }
  }
}

/** Resolves the throw points of some code in the file at `path`. */
export function readPoints(
  file: SourceFile,
  path: string,
  points: readonly ThrowPoint[],
): LocalFacts {
  const reader = new Reader(file, path);
  for (const point of points) reader.read(point);
  return { failures: reader.failures, edges: reader.edges };
}

/** The same for one call of a function, of which all failures come out. */
export function readCalling(
  file: SourceFile,
  callee: Callee,
  name: string,
  line: number,
): LocalFacts {
  const reader = new Reader(file, file.path);
  reader.readCallee(callee, name, line, PASSAGES.returned, { given: [operation("...")] });
  return reader;
}
