import type { TSESTree } from "@typescript-eslint/utils";
import { librariesOf, unimportedNamed } from "../libraries/index.ts";
import { isKnownError, type KnownError } from "../libraries/known-error.ts";
import type { Static } from "../libraries/static-values.ts";
import { mayDiskChange } from "../project/disk-memo.ts";
import { testOfMatcher } from "../project/summary/clause-terms.ts";
import type { HandlerSummary, Term } from "../project/summary/model.ts";
import { UNKNOWN_TERM } from "../project/summary/term-basics.ts";
import { termOf, TERMS, writtenNameOf } from "../project/summary/terms.ts";
import type { Node } from "../syntax/ast.ts";
import { importOf } from "../syntax/bindings.ts";
import type { CaughtError } from "../syntax/caught-error.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { calleeOfValue, hasCode } from "./callees.ts";
import { Evaluator } from "./evaluator.ts";
import type { Frames } from "./frames.ts";
import { libraryValueOf } from "./library-values.ts";

// What rules and the planner ask the evaluator about their own nodes.

export function staticValueOf(file: SourceFile, node: Node): Static {
  return new Evaluator(file).valueOf(termOf(file, node), []);
}

export function staticArgumentsOf(
  file: SourceFile,
  call: TSESTree.CallExpression | TSESTree.NewExpression,
): Static[] {
  const isSpread = call.arguments.some(({ type }) => type === "SpreadElement");
  return isSpread ? [] : call.arguments.map((argument) => staticValueOf(file, argument));
}

/** The values that an expression may give, through whatever functions it calls. */
export function valuesMadeBy(file: SourceFile, node: Node): Static[] {
  return new Evaluator(file)
    .outcomesOf(termOf(file, node), [])
    .flatMap(({ isThrown, value }) => (isThrown ? [] : [value]));
}

/** The one error that an expression makes: by `new`, a library's function, or a factory. */
export function errorMadeBy(file: SourceFile, node: Node): KnownError | undefined {
  const [only, ...others] = valuesMadeBy(file, node);
  return only && others.length === 0 && isKnownError(only) ? only : undefined;
}

/** What a call of a framework makes. Only a direct import or a telling name leads to the graph. */
export function frameworkValueOf(
  file: SourceFile,
  call: TSESTree.CallExpression | TSESTree.NewExpression,
): KnownError | undefined {
  const imported = importOf(file, call.callee);
  const isKnown =
    (imported && librariesOf(imported.source).length > 0) ||
    unimportedNamed(writtenNameOf(call.callee));
  const term = isKnown ? termOf(file, call) : undefined;
  if (term?.kind !== "call") return undefined;
  const callee = calleeOfValue(file, term.callee.value);
  const external = callee.kind === "function" ? undefined : callee.external;
  return hasCode(callee) ? undefined : libraryValueOf(new Evaluator(file), term, external);
}

/** What a call such as `redirect(…)` always throws by itself. */
export function thrownByFramework(
  file: SourceFile,
  call: TSESTree.CallExpression,
): KnownError | undefined {
  const value = frameworkValueOf(file, call);
  return value?.throwsItself && !value.mayReturn ? value : undefined;
}

function framesHolding(parameters: readonly Term[], value: Static): Frames {
  const term: Term = { kind: "static", value };
  return parameters.flatMap((each) =>
    each.kind === "parameter"
      ? [
          {
            owner: each.owner,
            given: Array<Term>(each.index + 1)
              .fill(UNKNOWN_TERM)
              .with(each.index, term),
          },
        ]
      : [],
  );
}

/** Whether a test holds while these variables hold a known error; `undefined` if that cannot be told. */
export function holdsFor(
  file: SourceFile,
  test: Term,
  { variables }: CaughtError,
  known: KnownError,
): boolean | undefined {
  const parameters = variables.flatMap(({ identifiers }) =>
    identifiers.map((name) => termOf(file, name)),
  );
  return new Evaluator(file, known).holds(test, framesHolding(parameters, known));
}

/** Whether a matcher of the library takes an error. */
export function isMatchedBy(
  file: SourceFile,
  known: KnownError,
  matcher: Node,
): boolean | undefined {
  const test = testOfMatcher(file, matcher, { kind: "static", value: known }, TERMS);
  return new Evaluator(file, known).holds(test, []);
}

/** Every unresolved call asks this of its handlers. Answers are kept only while no file can change. */
const answersForUnknown = new WeakMap<HandlerSummary, { readonly answer: boolean | undefined }>();

/** Whether a handler may throw an error again; `undefined` if it changes it, or that took too much work to tell. */
export function letsThrough(
  file: SourceFile,
  handler: HandlerSummary,
  known: KnownError | undefined,
): boolean | undefined {
  if (known || mayDiskChange()) return runHandler(file, handler, known);
  const kept = answersForUnknown.get(handler) ?? { answer: runHandler(file, handler, known) };
  answersForUnknown.set(handler, kept);
  return kept.answer;
}

function runHandler(
  file: SourceFile,
  { error, steps, changesError }: HandlerSummary,
  known: KnownError | undefined,
): boolean | undefined {
  // Any value will do that is told from others by its identity.
  const subject = known ?? { kind: "unknown" };
  const evaluator = new Evaluator(file, subject);
  const { outcomes } = evaluator.run(steps, framesHolding([error], subject));
  const isRethrown = outcomes.some(({ isThrown, value }) => isThrown && value === subject);
  return evaluator.isExhausted || (isRethrown && changesError) ? undefined : isRethrown;
}
