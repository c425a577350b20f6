import type { TSESTree } from "@typescript-eslint/utils";
import {
  descendants,
  isDeferred,
  siblingsOf,
  statementsAfter,
  statementsOf,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import type { CaughtError } from "../../syntax/caught-error.ts";
import { canComplete } from "../../syntax/flow.ts";
import { firstEndingAfter, type SourceFile } from "../../syntax/source-file.ts";
import { conditionOf, conditionOfCase, testsError, type Condition } from "./conditions.ts";

export interface Branch {
  /** Of cases that share a body, the last. */
  readonly node: TSESTree.IfStatement | TSESTree.ConditionalExpression | TSESTree.SwitchCase;
  readonly condition: Condition;
  /** Statements, or a ternary's one expression. A case keeps its `break`. */
  readonly body: readonly Node[];
}

/** Branches of which only the first that matches runs. */
export interface Cascade {
  /** The consecutive `if` statements, the `switch` or the outermost ternary. */
  readonly nodes: readonly Node[];
  readonly branches: readonly Branch[];
  /** The closing `else`, the `default` or the last alternative. */
  readonly otherwise: readonly Node[] | undefined;
  /** The statements that follow in the same block. */
  readonly after: readonly Node[];
}

/** The `if` of `else if`, or of an `else` block that holds nothing more. */
function chainedIf(alternate: Node): TSESTree.IfStatement | undefined {
  const [only, ...others] = statementsOf(alternate);
  return only?.type === "IfStatement" && others.length === 0 ? only : undefined;
}

/** Whether some path runs off the end of a branch. */
type RunsOn = (body: readonly Node[]) => boolean;

function ifCascade(
  file: SourceFile,
  error: CaughtError,
  first: TSESTree.IfStatement,
  runsOn: RunsOn,
): Cascade {
  const siblings = siblingsOf(first);
  const start = firstEndingAfter(siblings, first.range[0]);
  const branches: Branch[] = [];
  const ifTestingError = (node: Node | undefined): TSESTree.IfStatement | undefined =>
    node?.type === "IfStatement" && testsError(conditionOf(file, error, node.test))
      ? node
      : undefined;
  let end = start + 1;
  let allExit = true;
  for (let node = first; ;) {
    const body = statementsOf(node.consequent);
    branches.push({ node, condition: conditionOf(file, error, node.test), body });
    allExit &&= !runsOn(body);
    const { alternate } = node;
    const next = alternate ? chainedIf(alternate) : allExit && ifTestingError(siblings[end]);
    if (!next) {
      const otherwise = alternate ? statementsOf(alternate) : undefined;
      return {
        nodes: siblings.slice(start, end),
        branches,
        otherwise,
        // Copying on demand keeps a long list of lone `if`s linear.
        get after() {
          return siblings.slice(end);
        },
      };
    }
    if (!alternate) end += 1;
    node = next;
  }
}

function ternaryCascade(
  file: SourceFile,
  error: CaughtError,
  first: TSESTree.ConditionalExpression,
): Cascade {
  const branches: Branch[] = [];
  let node: Node = first;
  for (; node.type === "ConditionalExpression"; node = unwrap(node.alternate)) {
    branches.push({
      node,
      condition: conditionOf(file, error, node.test),
      body: [node.consequent],
    });
  }
  return { nodes: [first], branches, otherwise: [node], after: [] };
}

/** A switch in which one body runs on into the next is no cascade. */
function switchCascade(
  file: SourceFile,
  error: CaughtError,
  node: TSESTree.SwitchStatement,
): Cascade | undefined {
  const branches: Branch[] = [];
  let otherwise: readonly Node[] | undefined;
  let labels: TSESTree.SwitchCase[] = [];
  for (const label of node.cases) {
    labels.push(label);
    const isLast = label === node.cases.at(-1);
    const body = label.consequent;
    if (body.length === 0 && !isLast) continue;
    if (!isLast && canComplete(body)) return undefined;
    const operands = labels.flatMap(({ test }) =>
      test ? [conditionOfCase(file, error, node, test)] : [],
    );
    const [only] = operands;
    if (!only || operands.length < labels.length) {
      // A label beside an early `default` still wins over later cases.
      if (only && !isLast) return undefined;
      otherwise = body;
    } else {
      const condition: Condition =
        operands.length > 1 ? { kind: "or", node: label, operands } : only;
      branches.push({ node: label, condition, body });
    }
    labels = [];
  }
  return { nodes: [node], branches, otherwise, after: statementsAfter(node) };
}

/** The cascade that starts at an `if`, a `switch` or a ternary, provided that it tests the error. */
export function cascadeAt(
  file: SourceFile,
  error: CaughtError,
  node: Node,
  runsOn: RunsOn = canComplete,
): Cascade | undefined {
  let cascade: Cascade | undefined;
  if (node.type === "IfStatement") cascade = ifCascade(file, error, node, runsOn);
  else if (node.type === "ConditionalExpression") cascade = ternaryCascade(file, error, node);
  else if (node.type === "SwitchStatement") cascade = switchCascade(file, error, node);
  return cascade?.branches.some((branch) => testsError(branch.condition)) ? cascade : undefined;
}

/** Every cascade on the error in a body, nested ones too, but not those of nested functions. */
export function cascadesIn(file: SourceFile, error: CaughtError, body: Node): Cascade[] {
  const cascades: Cascade[] = [];
  const taken = new Set<Node>();
  for (const node of descendants([body], isDeferred)) {
    const cascade = taken.has(node) ? undefined : cascadeAt(file, error, node);
    if (!cascade) continue;
    cascades.push(cascade);
    for (const branch of cascade.branches) taken.add(branch.node);
  }
  return cascades;
}
