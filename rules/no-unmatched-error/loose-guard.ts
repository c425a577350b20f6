import { conditionOf, type Condition, type Test } from "../../src/analysis/cascades/conditions.ts";
import { combined } from "../../src/analysis/paths/answers.ts";
import { calleeName, siblingsOf, statementsOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import type { CaughtError } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The answer for an error of the tested type: the expected one, or one with another code. */
function valueFor(condition: Condition, hasExpectedCode: boolean): boolean | undefined {
  const passes = (test: Test): boolean | undefined => {
    if (test.kind === "property") return hasExpectedCode;
    if (test.kind !== "other") return true;
    const node = unwrap(test.node);
    // `error === null` and `typeof error !== "object"` ask for the lack of that type.
    const isComparison = node.type === "BinaryExpression" && /^[!=]=/.test(node.operator);
    const asksType = isComparison && node.left.type === "UnaryExpression";
    if (!test.readsError) return undefined;
    return !isComparison || asksType !== node.operator.startsWith("!");
  };
  return combined(condition, (test) => ({ value: passes(test), failed: [] })).value;
}

function endsInThrow(statements: readonly Node[]): boolean {
  const last = statements.at(-1);
  return (
    last?.type === "ThrowStatement" ||
    (last?.type === "ReturnStatement" &&
      last.argument?.type === "CallExpression" &&
      calleeName(last.argument) === "reject")
  );
}

/**
 * `if (error.code && error.code !== "GONE") throw error;` means to throw all but one error. It
 * throws only those with another code, and one without any goes the way of the expected one.
 */
export function isLooseGuard(
  file: SourceFile,
  error: CaughtError,
  node: Node,
  taken: Node | undefined,
): boolean {
  if (node.type !== "IfStatement") return false;
  let condition = conditionOf(file, error, node.test);
  const isEntered = taken === node.consequent;
  let skipped = statementsOf(isEntered ? (node.alternate ?? node) : node.consequent);
  const [inner, ...others] = skipped;
  if (!isEntered && !taken && inner?.type === "IfStatement" && !inner.alternate && !others.length) {
    const operands = [condition, conditionOf(file, error, inner.test)];
    condition = { kind: "and", node, operands };
    skipped = statementsOf(inner.consequent);
  }
  const isMistaken =
    valueFor(condition, true) === isEntered && valueFor(condition, false) === !isEntered;
  return isMistaken && endsInThrow(isEntered && !node.alternate ? siblingsOf(node) : skipped);
}
