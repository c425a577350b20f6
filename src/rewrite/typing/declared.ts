import type { TSESTree } from "@typescript-eslint/utils";
import { enclosingFunction, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { lookUp } from "../../syntax/bindings.ts";
import { declarationOf } from "../../project/follow.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import {
  alternativesOf,
  isPrimitiveLiteral,
  kindOf,
} from "../../analysis/promises/plain-values.ts";
import type { Assignment } from "../assignment.ts";
import type { Move } from "../move.ts";

import type { Position } from "../position.ts";
import { isSkip, type Skip } from "../skips.ts";
import {
  allValuesOf,
  cannotType,
  givesImplicitAny,
  hasMember,
  isEmptyArray,
  mayWiden,
  membersOf,
  undefinedCallbacks,
  withTypeArgument,
  type Typing,
} from "./callback-types.ts";

/** The type that a function's `return` statements must have. */
export function declaredReturnType(host: FunctionNode): TSESTree.TypeNode | undefined {
  const type = host.returnType?.typeAnnotation;
  if (!host.async && !host.generator) return type;
  const parameters = type?.type === "TSTypeReference" ? type.typeArguments?.params : undefined;
  return parameters?.[host.generator ? 1 : 0];
}

function mayBeUnion(file: SourceFile, type: TSESTree.TypeNode): boolean {
  if (type.type !== "TSTypeReference") return type.type === "TSUnionType";
  if (type.typeName.type !== "Identifier") return true;
  const declared = lookUp(file, type.typeName.name, type)?.defs[0]?.node;
  if (declared?.type === "TSTypeAliasDeclaration")
    return declared.typeAnnotation.type !== "TSTypeLiteral";
  return (
    declared !== undefined &&
    declared.type !== "TSInterfaceDeclaration" &&
    declared.type !== "ClassDeclaration"
  );
}

/** Whether a read compiles even if the variable has all of its declared type. */
function takesDeclaredType(file: SourceFile, read: Node, type: string): boolean {
  const { parent } = read;
  if (parent?.type === "ReturnStatement") {
    const host = enclosingFunction(read);
    const returned = host && declaredReturnType(host);
    return returned !== undefined && textOf(file, returned).includes(type);
  }
  if (parent?.type === "CallExpression")
    return /^console\.|^JSON\.stringify$/.test(textOf(file, parent.callee));
  return parent?.type === "TemplateLiteral" || parent?.type === "BinaryExpression";
}

/** An assignment narrows its variable to what was assigned, and the type argument must not undo that. */
function typeOfAssigned(
  move: Move,
  position: Assignment,
  type: TSESTree.TypeNode,
  givesUndefined: boolean,
): string | undefined {
  const { file } = move;
  const declared = textOf(file, type);
  const values = allValuesOf(move, position).flatMap(alternativesOf);
  const written = new Set([
    ...values.map((value) => textOf(file, value)),
    ...(givesUndefined ? ["undefined"] : []),
  ]);
  const isNullish = (text: string): boolean => text === "null" || text === "undefined";
  if (values.every((value) => isPrimitiveLiteral(value) || isNullish(textOf(file, value)))) {
    return [...written].join(" | ");
  }
  const members = membersOf(type);
  const others = members.filter((member) => !isNullish(textOf(file, member)));
  const losesNullish = members.some(
    (member) => !others.includes(member) && !written.has(textOf(file, member)),
  );
  const losesMembers =
    values.some(mayWiden) &&
    (others.length > 1 || others.some((member) => mayBeUnion(file, member)));
  const reads = position.variable.references.filter((reference) => reference.isRead());
  const isNarrowingUnused = reads.every(({ identifier }) =>
    takesDeclaredType(file, identifier, declared),
  );
  return isNarrowingUnused || (!losesNullish && !losesMembers) ? declared : undefined;
}

/** Whether a value's type is the same with nothing expected of it. */
function standsAlone(file: SourceFile, value: Node, isWide: boolean): boolean {
  switch (value.type) {
    case "Literal":
    case "TemplateLiteral":
    case "UnaryExpression":
      return isWide || textOf(file, value) === "null";
    case "CallExpression":
    case "NewExpression":
      // A generic call may infer from the type that is expected of it.
      return (
        !!value.typeArguments ||
        (isWide && kindOf(file, value) !== "unknown") ||
        declarationOf(file, value.callee)?.isPlain === true
      );
    default:
      return (
        isEmptyArray(value) ||
        /^(?:Identifier|(?:Binary|Member|This|TSAs)Expression)$/.test(value.type)
      );
  }
}

function needsTypeArgument(move: Move, position: Position, type: TSESTree.TypeNode): boolean {
  const { file, form } = move;
  const values = allValuesOf(move, position).flatMap(alternativesOf);
  const isWide = membersOf(type).every((member) => member.type.endsWith("Keyword"));
  if (givesImplicitAny(move, position)) return true;
  // A Result chain does not pass the expected type on to its callbacks.
  if (form === "result") return !values.every((value) => standsAlone(file, value, isWide));
  // Elsewhere only a template misses it, and is then just a string.
  return !hasMember(type, /String/) && values.some((value) => value.type === "TemplateLiteral");
}

/** For a value whose type the function or the variable declares. */
export function typingOfDeclared(
  move: Move,
  position: Position,
  type: TSESTree.TypeNode,
): Typing | Skip {
  if (hasMember(type, /Any|Unknown/)) return {};
  const returnTypes = undefinedCallbacks(move, position, type);
  if (isSkip(returnTypes)) return returnTypes;
  if (!needsTypeArgument(move, position, type)) return { returnTypes };
  const declared = type.type === "TSTypePredicate" ? "boolean" : textOf(move.file, type);
  const argument =
    position.kind === "assignment"
      ? typeOfAssigned(move, position, type, returnTypes.size > 0)
      : declared;
  const typing =
    argument === undefined ? cannotType(position) : withTypeArgument(move, position, argument);
  return isSkip(typing) ? typing : { ...typing, returnTypes };
}
