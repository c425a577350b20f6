import type { Branch } from "../../src/analysis/cascades/branches.ts";
import type { Condition } from "../../src/analysis/cascades/conditions.ts";
import { tokenCountOf } from "../../src/analysis/cascades/token-count.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import type { Clause } from "../../src/libraries/catchwise/clauses.ts";
import { isFunction, statementsOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { makerOf, type RepeatedBranch, type RepeatedClause } from "./repeated-branches.ts";

/** About as many as fit on a line of 100 columns. */
const MAX_ROW_TOKENS = 35;

function isShortExit(file: SourceFile, [only, ...others]: readonly Node[]): boolean {
  if (!only || others.length > 0 || tokenCountOf(file, only) > MAX_ROW_TOKENS) return false;
  // An expression is a ternary's or an arrow's value.
  return (
    /^(?:Return|Throw|Break|Continue)Statement$/.test(only.type) ||
    !/Statement$|Declaration$/.test(only.type)
  );
}

function bodyOf(file: SourceFile, arm: Branch | Clause): readonly Node[] {
  if ("condition" in arm) return arm.body.flatMap(statementsOf);
  const callback = arm.callback && unwrap(makerOf(file, arm.callback) ?? arm.callback);
  if (!callback) return [];
  return isFunction(callback) ? statementsOf(callback.body) : [callback];
}

function isPlainCondition(condition: Condition): boolean {
  return condition.kind === "or"
    ? condition.operands.every(isPlainCondition)
    : condition.kind === "class";
}

function isPlainMatcher(file: SourceFile, matcher: Node | null | undefined): boolean {
  if (matcher?.type !== "ArrayExpression") return !!matcher && !libraryCallOf(file, matcher);
  return matcher.elements.every((member) => isPlainMatcher(file, member));
}

/**
 * Whether two equal arms are rows of a table, where each line says what becomes of one error.
 * Plain class tests in a handler are not: they are what a multi-catch is for.
 */
export function areTableRows(file: SourceFile, pair: RepeatedBranch | RepeatedClause): boolean {
  const arms = [pair.first, pair.repeat];
  const isMultiCatch =
    pair.isHandler &&
    arms.every((arm) =>
      "condition" in arm ? isPlainCondition(arm.condition) : isPlainMatcher(file, arm.matcher),
    );
  return !isMultiCatch && arms.every((arm) => isShortExit(file, bodyOf(file, arm)));
}
