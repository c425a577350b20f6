import type { TSESTree } from "@typescript-eslint/utils";
import { definitionOfCallee } from "../../graph/definitions.ts";
import {
  ACTING_GUARD,
  NOT_A_KIND,
  PREDICATE,
  READER,
  SEARCH,
  UNWRAPS_ERROR,
} from "../../libraries/conventions.ts";
import {
  calleeName,
  dottedName,
  isFunction,
  receiverOf,
  stringValue,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, isGlobal } from "../../syntax/bindings.ts";
import { isError, propertyPathOf, type CaughtError } from "../../syntax/caught-error.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { returnedValues } from "../../syntax/values.ts";
import { conditionOfCase, type Condition, type Test } from "../cascades/conditions.ts";
import { ALWAYS, combined, fails, OPEN, type Answer } from "./answers.ts";

/** A caught value that the handler's author did not think of. */
export interface UnknownError {
  readonly file: SourceFile;
  readonly error: CaughtError;
  /** Whether it passes `instanceof Error`, as most but not all thrown values do. */
  readonly isAnError: boolean;
}

const ON_EVERY_ERROR = new Set(["message", "name", "stack"]);

function inputsOf(call: TSESTree.CallExpression): Node[] {
  return [receiverOf(call) ?? [], call.arguments].flat();
}

/** `error.code`, `error.status ?? 0`, `String(error)`, `rootCause(error).code`, or a constant that holds one. */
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
    case "MemberExpression": {
      const { root } = dottedName(node);
      return root !== node && anyOf([root]);
    }
    case "CallExpression": {
      const name = calleeName(node) ?? "";
      return (READER.test(name) || UNWRAPS_ERROR.test(name)) && anyOf(inputsOf(node));
    }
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
    const asks = SEARCH.test(name) || (PREDICATE.test(name) && !NOT_A_KIND.test(name));
    const searches = searchesList || (asks && inputsOf(node).some(describes));
    return searches ? fails(node) : undefined;
  }
  if (node.type === "BinaryExpression" && node.operator === "instanceof" && describes(node.left)) {
    // The innermost cause may be the error itself.
    const isAnyError =
      isGlobal(unknown.file, node.right, "Error") &&
      !propertyPathOf(unknown.file, unknown.error, node.left);
    return isAnyError ? ALWAYS : fails(node);
  }
  if (node.type !== "BinaryExpression" || !/^[!=]==?$/.test(node.operator)) return undefined;
  const sides = [node.left, node.right];
  const asksForNothing = sides.some((side) => isNothing(unwrap(side)));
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

export function answerToTest(unknown: UnknownError, test: Test): Answer {
  const { kind, node } = test;
  if (kind === "other") {
    return answerToLookup(unknown, test) ?? (test.readsError ? answerToOther(unknown, node) : OPEN);
  }
  if (test.kind === "class" && unknown.isAnError && isGlobal(unknown.file, test.classNode, "Error"))
    return ALWAYS;
  const name = node.type === "CallExpression" ? (calleeName(node) ?? "") : "";
  if (NOT_A_KIND.test(name) || ACTING_GUARD.test(name)) return OPEN;
  return node.type === "CallExpression" && excludesKinds(unknown.file, node) ? ALWAYS : fails(node);
}

function isNegative(written: Node): boolean {
  const node = unwrap(written);
  if (node.type === "LogicalExpression")
    return node.operator === "&&" && [node.left, node.right].every(isNegative);
  if (node.type === "UnaryExpression") return node.operator === "!" && !isNegative(node.argument);
  if (node.type === "BinaryExpression")
    return node.operator.startsWith("!") && !isNothing(unwrap(node.right));
  return node.type === "Literal" && node.value === true;
}

/** A guard such as `isNotConnectionError`, whose code holds for every error but a few. */
function excludesKinds(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const code = definitionOfCallee(file, call.callee)?.node;
  const last = code && isFunction(code) ? returnedValues(code).at(-1) : undefined;
  return !!last && isNegative(last);
}

export function answerFor(unknown: UnknownError, condition: Condition): Answer {
  return combined(condition, (test) => answerToTest(unknown, test));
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

/** `null`, `undefined`, `false`, or the -1 of `indexOf`. */
function isNothing(node: Node): boolean {
  if (node.type === "UnaryExpression")
    return node.operator === "-" && node.argument.type === "Literal" && node.argument.value === 1;
  if (node.type === "Literal") return node.raw === "null" || node.value === false;
  return node.type === "Identifier" && node.name === "undefined";
}
