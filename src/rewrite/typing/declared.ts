import type { TSESTree } from "@typescript-eslint/utils";
import { functionCalledBy } from "../../graph/callees.ts";
import { declarationOf } from "../../graph/resolver.ts";
import { descendants, isFunction, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { alternativesOf } from "../../syntax/values.ts";
import type { Move } from "../move.ts";
import type { Position } from "../position.ts";
import { isSkip, type Skip } from "../skips.ts";
import { kindOf } from "../value-kinds.ts";
import {
  allValuesOf,
  cannotType,
  givesImplicitAny,
  hasMember,
  isEmptyArray,
  mayBeLiteral,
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

export function isGenericCall(
  file: SourceFile,
  { callee }: TSESTree.CallExpression | TSESTree.NewExpression,
): boolean {
  return functionCalledBy(file, callee)?.summary.isGeneric === true;
}

/** Whether a value's type is the same with nothing expected of it. */
export function standsAlone(file: SourceFile, value: Node, isWide: boolean): boolean {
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
        (isWide && kindOf(file, value) !== "unknown" && !isGenericCall(file, value)) ||
        declarationOf(file, value.callee)?.isPlain === true
      );
    default:
      // A constant or an enum member widens as a literal does.
      if (/^(?:Identifier|MemberExpression)$/.test(value.type))
        return isWide || !mayBeLiteral(file, value);
      return isEmptyArray(value) || /^(?:Binary|This|TSAs)Expression$/.test(value.type);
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
  // A chain gives no types to the parameters of a function inside a value.
  if (
    move.form === "result" &&
    descendants(allValuesOf(move, position), ({ type }) => type === "CallExpression").some(
      isFunction,
    )
  )
    return cannotType(move, position);
  const returnTypes = undefinedCallbacks(move, position, type);
  if (isSkip(returnTypes)) return returnTypes;
  if (!needsTypeArgument(move, position, type)) return { returnTypes };
  // An assignment narrows its variable to what was assigned, which a union as type argument would undo.
  if (position.kind === "assignment" && !type.type.endsWith("Keyword"))
    return cannotType(move, position);
  const declared = type.type === "TSTypePredicate" ? "boolean" : textOf(move.file, type);
  const typing = withTypeArgument(move, position, declared);
  return isSkip(typing) ? typing : { ...typing, returnTypes };
}
