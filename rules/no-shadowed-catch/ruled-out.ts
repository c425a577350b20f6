import type { TSESTree } from "@typescript-eslint/utils";
import { conditionOf, type Condition, type Test } from "../../src/analysis/cascades/conditions.ts";
import type { Subject } from "../../src/analysis/cascades/tested-errors.ts";
import { namesInCallChain } from "../../src/analysis/handlers/reactions.ts";
import type { Catcher } from "../../src/libraries/catchwise/clauses.ts";
import { isWithin, type Range } from "../../src/rewrite/edits.ts";
import {
  ancestors,
  childrenOf,
  contains,
  enclosingFunction,
  isDeferred,
  siblingsOf,
  statementsOf,
  type Node,
} from "../../src/syntax/ast.ts";
import { canComplete, isLoop, jumpsOutOf } from "../../src/syntax/flow.ts";
import { oncePerNode, type SourceFile } from "../../src/syntax/source-file.ts";
import { asCatcher, CatcherIndex, type ClassCatcher } from "./catcher-index.ts";

type ClassTest = Test & { kind: "class" };

/** The class tests that must have failed, given the outcome of a condition. */
function failedIn(condition: Condition, outcome: boolean): ClassTest[] {
  if (condition.kind === "not") return failedIn(condition.operand, !outcome);
  if (condition.kind === "class") return outcome ? [] : [condition];
  return condition.kind === (outcome ? "and" : "or")
    ? condition.operands.flatMap((operand) => failedIn(operand, outcome))
    : [];
}

function isSwitchOnTrue({ discriminant }: TSESTree.SwitchStatement): boolean {
  return discriminant.type === "Literal" && discriminant.value === true;
}

function alwaysLeaves(branch: Node): boolean {
  const exitsProcess = (statement: Node): boolean =>
    statement.type === "ExpressionStatement" &&
    statement.expression.type === "CallExpression" &&
    namesInCallChain(statement.expression.callee).join(".") === "process.exit";
  return !canComplete([branch]) || statementsOf(branch).some(exitsProcess);
}

/** A class test, and a stretch of code that only the errors which fail it reach. */
type Exclusion = ClassCatcher & {
  readonly range: Range;
  /** The node whose parts it holds for. */
  readonly holder: Node;
};

/** What the tests among the parts of a node rule out for its other parts. */
function exclusionsOf(file: SourceFile, subject: Subject, holder: Node): Exclusion[] {
  function failed(test: Node | null, outcome: boolean): ClassTest[] {
    return test ? failedIn(conditionOf(file, subject.error, test), outcome) : [];
  }

  /** `switch (true)` is passed only by what matches none of its leading cases that exit. */
  function afterSwitch({ cases }: TSESTree.SwitchStatement): ClassTest[] {
    const staying = cases.findIndex(
      ({ consequent }) =>
        consequent.length > 0 && (canComplete(consequent) || jumpsOutOf(consequent).length > 0),
    );
    const leading = staying < 0 ? cases : cases.slice(0, staying);
    return leading
      .slice(0, leading.findLastIndex(({ consequent }) => consequent.length > 0) + 1)
      .flatMap(({ test }) => failed(test, false));
  }

  function after(statement: Node | null): ClassTest[] {
    if (statement?.type === "BlockStatement") return statement.body.flatMap(after);
    if (statement?.type === "TryStatement" && !statement.handler) return after(statement.block);
    if (statement?.type === "SwitchStatement" && isSwitchOnTrue(statement)) {
      return afterSwitch(statement);
    }
    if (statement?.type !== "IfStatement") return [];
    const { test, consequent, alternate } = statement;
    if (alwaysLeaves(consequent)) return [...failed(test, false), ...after(alternate)];
    return alternate && alwaysLeaves(alternate)
      ? [...failed(test, true), ...after(consequent)]
      : [];
  }

  function within(range: Range | undefined, tests: () => ClassTest[]): Exclusion[] {
    return range ? tests().map((test) => ({ ...asCatcher(test), range, holder })) : [];
  }

  const behind = (part: Node): Range => [part.range[1], holder.range[1]];
  switch (holder.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return [
        ...within(holder.consequent.range, () => failed(holder.test, true)),
        ...within(holder.alternate?.range, () => failed(holder.test, false)),
      ];
    case "LogicalExpression":
      if (holder.operator === "??") return [];
      return within(holder.right.range, () => failed(holder.left, holder.operator === "&&"));
    case "SwitchStatement":
      if (!isSwitchOnTrue(holder)) return [];
      return holder.cases.flatMap((label) =>
        within(behind(label), () => failed(label.test, false)),
      );
    default: {
      const last = childrenOf(holder).at(-1);
      const statements = last ? siblingsOf(last).slice(0, -1) : [];
      return statements.flatMap((each) => within(behind(each), () => after(each)));
    }
  }
}

/** The cases into whose bodies an earlier case runs on. */
const casesFallenInto = oncePerNode(
  (_file, { cases }: TSESTree.SwitchStatement) =>
    new Set(cases.slice(1).filter((_, index) => canComplete(cases[index]?.consequent ?? []))),
);

/** Whether an error can get to a node within the range without meeting the test. */
function isBypassed(file: SourceFile, { holder }: Exclusion, node: Node): boolean {
  for (let child = node; child !== holder && child.parent; child = child.parent) {
    // A declared function is hoisted, so it may run before the statements above it.
    if (child.type === "FunctionDeclaration") return true;
    const label = child.parent;
    if (label.type !== "SwitchCase" || label.parent !== holder || child === label.test) continue;
    if (casesFallenInto(file, label.parent).has(label)) return true;
  }
  return false;
}

/** Whether the subject may get another value between a test and a later node. */
function mayChange({ writes }: Subject, test: Node, node: Node): boolean {
  if (writes.length === 0) return false;
  const repeated = ancestors(node).findLast(
    (parent) => (isLoop(parent) || isDeferred(parent)) && !contains(parent, test),
  );
  const end = repeated && isDeferred(repeated) ? Infinity : (repeated ?? node).range[1];
  return writes.some(
    (write) =>
      enclosingFunction(write) !== enclosingFunction(test) ||
      (write.range[0] > test.range[0] && write.range[0] < end),
  );
}

const knownOf = oncePerNode((file, _subject: Subject) => ({
  visited: new Set<Node>(),
  exclusions: new CatcherIndex<Exclusion>(file),
}));

/** The earliest test by which the subject is known, at a node, to be nothing that `loser` takes. */
export function ruledOutAt(
  file: SourceFile,
  subject: Subject,
  node: Node,
  loser: ClassCatcher,
  accepts: (test: Node) => boolean = () => true,
): Catcher | undefined {
  const [firstTest] = subject.tests;
  if (!firstTest) return undefined;
  const { visited, exclusions } = knownOf(file, subject);
  const around: Node[] = [];
  for (let holder = node.parent; holder && !visited.has(holder); holder = holder.parent) {
    visited.add(holder);
    around.push(holder);
    if (contains(holder, firstTest)) break;
  }
  for (const holder of around.reverse()) exclusions.add(exclusionsOf(file, subject, holder));
  return exclusions.coverOf(
    loser,
    (each) =>
      isWithin(each.range, node) &&
      accepts(each.node) &&
      !isBypassed(file, each, node) &&
      !mayChange(subject, each.node, node),
  );
}
