import { unwrap, type FunctionNode, type Node } from "./ast.ts";
import { returnsIn } from "./flow.ts";

export function returnedValues(owner: FunctionNode): Node[] {
  if (owner.body.type !== "BlockStatement") return [owner.body];
  return returnsIn([owner.body]).flatMap(({ argument }) => argument ?? []);
}

/** A string, number or boolean as written, which TypeScript gives a literal type. */
export function isPrimitiveLiteral(node: Node): boolean {
  if (node.type === "UnaryExpression")
    return node.operator === "-" && node.argument.type === "Literal";
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  return node.type === "Literal" && ["string", "number", "boolean"].includes(typeof node.value);
}

/** The expressions among which `?:`, `??`, `||` and `await` choose. */
export function alternativesOf(node: Node): Node[] {
  if (node.type === "AwaitExpression") return alternativesOf(node.argument);
  if (node.type === "LogicalExpression") return [node.left, node.right].flatMap(alternativesOf);
  if (node.type !== "ConditionalExpression") return [node];
  return [node.consequent, node.alternate].flatMap(alternativesOf);
}

/** The expressions that may give an expression its value. */
export function outcomesOf(written: Node): Node[] {
  const node = unwrap(written);
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(outcomesOf);
    case "LogicalExpression":
      return (node.operator === "&&" ? [node.right] : [node.left, node.right]).flatMap(outcomesOf);
    case "SequenceExpression":
      return node.expressions.slice(-1).flatMap(outcomesOf);
    default:
      return [written];
  }
}
