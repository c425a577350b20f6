import { isTestName } from "../../libraries/index.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  propertyName,
  stringValue,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { alternativesOf } from "../../syntax/values.ts";
import { isNullish, testsForAnyError } from "../cascades/conditions.ts";
import { isLogging, namesInCallChain } from "../handlers/reactions.ts";
import { argumentsInChain, type Assertion } from "./assertions.ts";

const ON_EVERY_ERROR = /^(?:message|name|stack)$/;

function isName(node: Node | undefined, name: string): boolean {
  return node?.type === "Identifier" && node.name === name;
}

/** The name and the arguments of the call that ends a chain. */
function lastCallOf(node: Node): { name: string; given: readonly Node[] } {
  return node.type === "CallExpression"
    ? { name: calleeName(node) ?? "", given: node.arguments }
    : { name: "", given: [] };
}

/** `error instanceof Error`, `….toBeInstanceOf(Error)`, `….to.be.an("error")` */
function asksForAnyError(node: Node): boolean {
  const { name, given } = lastCallOf(node);
  const kind = given.at(-1);
  if (!kind) return alternativesOf(node).slice(-1).some(testsForAnyError);
  const isError = isName(kind, "Error") || stringValue(kind)?.toLowerCase() === "error";
  return isError && /instanceOf$|^(?:is|toBe)?an?$/i.test(name);
}

/** Whether a check of a whole error asks only that it is one, is there, or has what all errors have. */
function passesAnyError({ node }: Assertion): boolean {
  if ([node, ...argumentsInChain(node)].some(asksForAnyError)) return true;
  const { name, given } = lastCallOf(node);
  const [first, second] = given;
  if (!first) return false;
  if (second)
    return /^not(?:Strict)?Equal$/.test(name) && first.type === "Identifier" && isNullish(second);
  return (
    /^(?:toHaveProperty|property)$/.test(name) && ON_EVERY_ERROR.test(stringValue(first) ?? "")
  );
}

/** `expect(typeof text).toBe("string")`, `….to.be.a("string")`, `….toEqual(expect.any(String))` */
function passesAnyText({ node }: Assertion): boolean {
  const { name, given } = lastCallOf(node);
  const [wanted, ...others] = given;
  if (!wanted || others.length > 0) return false;
  if (namesInCallChain(wanted).join(".") === "expect.any")
    return isName(lastCallOf(wanted).given[0], "String");
  const [actual] = argumentsInChain(node);
  const isTypeOf = actual?.type === "UnaryExpression" && actual.operator === "typeof";
  const asksForType = isTypeOf
    ? isTestName("demandsEqual", namesInCallChain(node).join("."))
    : /^(?:a|toBeTypeOf)$/.test(name);
  return asksForType && stringValue(wanted) === "string";
}

/** `fail("should throw")`, and then `expect(error.message).toContain("throw")`. */
function matchesMessageOf(check: Assertion, failure: Node): boolean {
  const wanted = check.node.type === "CallExpression" ? check.node.arguments.at(-1) : undefined;
  const text = wanted && stringValue(wanted);
  return (
    text !== undefined &&
    isTestName("assertsText", check.names.at(-1) ?? "") &&
    !check.names.includes("not") &&
    descendants([failure]).some((node) => stringValue(node)?.includes(text))
  );
}

/** Whether a check asks something of a value, unlike `expect(true).toBe(true)` or `expect(app).toBeDefined()`. */
export function isTelling({ node, names }: Assertion): boolean {
  const given = argumentsInChain(node);
  const asksForPresence =
    given.every(({ type }) => type === "Identifier") &&
    isTestName("holdsForAnyError", names.join("."));
  const isConstant = !names.includes("should") && given.every(({ type }) => type === "Literal");
  return !asksForPresence && !isConstant;
}

/** Whether a read of the error is only logged, or checked in a way that the test's own failure passes. */
export function isIdleRead(
  file: SourceFile,
  read: Node,
  checks: readonly Assertion[],
  failure: Node,
): boolean {
  const check = checks.find(({ node }) => contains(node, read));
  if (!check) return ancestors(read).some((step) => isLogging(file, step));
  let value = withWrappers(read);
  if (value.parent?.type === "MemberExpression") {
    const name = propertyName(value.parent) ?? "";
    value = withWrappers(value.parent);
    if (!ON_EVERY_ERROR.test(name) || value.parent?.type === "MemberExpression") return false;
    if (passesAnyText(check) || (name === "message" && matchesMessageOf(check, failure)))
      return true;
  } else if (passesAnyError(check)) {
    return true;
  }
  const { parent } = value;
  const isArgument =
    parent === check.node || (parent?.type === "CallExpression" && calleeName(parent) === "expect");
  return isArgument && isTestName("holdsForAnyError", check.names.join("."));
}
