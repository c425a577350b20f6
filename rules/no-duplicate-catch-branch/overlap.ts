import type { Condition, Test } from "../../src/analysis/cascades/conditions.ts";
import { fingerprint } from "../../src/analysis/cascades/equality.ts";
import { areDisjoint } from "../../src/analysis/classes/hierarchy.ts";
import { descendants, dottedName, unwrap, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

interface Comparison {
  /** As written: a constant that was read from the error earlier may hold an older value. */
  readonly subject: string;
  readonly value: unknown;
}

/** `error.code === "ENOENT"`, or `case "ENOENT":`. */
function comparisonOf(file: SourceFile, { node }: Test): Comparison | undefined {
  if (node.type === "Literal") return { subject: "switch", value: node.value };
  if (node.type !== "BinaryExpression" || node.operator !== "===") return undefined;
  const [left, right] = [unwrap(node.left), unwrap(node.right)];
  const [literal, subject] = left.type === "Literal" ? [left, right] : [right, left];
  if (literal.type !== "Literal") return undefined;
  const { root, names } = dottedName(subject);
  return { subject: JSON.stringify([fingerprint(file, [root]), names]), value: literal.value };
}

/** `error.response.status` throws for an error without a response; `error.code` is always there to read. */
function mayThrow(condition: Condition): boolean {
  if (condition.kind === "class") return false;
  const isRisky = (node: Node): boolean => {
    if (node.type === "BinaryExpression") return /^(?:in|instanceof)$/.test(node.operator);
    if (node.type !== "MemberExpression" || node.optional) return false;
    return condition.kind === "other" || unwrap(node.object).type !== "Identifier";
  };
  if (condition.kind === "not") return mayThrow(condition.operand);
  if ("operands" in condition) return condition.operands.some(mayThrow);
  return descendants([condition.node]).some(isRisky);
}

/** Whether no error can meet both conditions, and each can be asked safely of an error that meets the other. */
export function excludeEachOther(file: SourceFile, first: Condition, second: Condition): boolean {
  if (first.kind === "or") {
    return first.operands.every((operand) => excludeEachOther(file, operand, second));
  }
  if (second.kind === "or") return excludeEachOther(file, second, first);
  if (first.kind === "and") {
    const index = first.operands.findIndex((operand) => excludeEachOther(file, operand, second));
    return index !== -1 && !first.operands.slice(0, index).some(mayThrow);
  }
  if (second.kind === "and") return excludeEachOther(file, second, first);
  if (first.kind === "class" && second.kind === "class") {
    return areDisjoint(file, first.classNode, second.classNode);
  }
  if (first.kind !== "property" || second.kind !== "property") return false;
  const [one, other] = [comparisonOf(file, first), comparisonOf(file, second)];
  return !!one && one.subject === other?.subject && one.value !== other.value;
}
