import { ENDS_TEST } from "../../libraries/testing/conventions.ts";
import { descendants, dottedName, withWrappers, type Node } from "../../syntax/ast.ts";
import { constantValue, variableOf } from "../../syntax/bindings.ts";
import { rejectionCallbackOf } from "../../syntax/promise-chains.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** A parameter such as `done` or `resolve`, or QUnit's `const done = assert.async()`. */
function isEnding(file: SourceFile, node: Node): boolean {
  if (node.type !== "Identifier" || !ENDS_TEST.test(node.name)) return false;
  const variable = variableOf(file, node);
  if (!variable?.references.some((use) => use.identifier === node && use.isRead())) return false;
  const value = constantValue(file, node);
  return value.type === "CallExpression"
    ? dottedName(value.callee).names.at(-1) === "async"
    : variable.defs[0]?.type === "Parameter";
}

/** `done(error)`, `done.fail` and `.catch(done)` end a test as failed. */
function fails(ending: Node): boolean {
  const use = withWrappers(ending);
  const { parent } = use;
  if (parent?.type !== "CallExpression") return parent?.type === "MemberExpression";
  if (parent.callee !== use) return rejectionCallbackOf(parent) === use;
  return parent.arguments.length > 0 && ending.type === "Identifier" && ending.name !== "resolve";
}

/** The uses of `done` that let a test pass. If it has some and reaches none, it times out. */
export function passingEndsOf(file: SourceFile, test: Node): Node[] {
  return descendants([test]).filter((node) => isEnding(file, node) && !fails(node));
}
