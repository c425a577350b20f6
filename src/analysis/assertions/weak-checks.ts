import { HOLDS_FOR_ANY_ERROR, TEXT_ASSERTION } from "../../libraries/conventions.ts";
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
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { isLogging } from "../handlers/reactions.ts";
import type { Assertion } from "./assertions.ts";

const ANY_ERROR_CLASS =
  /instanceof Error(?:\)|, ["'`])|(?:instanceOf|an?)\((?:[\w$]+, )?(?:Error|["']error["'])\)\)?$/i;

const IS_NOT_NULL = /\.not(?:Strict)?Equal\([\w$]+, (?:null|undefined)\b/;

const ON_EVERY_ERROR = /^(?:message|name|stack)$/;
const HAS_COMMON_PROPERTY = /\.(?:toHaveProperty|property)\(["'`](?:message|name|stack)["'`]\)$/;
const IS_ANY_TEXT =
  /^expect\(typeof [^)]*\)+\.(?:toBe|toEqual|to\.equal)\(["']string["']\)$|\.(?:a|toBeTypeOf)\(["']string["']\)$|\(expect\.any\(String\)\)$/;

/** `fail("should throw")`, and then `expect(error.message).toContain("throw")`. */
function matchesMessageOf(check: Assertion, failure: Node): boolean {
  const wanted = check.node.type === "CallExpression" ? check.node.arguments.at(-1) : undefined;
  const text = wanted && stringValue(wanted);
  return (
    text !== undefined &&
    TEXT_ASSERTION.test(check.names.at(-1) ?? "") &&
    !check.names.includes("not") &&
    descendants([failure]).some((node) => stringValue(node)?.includes(text))
  );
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
  const text = textOf(file, check.node);
  let value = withWrappers(read);
  if (value.parent?.type === "MemberExpression") {
    const name = propertyName(value.parent) ?? "";
    value = withWrappers(value.parent);
    if (!ON_EVERY_ERROR.test(name) || value.parent?.type === "MemberExpression") return false;
    if (IS_ANY_TEXT.test(text) || (name === "message" && matchesMessageOf(check, failure)))
      return true;
  } else if ([ANY_ERROR_CLASS, IS_NOT_NULL, HAS_COMMON_PROPERTY].some((weak) => weak.test(text))) {
    return true;
  }
  const { parent } = value;
  const isArgument =
    parent === check.node || (parent?.type === "CallExpression" && calleeName(parent) === "expect");
  return isArgument && HOLDS_FOR_ANY_ERROR.test(check.names.join("."));
}
