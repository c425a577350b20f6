import type { TSESTree } from "@typescript-eslint/utils";
import { isGuardedBlock, isLogging } from "../../src/analysis/handlers/reactions.ts";
import { functionCalledBy } from "../../src/graph/callees.ts";
import { failuresOfCalling } from "../../src/graph/failures.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import { MAY_ASSERT } from "../../src/libraries/rewrite-conventions.ts";
import {
  calleeName,
  descendants,
  isDeferred,
  stringValue,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

// What reading and testing a value do when it is `undefined`.

/** The nodes whose failure is the handler's: not those in an inner `try`, a clause or a function kept for later. */
export function exposedNodes(file: SourceFile, body: Node): Node[] {
  const isCallback = ({ parent }: Node): boolean =>
    parent?.type === "CallExpression" && !libraryCallOf(file, parent);
  return descendants(
    [body],
    (node) => isGuardedBlock(node) || (isDeferred(node) && !isCallback(node)),
  );
}

/** The member expression or the pattern that throws if a value is missing. */
export function dereferenceOf(node: Node): Node | undefined {
  const value = withWrappers(node);
  const { parent } = value;
  if (parent?.type === "MemberExpression")
    return parent.object === value && !parent.optional ? parent : undefined;
  const isTakenApart =
    parent?.type === "VariableDeclarator" &&
    parent.init === value &&
    parent.id.type !== "Identifier";
  return isTakenApart ? parent : undefined;
}

export function isNothing(node: Node): boolean {
  if (node.type === "Literal") return node.raw === "null";
  if (node.type === "UnaryExpression") return node.operator === "void";
  return node.type === "Identifier" && node.name === "undefined";
}

/** What a test looks at, and how it comes out if that is missing. */
export interface Probe {
  readonly subject: Node;
  readonly whenMissing: boolean;
  /** Whether it asks for more than that the subject exists or has a type. */
  readonly asksValue: boolean;
}

/** The ways to read a test: a comparison has a subject on each side. */
export function probesOf(test: Node): Probe[] {
  if (test.type !== "BinaryExpression")
    return [{ subject: test, whenMissing: false, asksValue: false }];
  const [left, right] = [unwrap(test.left), unwrap(test.right)];
  const isNegated = test.operator.startsWith("!");
  const probe = (side: Node, other: Node): Probe => {
    const asksType = side.type === "UnaryExpression" && side.operator === "typeof";
    const asksNothing = asksType ? stringValue(other) === "undefined" : isNothing(other);
    return {
      subject: asksType ? unwrap(side.argument) : side,
      whenMissing: asksNothing !== isNegated,
      asksValue: !asksType && !asksNothing,
    };
  };
  return [probe(left, right), probe(right, left)];
}

/** Whether a call may throw for what it finds in its arguments. */
export function mayAssert(file: SourceFile, call: TSESTree.CallExpression): boolean {
  if (isLogging(file, call)) return false;
  return (
    MAY_ASSERT.test(calleeName(call) ?? "") ||
    functionCalledBy(file, call.callee)?.summary?.asserts === true ||
    failuresOfCalling(file, call.callee).some(({ evidence }) => evidence === "raised")
  );
}
