import { isPrimitiveLiteral } from "../../analysis/promises/plain-values.ts";
import { dottedName, type Node } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import type { Move } from "../move.ts";
import { isStableAt } from "../stable-names.ts";
import { checkRange, type Check } from "./matchers.ts";
import { commentsIn } from "./pieces.ts";

/** An entry of `where(Class, { name: value })`. */
export interface Field {
  readonly name: string;
  readonly value: Node;
}

/** The object reads its values when the call starts, and the test read them after the block. */
function canBeReadEarly(move: Move, value: Node): boolean {
  if (isPrimitiveLiteral(value)) return true;
  const { root, names } = dottedName(value);
  const variable = variableOf(move.file, root);
  if (!variable || move.error.variables.includes(variable)) return false;
  return (names.length === 0 || !move.block) && isStableAt(move.file, value, move.anchor);
}

function fieldName({ file, subject }: Move, node: Node): string | undefined {
  const member = node.type === "ChainExpression" ? node.expression : node;
  if (member.type !== "MemberExpression" || member.computed) return undefined;
  const { object, property } = member;
  const isOwn = object.type === "Identifier" && variableOf(file, object) === subject;
  const isPlain = property.type === "Identifier" && property.name !== "__proto__";
  return isOwn && isPlain ? property.name : undefined;
}

/** `error.code === "X"`, either way round. */
function fieldOf(move: Move, { node, isNegated }: Check): Field[] {
  if (node.type !== "BinaryExpression" || node.operator !== (isNegated ? "!==" : "===")) return [];
  if (commentsIn(move.file, checkRange(move.file, node)).length > 0) return [];
  const sides: [Node, Node][] = [
    [node.left, node.right],
    [node.right, node.left],
  ];
  return sides.flatMap(([member, value]) => {
    const name = fieldName(move, member);
    return name !== undefined && canBeReadEarly(move, value) ? [{ name, value }] : [];
  });
}

/** The checks as an object of fields, if each compares another field of the error with a constant. */
export function fieldsOf(move: Move, checks: readonly Check[]): Field[] | undefined {
  const fields = checks.flatMap((check) => fieldOf(move, check));
  return new Set(fields.map(({ name }) => name)).size === checks.length ? fields : undefined;
}
