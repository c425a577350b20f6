import { testsOf, type Test } from "../../src/analysis/cascades/conditions.ts";
import { combined, fails, OPEN } from "../../src/analysis/paths/answers.ts";
import { failuresInto, trapsIn, type Trap } from "../../src/analysis/paths/guarded-code.ts";
import type { Route } from "../../src/analysis/paths/routes.ts";
import type { Definition } from "../../src/graph/definitions.ts";
import type { Failure } from "../../src/graph/failure.ts";
import { failuresOfCode } from "../../src/graph/failures.ts";
import { withFields } from "../../src/graph/instances.ts";
import { valuesMadeBy } from "../../src/graph/known-values.ts";
import { readPoints } from "../../src/graph/local-facts.ts";
import { declarationOf } from "../../src/graph/resolver.ts";
import { isKnownError, knownError, type KnownError } from "../../src/libraries/known-error.ts";
import { ABSENT, literal } from "../../src/libraries/static-values.ts";
import { throwPointsIn } from "../../src/project/summary/throw-points.ts";
import type { Node } from "../../src/syntax/ast.ts";
import { isDeclarationFile, positionOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { choicesOf, type Choice } from "./choices.ts";
import { mayFailUnseen, maySetField, nodesReachedFrom } from "./reached-code.ts";

type KnownFailure = Failure & { readonly error: KnownError };

/** A test that cannot match, because a handler on the way throws `wrapper` in place of its error. */
export interface WrappedTest {
  readonly node: Node;
  readonly wrapper: KnownFailure;
}

/** One failure that an inner handler takes, and what it throws for it. */
interface Wrapping {
  readonly taken: Failure;
  readonly wrapper: KnownFailure;
  readonly handler: Definition;
}

function builtIn(name: string): KnownError {
  return knownError(name, { classNames: [name, "Error"], fields: { name: literal(name) } });
}

/** Any code can raise these. */
const ENGINE_ERRORS = ["TypeError", "RangeError", "ReferenceError"].map(builtIn);
/** Built-ins raise these too rarely for the call graph to list every case. */
const RARE_ERRORS = ["SyntaxError", "URIError"].map(builtIn);

/** What an arriving error may look like to a test. */
function formsOf({ error, origin }: KnownFailure): KnownError[] {
  if (error.framework || (error.classIds.length === 0 && origin.name !== error.name)) {
    // Library facts list only some fields. A framework's class has no `code` unless they say so.
    const lacksCode =
      error.framework && /^[A-Z]\w+(?:Error|Exception)$/.test(error.name) && error.isClosed;
    const fields = new Map([...(lacksCode ? [["code", ABSENT] as const] : []), ...error.fields]);
    return [{ ...error, fields, isClosed: false }];
  }
  if (error.fields.has("name") || !error.isClosed) return [error];
  return error.classNames.map((name) => withFields(error, [["name", literal(name)]]));
}

/** All failures of a trap, if each is known. Most blocks have an unknown one in their own code. */
function knownFailuresInto(file: SourceFile, trap: Trap): KnownFailure[] {
  const isUnknown = ({ error, isRejection }: Failure): boolean =>
    !error && isRejection === (trap.takes === "rejections");
  const points = trap.handler ? throwPointsIn(file, trap.guarded) : [];
  if (points.some((point) => readPoints(file, file.path, [point]).failures.some(isUnknown)))
    return [];
  const failures = failuresInto(file, trap);
  return failures.every((each): each is KnownFailure => !!each.error) ? failures : [];
}

/** The names of the errors in which a route ends, each with the node that throws it. */
function thrownOn(file: SourceFile, { ending, end, steps }: Route): [string, Node][] {
  if (ending === "rethrows") return [];
  const made = ending === "throws" ? valuesMadeBy(file, end).filter(isKnownError) : [];
  const last = ending === "completes" ? steps.at(-1) : end;
  const raised = last ? failuresOfCode(file, last).flatMap(({ error }) => error ?? []) : [];
  return [...made, ...raised].map(({ name }) => [name, last ?? end]);
}

function wrappingsAt({ file, node }: Definition, arriving: readonly KnownFailure[]): Wrapping[] {
  const trap = trapsIn(file).get(node);
  if (!trap) return [];
  const handler = { file, node: trap.handler?.owner ?? trap.node };
  return failuresInto(file, trap).flatMap((taken) =>
    (trap.routesOf(taken.error ?? { kind: "unknown", isAnError: true }) ?? [])
      .flatMap((route) => thrownOn(file, route))
      .flatMap(([name, { range }]) => {
        const failure = arriving.find(({ error }) => error.name === name);
        if (!failure) return [];
        // Of equal errors the graph keeps one, which need not be the one thrown here.
        const origin = { name, path: file.path, line: positionOf(file, range[0]).line, length: 1 };
        const isSame = failure.origin.path === origin.path && failure.origin.line === origin.line;
        return {
          taken,
          handler,
          wrapper: isSame ? failure : { ...failure, origin, trail: origin },
        };
      }),
  );
}

/** The tests of a choice that no error passes, provided that they settle it alone. */
function deadTestsOf({ condition, passes }: Choice, errors: readonly KnownError[]): Test[] {
  const dead = testsOf(condition).filter((test) =>
    errors.every((error) => passes(test, error) === false),
  );
  const { value } = combined(condition, (test) => (dead.includes(test) ? fails(test.node) : OPEN));
  return value === undefined ? [] : dead;
}

/** Whether the handler has a test for the wrapper itself, so that its author knows of it. */
function isExpected(choices: readonly Choice[], wrapper: KnownFailure): boolean {
  return choices.some(({ condition, passes }) =>
    testsOf(condition).some(
      (test) =>
        formsOf(wrapper).some((error) => passes(test, error)) &&
        ENGINE_ERRORS.every((error) => !passes(test, error)),
    ),
  );
}

/** Whether a failure of unknown class is likely to be what a test was written for. */
function mayBeMeant(
  file: SourceFile,
  choice: Choice,
  test: Test,
  { error, evidence }: Failure,
): boolean {
  if (choice.letsThrough || (error && choice.passes(test, error) === false)) return false;
  if (RARE_ERRORS.some((rare) => choice.passes(test, rare) !== false)) return false;
  const tested = test.kind === "class" ? declarationOf(file, test.classNode) : undefined;
  const isOwnClass =
    tested?.kind === "class" && !isDeclarationFile({ path: tested.place?.path ?? "" });
  // `fetch` throws no class of the project's.
  return !isOwnClass || evidence !== "raised";
}

function wrappedTestOf(file: SourceFile, trap: Trap): WrappedTest | undefined {
  const choices = choicesOf(file, trap);
  if (choices.every((choice) => deadTestsOf(choice, ENGINE_ERRORS).length === 0)) return undefined;
  const arriving = knownFailuresInto(file, trap);
  if (arriving.length === 0) return undefined;
  const errors = [...ENGINE_ERRORS, ...arriving.flatMap(formsOf)];
  const dead = choices.flatMap((choice) =>
    deadTestsOf(choice, errors).map((test) => ({ choice, test })),
  );
  const reached = dead.length > 0 ? nodesReachedFrom({ file, node: trap.guarded }) : [];
  if (reached.some((each) => mayFailUnseen(file, each))) return undefined;
  const wrappings = reached.flatMap((each) =>
    each.node === trap.guarded ? [] : wrappingsAt(each, arriving),
  );
  const handlers = new Set(wrappings.map(({ handler }) => handler));
  const hidesFields = [...handlers].flatMap(nodesReachedFrom).some(maySetField);
  for (const { choice, test } of dead) {
    if (hidesFields && test.kind !== "class") continue;
    const found =
      wrappings.find(({ taken }) => taken.error && choice.passes(test, taken.error)) ??
      wrappings.find(
        ({ taken, wrapper }) =>
          mayBeMeant(file, choice, test, taken) && !isExpected(choices, wrapper),
      );
    if (found) return { node: test.node, wrapper: found.wrapper };
  }
  return undefined;
}

/** For each handler, its first test for an error that was wrapped on the way there. */
export function wrappedTestsIn(file: SourceFile): WrappedTest[] {
  return [...trapsIn(file).values()].flatMap((trap) => wrappedTestOf(file, trap) ?? []);
}
