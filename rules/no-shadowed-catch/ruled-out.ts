import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestors,
  contains,
  enclosingFunction,
  isDeferred,
  siblingsOf,
  statementsOf,
  type Node,
} from "../../src/syntax/ast.ts";
import { conditionOf, type Condition, type Test } from "../../src/analysis/cascades/conditions.ts";
import { canComplete, isLoop, jumpsOutOf } from "../../src/syntax/flow.ts";
import { oncePerNode, type SourceFile } from "../../src/syntax/source-file.ts";
import { namesInCallChain } from "../../src/analysis/handlers/reactions.ts";
import type { Subject } from "../../src/analysis/cascades/tested-errors.ts";

type ClassTest = Test & { kind: "class" };

/** The class tests that must have failed, given the outcome of a condition. */
function failedIn(condition: Condition, outcome: boolean): ClassTest[] {
  if (condition.kind === "not") return failedIn(condition.operand, !outcome);
  if (condition.kind === "class") return outcome ? [] : [condition];
  return condition.kind === (outcome ? "and" : "or")
    ? condition.operands.flatMap((operand) => failedIn(operand, outcome))
    : [];
}

const conditionsOn = oncePerNode<Subject, Map<Node, Condition>>(() => new Map());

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

/** The class tests that have failed on every path to a node, outermost first. */
function failedBefore(file: SourceFile, subject: Subject, node: Node): ClassTest[] {
  const conditions = conditionsOn(file, subject);

  function failed(test: Node | null, outcome: boolean): ClassTest[] {
    if (!test) return [];
    const condition = conditions.get(test) ?? conditionOf(file, subject.error, test);
    conditions.set(test, condition);
    return failedIn(condition, outcome);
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

  function inCase(label: TSESTree.SwitchCase, child: Node): ClassTest[] {
    const { cases } = label.parent;
    const earlier = cases.slice(0, cases.indexOf(label));
    const previous = earlier.at(-1);
    const isFallenInto = child !== label.test && previous && canComplete(previous.consequent);
    return isSwitchOnTrue(label.parent) && !isFallenInto
      ? earlier.flatMap(({ test }) => failed(test, false))
      : [];
  }

  function within(parent: Node, child: Node): ClassTest[] {
    if (parent.type === "IfStatement" || parent.type === "ConditionalExpression") {
      return child === parent.test ? [] : failed(parent.test, child === parent.consequent);
    }
    if (parent.type === "LogicalExpression") {
      const isGuarded = child === parent.right && parent.operator !== "??";
      return isGuarded ? failed(parent.left, parent.operator === "&&") : [];
    }
    const siblings = siblingsOf(child);
    return [
      ...(parent.type === "SwitchCase" ? inCase(parent, child) : []),
      ...siblings.slice(0, Math.max(siblings.indexOf(child), 0)).flatMap(after),
    ];
  }

  const layers: ClassTest[][] = [];
  // A declared function is hoisted, so it may run before the statements above it.
  for (
    let child = node;
    child.parent && child.type !== "FunctionDeclaration";
    child = child.parent
  ) {
    layers.push(within(child.parent, child));
  }
  return layers.reverse().flat();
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

/** The earlier tests by which the subject is known, at a node, to be no instance of their class. */
export function ruledOutAt(file: SourceFile, subject: Subject, node: Node): ClassTest[] {
  return failedBefore(file, subject, node).filter((test) => !mayChange(subject, test.node, node));
}
