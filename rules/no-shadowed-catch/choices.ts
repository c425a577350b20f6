import type { TSESTree } from "@typescript-eslint/utils";
import {
  conditionOf,
  conditionOfCase,
  testsError,
  type Condition,
  type Test,
} from "../../src/analysis/cascades/conditions.ts";
import type { Trap } from "../../src/analysis/paths/guarded-code.ts";
import { forkAt } from "../../src/analysis/paths/walk.ts";
import { holdsFor, isMatchedBy } from "../../src/graph/known-values.ts";
import { readField } from "../../src/graph/operators.ts";
import { libraryCallOf, libraryName, resultChainOf } from "../../src/libraries/catchwise/calls.ts";
import { clauseListsIn, clausesOf, type Clause } from "../../src/libraries/catchwise/clauses.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import { isAbsent } from "../../src/libraries/static-values.ts";
import { operation } from "../../src/project/summary/term-basics.ts";
import { termOf } from "../../src/project/summary/terms.ts";
import { assignmentTo } from "../../src/project/summary/writes.ts";
import {
  calleeName,
  descendants,
  isFunction,
  statementsOf,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import {
  errorOf,
  isError,
  propertyPathOf,
  type CaughtError,
  type ErrorOwner,
} from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** A place where a handler decides by the kind of its error: a condition, a `case` or a clause. */
export interface Choice {
  readonly condition: Condition;
  /** Whether an error passes one of the condition's tests; `undefined` if that cannot be told. */
  readonly passes: (test: Test, error: KnownError) => boolean | undefined;
  /** Whether a match is only thrown again. */
  readonly letsThrough: boolean;
}

/** `CODES.includes(error.code)` and its like fail for an error without the field. */
const SEARCH = /^(?:includes|has|test|startsWith|endsWith)$/;

function passes(
  file: SourceFile,
  caught: CaughtError,
  test: Test,
  error: KnownError,
): boolean | undefined {
  const { node } = test;
  if (test.kind === "other") return undefined;
  if (test.kind === "property" && node.type === "CallExpression") {
    const lacksField = isAbsent(readField(error, test.path[0] ?? ""));
    return lacksField && SEARCH.test(calleeName(node) ?? "") ? false : undefined;
  }
  // The condition holds the negation of a `!==` apart from its test.
  const isNegated = node.type === "BinaryExpression" && node.operator.startsWith("!");
  const term = termOf(file, node);
  return holdsFor(file, isNegated ? operation("!", term) : term, caught, error);
}

function choicesOfSwitch(
  file: SourceFile,
  caught: CaughtError,
  node: TSESTree.SwitchStatement,
): Choice[] {
  const { discriminant, cases } = node;
  const passesCase: Choice["passes"] = (test, error) => {
    if (discriminant.type === "Literal") return passes(file, caught, test, error);
    const term = operation("===", termOf(file, discriminant), termOf(file, test.node));
    return holdsFor(file, term, caught, error);
  };
  return cases.flatMap(({ test }) =>
    test
      ? {
          condition: conditionOfCase(file, caught, node, test),
          passes: passesCase,
          letsThrough: false,
        }
      : [],
  );
}

function choicesOfClauses(file: SourceFile, clauses: readonly Clause[]): Choice[] {
  // A clause that is declared elsewhere may be shared with blocks in which it does match.
  return clauses.flatMap(({ matcher, callback, node, place }): Choice[] => {
    if (place !== node || !callback) return [];
    if (!matcher) return isFunction(callback) ? choicesOfHandler(file, callback) : [];
    const condition: Test = libraryCallOf(file, matcher)
      ? { kind: "guard", node: matcher }
      : { kind: "class", node: matcher, classNode: matcher };
    const letsThrough = libraryName(file, callback) === "rethrow";
    return [{ condition, passes: (_, error) => isMatchedBy(file, error, matcher), letsThrough }];
  });
}

function choicesAt(file: SourceFile, caught: CaughtError, node: Node): Choice[] {
  if (node.type === "SwitchStatement") return choicesOfSwitch(file, caught, node);
  if (node.type === "CallExpression") {
    const [first] = node.arguments;
    const isDispatch =
      first && isError(caught, first) && libraryName(file, node.callee) === "matchError";
    return isDispatch ? choicesOfClauses(file, clausesOf(file, node) ?? []) : [];
  }
  const isOperand = node.type === "LogicalExpression" && node.parent.type !== "ExpressionStatement";
  const fork = isOperand ? undefined : forkAt(node);
  if (!fork) return [];
  const condition = conditionOf(file, caught, fork.test);
  const [step] = fork.whenTrue ? statementsOf(fork.whenTrue) : [];
  const rethrows = step?.type === "ThrowStatement" && isError(caught, step.argument);
  const letsThrough = rethrows && !hasNegation(condition);
  return [{ condition, passes: (test, error) => passes(file, caught, test, error), letsThrough }];
}

function hasNegation(condition: Condition): boolean {
  return "operands" in condition ? condition.operands.some(hasNegation) : condition.kind === "not";
}

/** Whether a read of the error changes it, or looks at its cause other than to pass that on. */
function changesOrUnwraps(file: SourceFile, caught: CaughtError, use: Node): boolean {
  const { parent: member } = withWrappers(use);
  if (member?.type !== "MemberExpression") return false;
  const isCause = propertyPathOf(file, caught, unwrap(member))?.[0] === "cause";
  return isCause ? withWrappers(member).parent?.type !== "Property" : !!assignmentTo(member);
}

function choicesOfHandler(file: SourceFile, owner: ErrorOwner): Choice[] {
  const caught = errorOf(file, owner);
  if (!caught?.uses.length || caught.isReassigned) return [];
  if (caught.uses.some((use) => changesOrUnwraps(file, caught, use))) return [];
  return descendants([owner.body])
    .flatMap((node) => choicesAt(file, caught, node))
    .filter(({ condition }) => testsError(condition));
}

/** The choices that only the errors of one trap come to. A named handler may serve others too. */
export function choicesOf(file: SourceFile, { handler, node }: Trap): Choice[] {
  if (handler) {
    const isInline = handler.kind === "catch" || handler.owner === unwrap(handler.callback);
    return isInline && handler.owner ? choicesOfHandler(file, handler.owner) : [];
  }
  const chained = clauseListsIn(file).find(
    ({ clauses: [first] }) => first && resultChainOf(file, first.node)?.[0]?.node === node,
  );
  const listed = node.type === "CallExpression" ? clausesOf(file, node) : undefined;
  return choicesOfClauses(file, chained?.clauses ?? listed ?? []);
}
