import { isBuiltInClass } from "../libraries/built-in-classes.ts";
import { exportNameOf, librariesOf, valueMadeBy } from "../libraries/index.ts";
import { isKnownError } from "../libraries/known-error.ts";
import { thrownByKoa } from "../libraries/koa.ts";
import type { External } from "../libraries/library.ts";
import {
  ABSENT,
  areEqual,
  asStatus,
  isAbsent,
  literal,
  NOT_STATIC,
  type Fields,
  type Static,
} from "../libraries/static-values.ts";
import { detailsOf } from "../project/summary/details.ts";
import {
  lastNameOf,
  UNKNOWN_TERM,
  type Call,
  type Name,
  type Parameter,
  type Step,
  type Term,
} from "../project/summary/model.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { resolveCall } from "./callees.ts";
import type { Evaluation, Frames, Outcome } from "./frames.ts";
import {
  construct,
  isInstance,
  isSpread,
  unseenError,
  valuesOfArguments,
  withFields,
} from "./instances.ts";
import { applyOperator, asStatic, labelOf, objectOf, readField, truthOf } from "./operators.ts";
import { follow } from "./resolver.ts";

/** The work of one question. It ends recursion, and leaves the answer unknown. */
const MAX_STEPS = 1500;

/** An error that a handler has caught. If it is thrown again, it is counted where it came from. */
export const CAUGHT: Static = { kind: "unknown" };

function given(value: Static): Outcome[] {
  return [{ isThrown: false, value }];
}

const UNKNOWN_OUTCOME = given(NOT_STATIC);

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

  /** Whether a condition holds; `undefined` if that cannot be told. */
  holds(test: Term, frames: Frames): boolean | undefined {
    const outcomes = this.outcomesOf(test, frames).filter(({ isThrown }) => !isThrown);
    const [truth, ...others] = new Set(outcomes.map(({ value }) => truthOf(value)));
    return others.length === 0 ? truth : undefined;
  }

  /** The ways in which an expression can end. `isDeep` says whether its calls are entered. */
  outcomesOf(term: Term, frames: Frames, isDeep = true): Outcome[] {
    if (!this.mayGoOn()) return UNKNOWN_OUTCOME;
    switch (term.kind) {
      case "static":
        return given(term.value);
      case "parameter":
        return this.outcomesOfParameter(term, frames, isDeep);
      case "name":
        return this.outcomesOfName(term, frames, isDeep);
      case "field":
        return given(readField(this.valueOf(term.owner, frames), term.name));
      case "object": {
        const parts = term.parts.map(([name, part]) => [name, this.valueOf(part, frames)] as const);
        return term.base
          ? this.amended(this.outcomesOf(term.base, frames, isDeep), objectOf(parts))
          : given(objectOf(parts));
      }
      case "call":
        return isDeep ? this.outcomesOfCall(term, frames) : UNKNOWN_OUTCOME;
      default:
        return this.outcomesOfOperation(term.operator, term.operands, frames, isDeep);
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
    if (!terms) return given(isCaught ? CAUGHT : NOT_STATIC);
    if (isSpread(terms)) return UNKNOWN_OUTCOME;
    const argument = terms[index];
    return argument ? this.outcomesOf(argument, frames.slice(at + 1), isDeep) : given(ABSENT);
  }

  private outcomesOfName(
    { value, written, held }: Name,
    frames: Frames,
    isDeep: boolean,
  ): Outcome[] {
    const label = labelOf(written);
    const outcomes = held && this.outcomesOf(held, frames, isDeep);
    if (outcomes)
      return outcomes.every((each) => each.value === NOT_STATIC) ? given(label) : outcomes;
    if (label.kind === "literal") return given(label);
    const found = follow(this.file, value);
    const term = found && detailsOf(found).term;
    // An enum's members compare by name, unless they are numbers, which may be statuses.
    const isNumber = term?.kind === "static" && asStatus(term.value) !== undefined;
    return term && (label === NOT_STATIC || isNumber)
      ? this.outcomesOf(term, [], isDeep)
      : given(label);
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

  /** `a && b` and `a || b`, of any number of operands. */
  private outcomesOfJunction(
    decisive: boolean,
    operands: readonly Term[],
    frames: Frames,
    isDeep: boolean,
  ): Outcome[] {
    const open: Outcome[] = [];
    for (const [index, operand] of operands.entries()) {
      const outcomes = this.outcomesOf(operand, frames, isDeep);
      if (index === operands.length - 1) return [...open, ...outcomes];
      const ending = outcomes.filter(
        ({ isThrown, value }) => isThrown || truthOf(value) !== !decisive,
      );
      // An operand that cannot be told ends the whole only by having the decisive truth.
      open.push(
        ...ending.map((each) =>
          each.value.kind === "unknown" && !each.isThrown && !decisive
            ? { ...each, value: literal(false) }
            : each,
        ),
      );
      if (outcomes.every(({ isThrown, value }) => isThrown || truthOf(value) === decisive))
        return open;
    }
    return given(literal(!decisive));
  }

  private outcomesOfOperation(
    operator: string,
    operands: readonly Term[],
    frames: Frames,
    isDeep: boolean,
  ): Outcome[] {
    const [first = UNKNOWN_TERM, second = UNKNOWN_TERM, third = UNKNOWN_TERM] = operands;
    switch (operator) {
      case "await":
        return this.outcomesOf(first, frames, isDeep);
      case "throw":
      case "reject":
        return this.outcomesOf(first, frames, isDeep).map(({ value }) => ({
          isThrown: true,
          value,
        }));
      case "?:": {
        const truth = this.holds(first, frames);
        return [truth !== false && second, truth !== true && third].flatMap((arm) =>
          arm ? this.outcomesOf(arm, frames, isDeep) : [],
        );
      }
      case "??": {
        const outcomes = this.outcomesOf(first, frames, isDeep);
        return outcomes.flatMap((each) =>
          isAbsent(each.value) ? this.outcomesOf(second, frames, isDeep) : each,
        );
      }
      case "&&":
      case "||":
        return this.outcomesOfJunction(operator === "||", operands, frames, isDeep);
      case "!":
        return given(applyOperator("!", [asStatic(this.holds(first, frames))]));
      case "instanceof": {
        const value = this.valueOf(first, frames);
        return given(
          asStatic(
            isKnownError(value) && second.kind === "name"
              ? isInstance(this.file, value, second)
              : undefined,
          ),
        );
      }
      default:
        return given(
          applyOperator(
            operator,
            operands.slice(0, 2).map((operand) => this.valueOf(operand, frames)),
          ),
        );
    }
  }

  /** A library's guard, or its function that rethrows its own errors. */
  private outcomesOfTest(
    external: External,
    [error, ...others]: readonly Static[],
  ): Outcome[] | undefined {
    const name = exportNameOf(external);
    const library = librariesOf(external.module).find(({ traitsOf }) => traitsOf);
    if (!error || !isKnownError(error) || !library) return undefined;
    const isItsOwn = library.name === error.framework;
    if (isItsOwn && error.escape?.by === "call" && error.escape.name === name)
      return [{ isThrown: true, value: error }];
    if (isItsOwn && name === error.guard)
      return others.length === 0 ? given(literal(true)) : UNKNOWN_OUTCOME;
    return library.exclusiveGuards?.includes(name) ? given(literal(false)) : undefined;
  }

  private outcomesOfCall(call: Call, frames: Frames): Outcome[] {
    const { callee: name, path, source } = call;
    let known: Static[] | undefined;
    const values = (): Static[] => (known ??= valuesOfArguments(this, call.arguments, frames));
    if (this.subject && (call.isNew || !values().includes(this.subject))) return UNKNOWN_OUTCOME;
    if (call.isNew) {
      const made = construct(this, name, call.arguments, frames);
      return given(
        made.classIds.length > 0
          ? { ...made, ownClass: { written: name.written, path, source } }
          : made,
      );
    }
    const { callee, given: terms } = resolveCall(this.file, call);
    if (callee.kind === "function" && callee.summary.body) {
      const inner = [{ owner: callee.entity.id, given: terms }, ...frames];
      const { outcomes, runsOn } = this.run(callee.summary.body.steps, inner);
      return runsOn ? [...outcomes, ...given(ABSENT)] : outcomes;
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
      return given(construct(this, name, terms, frames));
    const tested = external && this.outcomesOfTest(external, values());
    const made =
      (external && valueMadeBy(external, name.written, values)) ??
      thrownByKoa(name.written, values);
    if (tested || made) return tested ?? given(made ?? NOT_STATIC);
    const unseen = unseenError(lastNameOf(name), values());
    return unseen.status === undefined ? UNKNOWN_OUTCOME : given(unseen);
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
