import type { TSESTree } from "@typescript-eslint/utils";
import {
  conditionOfCase,
  type Condition,
  type Test,
} from "../../src/analysis/cascades/conditions.ts";
import { ACTING_GUARD, NOT_A_KIND, READER, SEARCH } from "../../src/analysis/conventions.ts";
import {
  isError,
  propertyPathOf,
  type CaughtError,
} from "../../src/analysis/handlers/caught-error.ts";
import { receiverOf } from "../../src/analysis/promises/fate.ts";
import { calleeName, stringValue, unwrap, type Node } from "../../src/syntax/ast.ts";
import { constantValue, isGlobal } from "../../src/syntax/bindings.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";

/** What a condition gives for an unknown error. */
export interface Answer {
  /** `undefined` where it depends on something other than the kind of error. */
  readonly value: boolean | undefined;
  /** The tests that such an error fails. */
  readonly failed: readonly Node[];
}

/** A caught value that the handler's author did not think of. */
export interface UnknownError {
  readonly file: SourceFile;
  readonly error: CaughtError;
  /** Whether it passes `instanceof Error`, as most but not all thrown values do. */
  readonly isAnError: boolean;
}

const OPEN: Answer = { value: undefined, failed: [] };
const ALWAYS: Answer = { value: true, failed: [] };

const ON_EVERY_ERROR = new Set(["message", "name", "stack"]);

function fails(node: Node): Answer {
  return { value: false, failed: [node] };
}

function inputsOf(call: TSESTree.CallExpression): Node[] {
  return [receiverOf(call) ?? [], call.arguments].flat();
}

/** `error.code`, `error.status ?? 0`, `String(error)`, `getCode(error)`, or a constant that holds one. */
export function describesError(unknown: UnknownError, expression: Node): boolean {
  const { file, error } = unknown;
  if (propertyPathOf(file, error, expression)) return true;
  const node = constantValue(file, expression);
  // Only earlier declarations are followed, so a cycle of constants ends.
  if (node !== unwrap(expression) && node.range[1] > expression.range[0]) return false;
  const anyOf = (parts: Node[]): boolean => parts.some((part) => describesError(unknown, part));
  switch (node.type) {
    case "LogicalExpression":
      return node.operator === "&&"
        ? propertyPathOf(file, error, node.right) !== undefined
        : anyOf([node.left, node.right]);
    case "ConditionalExpression":
      return anyOf([node.consequent, node.alternate]);
    case "CallExpression":
      return READER.test(calleeName(node) ?? "") && anyOf(inputsOf(node));
    default:
      return false;
  }
}

/** `getCode(error) === 404`, `String(error).includes("…")`, `KNOWN.some((C) => error instanceof C)` */
function answerToLookup(unknown: UnknownError, test: Test): Answer | undefined {
  const node = unwrap(test.node);
  const describes = (part: Node): boolean => describesError(unknown, part);
  if (node.type === "CallExpression") {
    const name = calleeName(node) ?? "";
    const searchesList = name === "some" && test.kind === "other" && test.readsError;
    const searches = searchesList || (SEARCH.test(name) && inputsOf(node).some(describes));
    return searches ? fails(node) : undefined;
  }
  if (node.type !== "BinaryExpression" || !/^[!=]==?$/.test(node.operator)) return undefined;
  const sides = [node.left, node.right];
  const asksForNothing = sides.some((side) =>
    /^(?:null|undefined|false|-1)$/.test(textOf(unknown.file, side)),
  );
  return sides.some(describes) && !asksForNothing
    ? { value: node.operator.startsWith("!"), failed: [node] }
    : undefined;
}

/** `typeof error === "string"` */
function answerToTypeof(error: CaughtError, node: TSESTree.BinaryExpression): Answer {
  const { left, operator, right } = node;
  const asksType = left.type === "UnaryExpression" && left.operator === "typeof";
  if (!asksType || !isError(error, left.argument)) return OPEN;
  const isObject = stringValue(right) === "object";
  return { value: isObject !== operator.startsWith("!"), failed: isObject ? [] : [node] };
}

/** `error`, `error.response`, `"code" in error`, `error.cause instanceof Timeout` */
function answerToOther({ file, error }: UnknownError, test: Node): Answer {
  const node = unwrap(test);
  if (node.type === "BinaryExpression") {
    const subject = node.operator === "in" ? node.right : node.left;
    const asksKind = node.operator === "in" || node.operator === "instanceof";
    if (!asksKind) return answerToTypeof(error, node);
    return propertyPathOf(file, error, subject) ? fails(node) : OPEN;
  }
  const path = propertyPathOf(file, error, node);
  if (!path) return OPEN;
  if (path.length === 0) return ALWAYS;
  return path.length === 1 && ON_EVERY_ERROR.has(path[0] ?? "") ? ALWAYS : fails(node);
}

function answerToTest(unknown: UnknownError, test: Test): Answer {
  const { kind, node } = test;
  if (kind === "other") {
    return answerToLookup(unknown, test) ?? (test.readsError ? answerToOther(unknown, node) : OPEN);
  }
  if (test.kind === "class" && unknown.isAnError && isGlobal(unknown.file, test.classNode, "Error"))
    return ALWAYS;
  const name = node.type === "CallExpression" ? (calleeName(node) ?? "") : "";
  return NOT_A_KIND.test(name) || ACTING_GUARD.test(name) ? OPEN : fails(node);
}

export function answerFor(unknown: UnknownError, condition: Condition): Answer {
  if (condition.kind === "not") {
    const { value, failed } = answerFor(unknown, condition.operand);
    return { value: value === undefined ? undefined : !value, failed };
  }
  if (condition.kind !== "and" && condition.kind !== "or") {
    return answerToTest(unknown, condition);
  }
  const answers = condition.operands.map((operand) => answerFor(unknown, operand));
  const decisive = condition.kind === "or";
  const failed = answers.flatMap((answer) => answer.failed);
  if (answers.some(({ value }) => value === decisive)) return { value: decisive, failed };
  if (answers.every(({ value }) => value !== undefined)) return { value: !decisive, failed };
  // `known || force` is false for want of a match, but `!known && verbose` for want of `verbose`.
  return { value: undefined, failed: decisive ? failed : [] };
}

export function answerForCase(
  unknown: UnknownError,
  node: TSESTree.SwitchStatement,
  test: Node,
): Answer {
  return describesError(unknown, node.discriminant)
    ? fails(test)
    : answerFor(unknown, conditionOfCase(unknown.file, unknown.error, node, test));
}
