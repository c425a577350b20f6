import { unwrap, type Node } from "../../src/syntax/ast.ts";
import { areDisjoint } from "../../src/analysis/classes/hierarchy.ts";
import type { Condition, Test } from "../../src/analysis/cascades/conditions.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The `"ENOENT"` of `error.code === "ENOENT"` or `case "ENOENT":`. */
function comparedLiteral({ node }: Test): Node | undefined {
  if (node.type !== "BinaryExpression") return node.type === "Literal" ? node : undefined;
  return node.operator === "==="
    ? [node.left, node.right].map(unwrap).find((side) => side.type === "Literal")
    : undefined;
}

/** Whether no error can meet both conditions. */
export function excludeEachOther(file: SourceFile, first: Condition, second: Condition): boolean {
  if (first.kind === "or") {
    return first.operands.every((operand) => excludeEachOther(file, operand, second));
  }
  if (second.kind === "or") return excludeEachOther(file, second, first);
  if (first.kind === "and") {
    return first.operands.some((operand) => excludeEachOther(file, operand, second));
  }
  if (second.kind === "and") return excludeEachOther(file, second, first);
  if (first.kind === "class" && second.kind === "class") {
    return areDisjoint(file, first.classNode, second.classNode);
  }
  if (first.kind !== "property" || second.kind !== "property") return false;
  const [one, other] = [first, second].map(comparedLiteral);
  return (
    first.path.join() === second.path.join() &&
    one?.type === "Literal" &&
    other?.type === "Literal" &&
    one.value !== other.value
  );
}
