import type { TSESTree } from "@typescript-eslint/utils";
import { KIND_FLAG } from "../../libraries/conventions.ts";
import { calleeName, descendants, unwrap, type Node } from "../../syntax/ast.ts";
import { constantValue } from "../../syntax/bindings.ts";
import { isError, propertyPathOf, type CaughtError } from "../../syntax/caught-error.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** One question that a condition asks. */
export type Test =
  /** `error instanceof Class` */
  | { readonly kind: "class"; readonly node: Node; readonly classNode: Node }
  /** `error.code === "X"`, `CODES.includes(error.code)`, `error.message.includes("X")` */
  | { readonly kind: "property"; readonly node: Node; readonly path: readonly string[] }
  /** `isTimeout(error)`, `error.isTimeout` */
  | { readonly kind: "guard"; readonly node: Node }
  /** Anything else, such as `retries > 0`, `error`, `typeof error === "object"` */
  | { readonly kind: "other"; readonly node: Node; readonly readsError: boolean };

export type Condition =
  | Test
  | { readonly kind: "not"; readonly node: Node; readonly operand: Condition }
  | { readonly kind: "and"; readonly node: Node; readonly operands: readonly Condition[] }
  | { readonly kind: "or"; readonly node: Node; readonly operands: readonly Condition[] };

const COMPARISONS = new Set(["===", "==", "!==", "!=", "<", "<=", ">", ">="]);

function operandsOf(node: Node, operator: string): Node[] {
  const operands: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.type === "LogicalExpression" && next.operator === operator) {
      pending.push(next.right, next.left);
    } else {
      operands.push(next);
    }
  }
  return operands;
}

export function isNullish(node: Node): boolean {
  return node.type === "Literal"
    ? node.raw === "null"
    : node.type === "Identifier" && node.name === "undefined";
}

/** `value instanceof Error` */
export function testsForAnyError(node: Node): boolean {
  if (node.type !== "BinaryExpression" || node.operator !== "instanceof") return false;
  return node.right.type === "Identifier" && node.right.name === "Error";
}

function comparisonOf(
  file: SourceFile,
  error: CaughtError,
  node: TSESTree.BinaryExpression,
): Condition | undefined {
  if (node.operator === "instanceof" && isError(error, node.left)) {
    return { kind: "class", node, classNode: node.right };
  }
  if (!COMPARISONS.has(node.operator) || [node.left, node.right].some(isNullish)) return undefined;
  const path = propertyPathOf(file, error, node.left) ?? propertyPathOf(file, error, node.right);
  if (!path) return undefined;
  const test: Test = { kind: "property", node, path };
  return node.operator.startsWith("!") ? { kind: "not", node, operand: test } : test;
}

function callOf(
  file: SourceFile,
  error: CaughtError,
  node: TSESTree.CallExpression,
): Test | undefined {
  const callee = unwrap(node.callee);
  const subjects = [
    ...node.arguments,
    ...(callee.type === "MemberExpression" ? [callee.object] : []),
  ];
  const path = subjects.map((subject) => propertyPathOf(file, error, subject)).find(Boolean);
  if (!path || calleeName(node) === "hasOwnProperty") return undefined;
  return path.length === 0 ? { kind: "guard", node } : { kind: "property", node, path };
}

function knownCondition(file: SourceFile, error: CaughtError, node: Node): Condition | undefined {
  switch (node.type) {
    case "UnaryExpression":
      if (node.operator !== "!") return undefined;
      return { kind: "not", node, operand: conditionOf(file, error, node.argument) };
    case "LogicalExpression": {
      if (node.operator === "??") return undefined;
      const operands = operandsOf(node, node.operator).map((operand) =>
        conditionOf(file, error, operand),
      );
      return { kind: node.operator === "&&" ? "and" : "or", node, operands };
    }
    case "BinaryExpression":
      return comparisonOf(file, error, node);
    case "CallExpression":
      return callOf(file, error, node);
    case "MemberExpression":
      return KIND_FLAG.test(propertyPathOf(file, error, node)?.at(-1) ?? "")
        ? { kind: "guard", node }
        : undefined;
    case "Identifier": {
      // const timedOut = error instanceof Timeout; if (timedOut) …
      const value = constantValue(file, node);
      return value.range[1] < node.range[0] && value.type !== "Identifier"
        ? knownCondition(file, error, value)
        : undefined;
    }
    default:
      return undefined;
  }
}

/** Reads an expression as questions about an error. A test's node may lie in an earlier constant. */
export function conditionOf(file: SourceFile, error: CaughtError, node: Node): Condition {
  return (
    knownCondition(file, error, unwrap(node)) ?? {
      kind: "other",
      node,
      readsError: descendants([node]).some(
        (part) => part.type === "Identifier" && propertyPathOf(file, error, part),
      ),
    }
  );
}

/** Reads `case X:` of `switch (true)` or of a switch on the error's property. */
export function conditionOfCase(
  file: SourceFile,
  error: CaughtError,
  { discriminant }: TSESTree.SwitchStatement,
  test: Node,
): Condition {
  if (discriminant.type === "Literal" && discriminant.value === true) {
    return conditionOf(file, error, test);
  }
  const path = propertyPathOf(file, error, discriminant);
  return path
    ? { kind: "property", node: test, path }
    : { kind: "other", node: test, readsError: false };
}

export function testsOf(condition: Condition): Test[] {
  if (condition.kind === "not") return testsOf(condition.operand);
  return condition.kind === "and" || condition.kind === "or"
    ? condition.operands.flatMap(testsOf)
    : [condition];
}

/** Whether a condition asks which error it is. */
export function testsError(condition: Condition): boolean {
  return testsOf(condition).some((test) => test.kind !== "other");
}

export function classesTestedBy(condition: Condition): Node[] {
  return testsOf(condition).flatMap((test) => (test.kind === "class" ? [test.classNode] : []));
}
