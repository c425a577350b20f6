import type { TSESTree } from "@typescript-eslint/utils";
import { declarationOf } from "../../graph/resolver.ts";
import { isBuiltInClass } from "../../libraries/built-in-classes.ts";
import { libraryCallOf } from "../../libraries/catchwise/calls.ts";
import { dottedName, stringValue, unwrap, type Node } from "../../syntax/ast.ts";
import { constantValue, importOf, variableOf } from "../../syntax/bindings.ts";
import { errorOf, isError, propertyPathOf, type CaughtError } from "../../syntax/caught-error.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { conditionOf, type Condition, type Test } from "../cascades/conditions.ts";
import { frameworkExportOf } from "../throws/frameworks.ts";
import { classNameOf } from "../throws/instances.ts";
import type { KnownError } from "../throws/known-values.ts";
import { isFromPackage, onlyResultOf, ownFunctionOf } from "../throws/own-code.ts";
import {
  areEqual,
  fieldOf,
  isAbsent,
  staticValueOf,
  UNKNOWN,
  type Static,
} from "../throws/static-values.ts";
import { combined } from "./answers.ts";

/** `undefined` is "cannot tell". */
type Truth = boolean | undefined;

/** A known error, under the name that one function has for it. */
export interface Arrival {
  readonly file: SourceFile;
  readonly error: CaughtError;
  readonly known: KnownError;
  /** How many guards deep the question is. */
  readonly depth?: number;
}

const MAX_GUARD_DEPTH = 2;
const MAX_MATCHER_DEPTH = 4;

/** Set by `Error` itself, or by every object. */
const INHERITED = new Set(["message", "name", "stack", "cause", "constructor", "toString"]);

export function isInstance(file: SourceFile, known: KnownError, classNode: Node): Truth {
  const name = classNameOf(file, classNode);
  const isListed = known.classNames.includes(name);
  const isBuiltIn = isBuiltInClass(name) && !variableOf(file, classNode);
  if (isBuiltIn) return isListed || name === "Object";
  const exported = frameworkExportOf(file, classNode);
  if (exported && exported.framework.name === known.framework && isListed) return true;
  const entity = isFromPackage(file, classNode) ? undefined : declarationOf(file, classNode);
  if (entity && known.classIds.includes(entity.id)) return true;
  if (entity?.kind === "class" && !entity.isIrregular && known.isComplete) return false;
  // A class out of sight is taken for another one only if it is imported under another name.
  const isOther = !isListed && entity?.kind !== "class" && importOf(file, classNode) !== undefined;
  return isOther && known.isComplete ? false : undefined;
}

function valueAt(known: KnownError, path: readonly string[]): Static {
  const [first = ""] = path;
  if (INHERITED.has(first) && !known.fields.has(first)) return UNKNOWN;
  return path.reduce<Static>(fieldOf, known);
}

function valueOf({ file, error, known }: Arrival, node: Node): Static {
  const path = propertyPathOf(file, error, node);
  return path ? valueAt(known, path) : staticValueOf(file, node);
}

function compare(operator: string, left: Static, right: Static): Truth {
  // `conditionOf` has turned `!==` into a negation.
  if (/^[!=]=/.test(operator)) return areEqual(left, right);
  if (isAbsent(left) || isAbsent(right)) return false;
  if (left.kind !== "literal" || right.kind !== "literal") return undefined;
  const difference = Number(left.value) - Number(right.value);
  if (difference === 0) return operator.endsWith("=");
  return operator.startsWith("<") ? difference < 0 : difference > 0;
}

function passesGuard(arrival: Arrival, call: TSESTree.CallExpression): Truth {
  const { file, error, known, depth = 0 } = arrival;
  const [subject, ...others] = call.arguments;
  if (!subject || !isError(error, subject)) return undefined;
  const exported = frameworkExportOf(file, call.callee);
  if (exported) {
    const isItsOwn = exported.framework.name === known.framework && exported.name === known.guard;
    if (isItsOwn) return others.length === 0 ? true : undefined;
    return exported.framework.exclusiveGuards?.includes(exported.name) ? false : undefined;
  }
  const guard = depth < MAX_GUARD_DEPTH ? ownFunctionOf(file, call.callee) : undefined;
  const result = guard && onlyResultOf(guard.node);
  const parameter = guard && errorOf(guard.file, guard.node);
  if (!result || !parameter) return undefined;
  const inner = { file: guard.file, error: parameter, known, depth: depth + 1 };
  return truthFor(inner, conditionOf(guard.file, parameter, result));
}

/** `"status" in error`, `typeof error === "object"`, `error !== null` */
function truthOfShape(arrival: Arrival, node: TSESTree.BinaryExpression): Truth {
  const { error, known } = arrival;
  const { left, operator, right } = node;
  if (operator === "in") {
    const name = stringValue(left);
    if (name === undefined || !isError(error, right)) return undefined;
    return known.fields.has(name) || (isAbsent(valueAt(known, [name])) ? false : undefined);
  }
  if (!/^[!=]=/.test(operator)) return undefined;
  const asksType = left.type === "UnaryExpression" && left.operator === "typeof";
  if (!isError(error, asksType ? left.argument : left)) return undefined;
  return (asksType && stringValue(right) === "object") !== operator.startsWith("!");
}

function truthOfTest(arrival: Arrival, test: Test): Truth {
  const { file, error, known } = arrival;
  if (test.kind === "class") return isInstance(file, known, test.classNode);
  const node = unwrap(test.node);
  if (node.type === "CallExpression") return passesGuard(arrival, node);
  if (node.type === "BinaryExpression") {
    return test.kind === "property"
      ? compare(node.operator, valueOf(arrival, node.left), valueOf(arrival, node.right))
      : truthOfShape(arrival, node);
  }
  const path = propertyPathOf(file, error, node);
  const value = path && valueAt(known, path);
  if (value?.kind === "literal") return Boolean(value.value);
  return value?.kind === "object" ? true : undefined;
}

export function truthFor(arrival: Arrival, condition: Condition): Truth {
  return combined(condition, (test) => ({ value: truthOfTest(arrival, test), failed: [] })).value;
}

export function truthForCase(
  arrival: Arrival,
  { discriminant }: TSESTree.SwitchStatement,
  test: Node,
): Truth {
  return discriminant.type === "Literal" && discriminant.value === true
    ? truthFor(arrival, conditionOf(arrival.file, arrival.error, test))
    : areEqual(valueOf(arrival, discriminant), staticValueOf(arrival.file, test));
}

function some(truths: readonly Truth[]): Truth {
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false);
}

function every(truths: readonly Truth[]): Truth {
  return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
}

/** Whether a matcher of the library takes an error. */
export function isMatchedBy(file: SourceFile, known: KnownError, matcher: Node, depth = 0): Truth {
  if (depth > MAX_MATCHER_DEPTH) return undefined;
  const matches = (part: Node | null | undefined): Truth =>
    part ? isMatchedBy(file, known, part, depth + 1) : undefined;
  const node = constantValue(file, matcher);
  if (node.type === "ArrayExpression") return some(node.elements.map(matches));
  const call = libraryCallOf(file, node);
  if (!call) {
    return dottedName(node).root.type === "Identifier" || node.type === "ClassExpression"
      ? isInstance(file, known, matcher)
      : undefined;
  }
  const [first, second] = call.node.arguments;
  const has = (name: string, value: Static): Truth => areEqual(valueAt(known, [name]), value);
  if (call.name === "withCode") {
    return some(call.node.arguments.map((code) => has("code", staticValueOf(file, code))));
  }
  if (call.name === "exactly") return every([matches(first), undefined]);
  if (call.name !== "where" || !second) return undefined;
  const wanted = staticValueOf(file, second);
  const hasFields =
    wanted.kind === "object" && wanted.isClosed
      ? [...wanted.fields].map(([name, value]) => has(name, value))
      : [undefined];
  return every([matches(first), ...hasFields]);
}
