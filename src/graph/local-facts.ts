import { HAS_JSON_ERRORS } from "../libraries/clients/json-errors.ts";
import { knownError } from "../libraries/known-error.ts";
import type {
  Call,
  Parameter,
  Passage,
  Passages,
  Term,
  ThrowPoint,
} from "../project/summary/model.ts";
import { operation, plainTermOf } from "../project/summary/term-basics.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { CallbackSearch, chained, PASSAGES } from "./callbacks.ts";
import { calleeOfValue, hasCode, resolveCall, type Callee, type Resolved } from "./callees.ts";
import { carried, errorsOf, type Edge, type LocalFacts } from "./edges.ts";
import { Evaluator } from "./evaluator.ts";
import type { Failure } from "./failure.ts";
import { letsThrough } from "./known-values.ts";
import { libraryValueOf } from "./library-values.ts";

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
  /** Of the point that is being read. */
  private isInBranch = false;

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
    const trail = { path: this.path, line, name, isInBranch: this.isInBranch, length: 1 };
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
        step: { path: this.path, line, name, isInBranch: this.isInBranch },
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
    this.isInBranch = point.isInBranch === true;
    // What a handler takes whole needs no look, however much code is behind it.
    if (this.isClosed(point.thrown) && this.isClosed(point.rejected)) return;
    if (kind === "call" && term.kind === "call") return this.readCall(point, term);
    if (kind === "await") {
      const name = term.kind === "name" ? term.written : "await";
      const evidence = point.isWeak ? "called" : "returned";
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
