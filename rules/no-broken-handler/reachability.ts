import type { TSESTree } from "@typescript-eslint/utils";
import { alwaysThrows } from "../../src/analysis/handlers/throwing-calls.ts";
import { thrownByFramework } from "../../src/graph/known-values.ts";
import {
  ancestors,
  contains,
  descendants,
  siblingsOf,
  statementsOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, platformNameOf, variableOf } from "../../src/syntax/bindings.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import type { Variable } from "../../src/syntax/scopes/model.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** A state of the program, such as "the error has no response", by what it means for the code. */
export interface Scenario {
  readonly file: SourceFile;
  /** Whether a simple test is known to be able to come out so. One that is not judged can do neither. */
  readonly allows: (test: Node, holds: boolean) => boolean;
  /** Whether a call may keep the scenario from going on, as an assertion does. */
  readonly isStoppedBy?: (call: TSESTree.CallExpression) => boolean;
}

export function withoutAwait(written: Node): Node {
  const node = unwrap(written);
  return node.type === "AwaitExpression" ? unwrap(node.argument) : node;
}

/** The variables that an expression reads, and those from which they got their values. */
export function sourcesOf(file: SourceFile, node: Node): Variable[] {
  const variablesIn = (root: Node): Variable[] =>
    descendants([root]).flatMap((each) => {
      const { parent } = each;
      const isKey =
        parent?.type === "MemberExpression" && !parent.computed && parent.property === each;
      return (!isKey && variableOf(file, each)) || [];
    });
  const found = new Set(variablesIn(node));
  for (const { references } of found) {
    for (const { writeExpr } of references) {
      for (const source of writeExpr ? variablesIn(writeExpr) : []) found.add(source);
    }
  }
  return [...found];
}

/** Whether a variable is assigned in some code, after its declaration. */
export function isSetIn(code: Node, { references }: Variable): boolean {
  return references.some((each) => each.isWrite() && !each.init && contains(code, each.identifier));
}

function canGive(scenario: Scenario, written: Node, holds: boolean): boolean {
  const value = constantValue(scenario.file, written);
  // Only earlier constants are followed, so a cycle of them ends.
  const isNamedTest =
    /^(?:Unary|Logical|Binary)/.test(value.type) && value.range[1] <= written.range[0];
  const test = isNamedTest ? value : unwrap(written);
  if (test.type === "UnaryExpression" && test.operator === "!")
    return canGive(scenario, test.argument, !holds);
  if (test.type !== "LogicalExpression") return scenario.allows(test, holds);
  const goesOn = test.operator === "&&";
  return (
    (holds !== goesOn && canGive(scenario, test.left, holds)) ||
    (canGive(scenario, test.left, goesOn) && canGive(scenario, test.right, holds))
  );
}

function canEnter(scenario: Scenario, { test, parent }: TSESTree.SwitchCase): boolean {
  const { discriminant, cases } = parent;
  if (discriminant.type !== "Literal") {
    const takesNothing = cases.some(
      (each) => each.test?.type === "Identifier" && each.test.name === "undefined",
    );
    return test
      ? canGive(scenario, discriminant, true)
      : !takesNothing && canGive(scenario, discriminant, false);
  }
  // switch (true)
  return cases.every((each) => {
    if (!each.test || (test && each.range[0] > test.range[0])) return true;
    return canGive(scenario, each.test, each.test === test);
  });
}

function passesSwitch(scenario: Scenario, { cases }: TSESTree.SwitchStatement): boolean {
  const leavesFrom = (index: number): boolean => {
    const steps = cases.slice(index).flatMap(({ consequent }) => consequent.flatMap(statementsOf));
    const end = steps.findIndex((step) => step.type === "BreakStatement" && !step.label);
    return steps.slice(0, end < 0 ? undefined : end).every((step) => passes(scenario, step));
  };
  return (
    cases.every(({ test }) => test) ||
    cases.some((each, index) => canEnter(scenario, each) && leavesFrom(index))
  );
}

export function endsProcess(file: SourceFile, step: Node): boolean {
  const call = step.type === "ExpressionStatement" ? step.expression : step;
  return (
    call.type === "CallExpression" &&
    /^(?:process|Deno)\.exit$/.test(platformNameOf(file, call.callee))
  );
}

function passesCall({ file, isStoppedBy }: Scenario, call: TSESTree.CallExpression): boolean {
  if (endsProcess(file, call) || isStoppedBy?.(call)) return false;
  return !alwaysThrows(file, call) && !thrownByFramework(file, call);
}

/** Whether the scenario is known to be able to run off the end of a statement. */
export function passes(scenario: Scenario, node: Node): boolean {
  switch (node.type) {
    case "BlockStatement":
      return node.body.every((statement) => passes(scenario, statement));
    case "IfStatement": {
      const whenTrue = passes(scenario, node.consequent);
      const whenFalse = !node.alternate || passes(scenario, node.alternate);
      return whenTrue === whenFalse ? whenTrue : canGive(scenario, node.test, whenTrue);
    }
    case "SwitchStatement":
      return passesSwitch(scenario, node);
    case "TryStatement":
      return passes(scenario, node.block) && (!node.finalizer || passes(scenario, node.finalizer));
    case "ExpressionStatement": {
      const call = withoutAwait(node.expression);
      return call.type !== "CallExpression" || passesCall(scenario, call);
    }
    default:
      return canComplete([node]);
  }
}

function isEntered(scenario: Scenario, node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return node === parent.test || canGive(scenario, parent.test, node === parent.consequent);
    case "LogicalExpression":
      return node === parent.left || canGive(scenario, parent.left, parent.operator === "&&");
    case "WhileStatement":
    case "ForStatement":
      return node !== parent.body || !parent.test || canGive(scenario, parent.test, true);
    case "SwitchStatement":
      return node.type !== "SwitchCase" || canEnter(scenario, node);
    case "CallExpression":
      // file?.close(file.mode)
      return (
        node === parent.callee ||
        parent.parent.type !== "ChainExpression" ||
        canGive(scenario, parent.callee, true)
      );
    default:
      return true;
  }
}

/** Whether the scenario is known to be able to get to a node, from the start of the code around it. */
export function reaches(scenario: Scenario, node: Node, root: Node): boolean {
  const path = [node, ...ancestors(node)];
  const steps = path.slice(0, path.indexOf(root));
  return (
    steps.every((step) => isEntered(scenario, step)) &&
    steps.every((step) => {
      const siblings = siblingsOf(step);
      return siblings.slice(0, siblings.indexOf(step)).every((each) => passes(scenario, each));
    })
  );
}
