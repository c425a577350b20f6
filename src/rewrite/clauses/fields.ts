import { isSubclass } from "../../analysis/classes/hierarchy.ts";
import { isTypeChecked } from "../../project/configuration.ts";
import {
  ancestors,
  dottedName,
  enclosingFunction,
  propertyName,
  type Node,
} from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import { isPrimitiveLiteral } from "../../syntax/values.ts";
import type { Move } from "../move.ts";
import { writesSharedState } from "../safety/steps.ts";
import { isConstantMember, isStableAt } from "../stable-names.ts";
import { subjectUses } from "../typing/error-type.ts";
import { subjectsAssignedBy } from "../typing/narrowing.ts";
import { checkRange, classNamesOf, type Check, type Matcher } from "./matchers.ts";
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
  const isReadAtOnce = names.length === 0 || move.form === "match-error";
  return (isReadAtOnce ? isStableAt : isConstantMember)(move.file, value, move.anchor);
}

/** Within its own class a test can read a private field, which the type of `where` cannot name. */
function seesHiddenFields({ file, anchor }: Move, classes: readonly Node[]): boolean {
  return (
    isTypeChecked(file) &&
    ancestors(anchor).some(
      (node) =>
        (node.type === "ClassDeclaration" || node.type === "ClassExpression") &&
        classes.some((tested) => isSubclass(file, tested, node) === "yes"),
    )
  );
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

/** `where` narrows a field for good, while a test's narrowing ends at a write, a copy or a nested function. */
function outlivesNarrowing(move: Move, matcher: Matcher, fields: readonly Field[]): boolean {
  const body = move.arms.find(({ matchers }) => matchers.includes(matcher))?.body.statements ?? [];
  const written = body.flatMap((statement) => subjectsAssignedBy(move.file, statement));
  return subjectUses(move, body).some(({ parent }) => {
    if (parent?.type !== "MemberExpression")
      return /^(?:VariableDeclarator|SpreadElement|AssignmentExpression)$/.test(parent?.type ?? "");
    const isChanged = written.includes(parent) || writesSharedState(move, parent.parent);
    return (
      fields.some(({ name }) => name === propertyName(parent)) &&
      (isChanged || enclosingFunction(parent) !== move.host)
    );
  });
}

/** The checks as an object of fields, if each compares another field of the error with a constant. */
export function fieldsOf(move: Move, matcher: Matcher): Field[] | undefined {
  if (matcher.kind !== "where" || matcher.classes.length === 0) return undefined;
  const { checks, classes } = matcher;
  if (seesHiddenFields(move, classNamesOf(classes))) return undefined;
  const fields = checks.flatMap((check) => fieldOf(move, check));
  if (new Set(fields.map(({ name }) => name)).size < checks.length) return undefined;
  return isTypeChecked(move.file) && outlivesNarrowing(move, matcher, fields) ? undefined : fields;
}
