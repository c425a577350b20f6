import type { TSESTree } from "@typescript-eslint/utils";
import { enclosingFunction, type FunctionNode, type Node } from "../../analysis/ast.ts";
import { lookUp } from "../../analysis/bindings.ts";
import { textOf, type SourceFile } from "../../analysis/source-file.ts";
import { alternativesOf, isPrimitiveLiteral } from "../../analysis/values.ts";
import type { Assignment } from "../assignment.ts";
import { outcomesOf, type Move } from "../move.ts";
import { completes } from "../pieces.ts";
import { valuesOf, type Position } from "../position.ts";
import { isSkip, skip, type Skip } from "../skips.ts";
import {
  allValuesOf,
  cannotType,
  hasMember,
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

/** `noImplicitReturns` spares a function that may return `void` or `any`, but not its callbacks. */
function returnsOnSomePaths(move: Move, position: Position, type: TSESTree.TypeNode): boolean {
  return (
    position.kind === "return" &&
    type.type !== "TSVoidKeyword" &&
    hasMember(type, /Void|Any|Unknown/) &&
    outcomesOf(move).some((piece) => completes(piece) && valuesOf(position, piece).length > 0)
  );
}

/** For a value whose type the function or the variable declares. */
export function typingOfDeclared(
  move: Move,
  position: Position,
  type: TSESTree.TypeNode,
): Typing | Skip {
  if (returnsOnSomePaths(move, position, type)) {
    return skip(
      "outcome-type",
      "A callback would return a value on only some of its paths. End each path with `return`.",
    );
  }
  if (hasMember(type, /Any|Unknown/)) return {};
  // In a callback, a template literal is just a string.
  if (hasMember(type, /TemplateLiteral/)) return cannotType(position);
  const returnTypes = undefinedCallbacks(move, position, type);
  if (isSkip(returnTypes)) return returnTypes;
  const isPlain = membersOf(type).every((member) => member.type.endsWith("Keyword"));
  if (move.form !== "result" || isPlain || allValuesOf(move, position).length === 0)
    return { returnTypes };

  // A Result chain does not pass the expected type on to its callbacks.
  const declared = type.type === "TSTypePredicate" ? "boolean" : textOf(move.file, type);
  const argument =
    position.kind === "assignment"
      ? typeOfAssigned(move, position, type, returnTypes.size > 0)
      : declared;
  const typing =
    argument === undefined ? cannotType(position) : withTypeArgument(move, position, argument);
  return isSkip(typing) ? typing : { ...typing, returnTypes };
}
