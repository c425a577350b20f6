import { isBuiltInClass } from "../libraries/built-in-classes.ts";
import { exportNameOf, librariesOf } from "../libraries/index.ts";
import { isKnownError, type KnownError } from "../libraries/known-error.ts";
import type { External } from "../libraries/library.ts";
import {
  ABSENT,
  areEqual,
  asStatus,
  literal,
  NOT_STATIC,
  type Fields,
  type Static,
} from "../libraries/static-values.ts";
import { stepsOfFunction } from "../project/summary/bodies.ts";
import { detailsOf } from "../project/summary/details.ts";
import {
  isEntity,
  type Call,
  type Name,
  type Parameter,
  type Step,
  type Term,
} from "../project/summary/model.ts";
import { lastNameOf, plainTermOf, UNKNOWN_TERM } from "../project/summary/term-basics.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { hasCode, resolveCall } from "./callees.ts";
import { yielding, type Evaluation, type Frames, type Outcome } from "./frames.ts";
import { construct, unseenError, withFields } from "./instances.ts";
import { isSpread, libraryValueOf, valuesOfArguments } from "./library-values.ts";
import { outcomesOfOperation } from "./operations.ts";
import { labelOf, objectOf, readField, truthOf } from "./operators.ts";
import { follow } from "./resolver.ts";

/** The work of one question. It ends recursion, and leaves the answer unknown. */
const MAX_STEPS = 1500;

/** An error that a handler has caught. If it is thrown again, it is counted where it came from. */
export const CAUGHT: Static = { kind: "unknown" };

const UNKNOWN_OUTCOME = yielding(NOT_STATIC);

/** Runs terms and steps on what is known, along every path that this leaves open. */
export class Evaluator implements Evaluation {
  private stepsLeft = MAX_STEPS;
  /** Whether an answer depends on a parameter that no frame gives. */
  readsParameter = false;

  /** With a `subject`, only the calls that are given that value are entered. */
  constructor(
    readonly file: SourceFile,
    private readonly subject?: Static,
  ) {}

  get isExhausted(): boolean {
    return this.stepsLeft < 0;
  }

  mayGoOn(): boolean {
    return --this.stepsLeft >= 0;
  }

  valueOf(term: Term, frames: Frames): Static {
    const [first, ...others] = this.outcomesOf(term, frames, false).filter(
      ({ isThrown }) => !isThrown,
    );
    const isSure =
      first && others.every(({ value }) => value === first.value || areEqual(value, first.value));
    return isSure ? first.value : NOT_STATIC;
  }

  holds(test: Term, frames: Frames): boolean | undefined {
    const outcomes = this.outcomesOf(test, frames).filter(({ isThrown }) => !isThrown);
    const [truth, ...others] = new Set(outcomes.map(({ value }) => truthOf(value)));
    return others.length === 0 ? truth : undefined;
  }

  outcomesOf(term: Term, frames: Frames, isDeep = true): Outcome[] {
    if (!this.mayGoOn()) return UNKNOWN_OUTCOME;
    switch (term.kind) {
      case "static":
        return yielding(term.value);
      case "parameter":
        return this.outcomesOfParameter(term, frames, isDeep);
      case "name":
        return this.outcomesOfName(term, frames, isDeep);
      case "field":
        return yielding(readField(this.valueOf(term.owner, frames), term.name));
      case "object": {
        const parts = term.parts.map(([name, part]) => [name, this.valueOf(part, frames)] as const);
        return term.base
          ? this.amended(this.outcomesOf(term.base, frames, isDeep), objectOf(parts))
          : yielding(objectOf(parts));
      }
      case "call":
        return isDeep ? this.outcomesOfCall(term, frames) : UNKNOWN_OUTCOME;
      default:
        return outcomesOfOperation(this, term.operator, term.operands, frames, isDeep);
    }
  }

  private outcomesOfParameter(
    { owner, index, isCaught }: Parameter,
    frames: Frames,
    isDeep: boolean,
  ): Outcome[] {
    const at = frames.findIndex((frame) => frame.owner === owner);
    const terms = frames[at]?.given;
    this.readsParameter ||= !terms && !isCaught;
    if (!terms) return yielding(isCaught ? CAUGHT : NOT_STATIC);
    if (isSpread(terms)) return UNKNOWN_OUTCOME;
    const argument = terms[index];
    return argument ? this.outcomesOf(argument, frames.slice(at + 1), isDeep) : yielding(ABSENT);
  }

  private outcomesOfName(
    { value, written, held }: Name,
    frames: Frames,
    isDeep: boolean,
  ): Outcome[] {
    const label = labelOf(written);
    const outcomes = held && this.outcomesOf(held, frames, isDeep);
    if (outcomes)
      return outcomes.every((each) => each.value === NOT_STATIC) ? yielding(label) : outcomes;
    if (label.kind === "literal") return yielding(label);
    const found = follow(this.file, value);
    const term = found && detailsOf(found).term;
    // An enum's members compare by name, unless they are numbers, which may be statuses.
    const isNumber = term?.kind === "static" && asStatus(term.value) !== undefined;
    return term && (label === NOT_STATIC || isNumber)
      ? this.outcomesOf(term, [], isDeep)
      : yielding(label);
  }

  private amended(outcomes: readonly Outcome[], added: Fields): Outcome[] {
    return outcomes.map(({ isThrown, value }) => {
      if (isThrown || value === this.subject || value.kind !== "object") return { isThrown, value };
      const made = isKnownError(value)
        ? withFields(value, added.fields)
        : objectOf([[undefined, value], ...added.fields]);
      return { isThrown, value: { ...made, isClosed: made.isClosed && added.isClosed } };
    });
  }

  /** A library's guard, or its function that rethrows its own errors. */
  private outcomesOfTest(
    external: External,
    [error, ...others]: readonly Static[],
  ): Outcome[] | undefined {
    const name = exportNameOf(external);
    const library = librariesOf(external.module).find(({ traitsOf }) => traitsOf);
    if (!error || !library) return undefined;
    if (!isKnownError(error))
      return name === library.rethrower
        ? [{ isThrown: true, value: error }, ...UNKNOWN_OUTCOME]
        : undefined;
    const isItsOwn = library.name === error.framework;
    if (isItsOwn && error.escape?.by === "call" && error.escape.name === name)
      return [{ isThrown: true, value: error }];
    if (isItsOwn && name === error.guard)
      return others.length === 0 ? yielding(literal(true)) : UNKNOWN_OUTCOME;
    return library.exclusiveGuards?.includes(name) ? yielding(literal(false)) : undefined;
  }

  /** `rollback().then(() => { throw error; })` throws a handler's error again. */
  private outcomesOfLink({ arguments: given }: Call, frames: Frames): Outcome[] {
    const thrown = given.flatMap((term) => {
      const callback = term.kind === "name" && isEntity(term.value) ? term.value : undefined;
      if (callback?.kind !== "function") return [];
      const inner = [{ owner: callback.id, given: [UNKNOWN_TERM] }, ...frames];
      return this.run(stepsOfFunction(callback), inner).outcomes.filter(({ isThrown }) => isThrown);
    });
    return [...thrown, ...UNKNOWN_OUTCOME];
  }

  private outcomesOfNew(call: Call, frames: Frames): Outcome[] {
    const name = this.classGivenAs(call.callee, frames);
    if (name?.kind !== "name" || /[([]/.test(name.written)) return UNKNOWN_OUTCOME;
    const made = construct(this, { ...call, callee: name }, frames);
    // In a static method, `this` may be any subclass.
    const open: KnownError = { ...made, isComplete: false, isClosed: false };
    if (name.written === "this") return yielding(open);
    const isOwn = made.classIds.length > 0 && name === call.callee;
    const ownClass = { written: name.written, path: call.path, source: call.source };
    return yielding(isOwn ? { ...made, ownClass } : made);
  }

  /** The class after `new` may be a parameter. */
  private classGivenAs(term: Term | undefined, frames: Frames): Term | undefined {
    const plain = term && plainTermOf(term);
    if (plain?.kind !== "parameter") return term;
    const at = frames.findIndex(({ owner }) => owner === plain.owner);
    this.readsParameter ||= at === -1;
    return this.classGivenAs(frames[at]?.given[plain.index], frames.slice(at + 1));
  }

  private outcomesOfCall(call: Call, frames: Frames): Outcome[] {
    const { callee: name } = call;
    let known: Static[] | undefined;
    const values = (): Static[] => (known ??= valuesOfArguments(this, call.arguments, frames));
    if (this.subject && /^(?:then|catch|finally)$/.test(lastNameOf(name)))
      return this.outcomesOfLink(call, frames);
    if (this.subject && (call.isNew || !values().includes(this.subject))) return UNKNOWN_OUTCOME;
    if (call.isNew) return this.outcomesOfNew(call, frames);
    const { callee, given: terms } = resolveCall(this.file, call);
    if (hasCode(callee)) {
      const inner = [{ owner: callee.entity.id, given: terms }, ...frames];
      const { outcomes, runsOn } = this.run(stepsOfFunction(callee.entity), inner);
      return runsOn ? [...outcomes, ...yielding(ABSENT)] : outcomes;
    }
    const external = callee.kind === "function" ? undefined : callee.external;
    if (external?.module === "" && external.name === "Object.assign" && terms[0]) {
      const added = objectOf(
        values()
          .slice(1)
          .map((value) => [undefined, value]),
      );
      return this.amended(this.outcomesOf(terms[0], frames), { ...added, isClosed: false });
    }
    if (external?.module === "" && isBuiltInClass(external.name) && external.name.endsWith("Error"))
      return yielding(construct(this, { ...call, arguments: terms }, frames));
    const tested = external && this.outcomesOfTest(external, values());
    if (tested) return tested;
    const made = libraryValueOf(this, call, external, frames);
    if (made) return yielding(made);
    const unseen = unseenError(lastNameOf(name), values());
    return unseen.status === undefined ? UNKNOWN_OUTCOME : yielding(unseen);
  }

  /** How some steps can end, and whether they can also run off their end. */
  run(steps: readonly Step[], frames: Frames): { outcomes: Outcome[]; runsOn: boolean } {
    const outcomes: Outcome[] = [];
    for (const step of steps) {
      if (!this.mayGoOn()) return { outcomes: [...outcomes, ...UNKNOWN_OUTCOME], runsOn: false };
      if (step.kind === "if") {
        const truth = this.holds(step.test, frames);
        const arms = [truth !== false && step.whenTrue, truth !== true && step.whenFalse].flatMap(
          (arm) => (arm ? this.run(arm, frames) : []),
        );
        outcomes.push(...arms.flatMap((arm) => arm.outcomes));
        if (arms.some(({ runsOn }) => runsOn)) continue;
        return { outcomes, runsOn: false };
      }
      // Only a handler's calls matter for how it ends: they may throw its error again.
      if (step.kind === "call" && !this.subject) continue;
      const ends = this.outcomesOf(step.term, frames);
      if (step.kind === "call") {
        outcomes.push(...ends.filter(({ isThrown }) => isThrown));
        if (ends.some(({ isThrown }) => !isThrown)) continue;
      } else {
        outcomes.push(
          ...ends.map(({ isThrown, value }) => ({
            isThrown: isThrown || step.kind === "throw",
            value,
          })),
        );
      }
      return { outcomes, runsOn: false };
    }
    return { outcomes, runsOn: true };
  }
}
