import type { TSESTree } from "@typescript-eslint/utils";
import { isStrictAbout } from "../../project/configuration.ts";
import { dottedName, isFunction, propertyName, type Node } from "../../syntax/ast.ts";
import { constantValue, importOf, variableOf } from "../../syntax/bindings.ts";
import { returnsIn } from "../../syntax/flow.ts";
import { positionOf, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { alternativesOf, isPrimitiveLiteral } from "../../syntax/values.ts";
import { completes, type Piece } from "../clauses/pieces.ts";
import { endsInNever, mayEndInNever } from "../closing-calls.ts";
import { outcomesOf, type Move } from "../move.ts";
import { valuesOf, type Position } from "../position.ts";
import { skip, type Skip } from "../skips.ts";
import { kindOf } from "../value-kinds.ts";

/** The types to write so that the call's value has the type that the original gave. */
export interface Typing {
  readonly typeArgument?: string;
  /** Return types of callbacks, without `Promise`. */
  readonly returnTypes?: ReadonlyMap<Piece, string>;
  /** The literals that get `as const`, without which a callback would widen them. */
  readonly constants?: readonly Node[];
}

export function cannotType({ file, host, promise }: Move, position: Position): Skip {
  const cause =
    "TypeScript might infer a different type for the result once the code is in callbacks.";
  const name = position.kind === "assignment" ? position.variable.identifiers[0] : undefined;
  const isDeclared = name ? name.typeAnnotation : host?.returnType;
  if (isDeclared || promise)
    return skip(
      "outcome-type",
      `${cause} On each path, use a variable or a call that already has the right type.`,
    );
  const remedy = name
    ? `Declare the type of \`${name.name}\`.`
    : `Declare the return type of the function on line ${positionOf(file, host?.range[0] ?? 0).line}.`;
  return skip("outcome-type", `${cause} ${remedy}`);
}

export function allValuesOf(move: Move, position: Position): Node[] {
  return outcomesOf(move).flatMap((piece) => valuesOf(position, piece));
}

export function membersOf(type: TSESTree.TypeNode): TSESTree.TypeNode[] {
  return type.type === "TSUnionType" ? type.types : [type];
}

export function hasMember(type: TSESTree.TypeNode | undefined, keyword: RegExp): boolean {
  return type !== undefined && membersOf(type).some((member) => keyword.test(member.type));
}

/** Functions, tuples, and literals inside objects are typed by what is expected of them. */
export function needsContext(value: Node): boolean {
  return alternativesOf(value).some((node) => {
    if (node.type === "ArrayExpression") return node.elements.length > 0;
    if (node.type !== "ObjectExpression") return isFunction(node);
    return node.properties.some(
      (property) => property.type === "Property" && mayWiden(property.value),
    );
  });
}

/** Whether a value gets a wider type where nothing is expected of it. */
export function mayWiden(value: Node): boolean {
  return alternativesOf(value).some(isPrimitiveLiteral) || needsContext(value);
}

/** A name that may stand for a literal or an enum member, which widens when it is returned alone. */
export function mayBeLiteral(file: SourceFile, value: Node): boolean {
  if (!/^(?:Identifier|MemberExpression)$/.test(value.type)) return false;
  const isEnum = variableOf(file, dottedName(value).root)?.defs[0]?.type === "TSEnumName";
  return isEnum || !!importOf(file, value) || isPrimitiveLiteral(constantValue(file, value));
}

export function isEmptyArray(value: Node): boolean {
  return value.type === "ArrayExpression" && value.elements.length === 0;
}

/** The values inside an object or a list, each with the keys that lead to it. */
function partsOf(value: Node, keys = ""): [keys: string, value: Node][] {
  const inner = (value.type === "ObjectExpression" ? value.properties : []).flatMap((property) =>
    property.type === "Property"
      ? alternativesOf(property.value).flatMap((part) =>
          partsOf(part, `${keys}.${propertyName(property)}`),
        )
      : [],
  );
  const elements = value.type === "ArrayExpression" ? value.elements : [];
  return [
    [keys, value],
    ...inner,
    ...elements.flatMap((element) => (element ? partsOf(element, `${keys}[]`) : [])),
  ];
}

/** Beside `T[]`, a callback's `[]` stays `never[]` at any depth, on which `includes` and `push` take nothing. */
export function keepsEmptyArray(moved: readonly Node[], all: readonly Node[]): boolean {
  const others = all.flatMap((value) => partsOf(value)).filter(([, part]) => !isEmptyArray(part));
  return moved
    .flatMap((value) => partsOf(value))
    .some(([keys, part]) => isEmptyArray(part) && others.some(([place]) => place === keys));
}

/** Without `strictNullChecks`, a callback that gives only `null`, `undefined` or `[]` is typed `any`. */
export function givesImplicitAny(move: Move, position: Position): boolean {
  const { file } = move;
  const isVague = (value: Node): boolean =>
    isEmptyArray(value) || /^(?:null|undefined)$/.test(textOf(file, value));
  return (
    isStrictAbout(file, "strictNullChecks") === false && allValuesOf(move, position).some(isVague)
  );
}

function keysOf(node: Node): string {
  if (node.type !== "ObjectExpression") return "?";
  const keys = node.properties.map((property) =>
    property.type === "SpreadElement"
      ? "..."
      : `${propertyName(property) ?? ""}(${keysOf(property.value)})`,
  );
  return keys.sort().join();
}

/**
 * Among the values of one function or variable, TypeScript gives each object literal the keys of the
 * others, and lets a declared type absorb it.
 */
export function losesSharedKeys(all: readonly Node[], groups: readonly Node[][]): boolean {
  const objects = all.filter((node) => node.type !== "Literal");
  const staysTogether = groups.some((group) => objects.every((node) => group.includes(node)));
  const moves = groups.flat().some((node) => node.type === "ObjectExpression");
  return moves && !staysTogether && new Set(objects.map(keysOf)).size > 1;
}

/** The values of each callback. */
export function groupsOf(move: Move, position: Position): Node[][] {
  return outcomesOf(move).map((piece) => valuesOf(position, piece).flatMap(alternativesOf));
}

/** Such callbacks have the type `void`, where the original gave `undefined`. */
export function piecesGivingNothing(move: Move, position: Position): Piece[] {
  return outcomesOf(move).filter(
    (piece) =>
      valuesOf(position, piece).length === 0 &&
      (completes(piece) || returnsIn(piece.statements).length > 0),
  );
}

/** The callbacks whose type must be written as `undefined`. */
export function undefinedCallbacks(
  move: Move,
  position: Position,
  expected?: TSESTree.TypeNode,
): Map<Piece, string> | Skip {
  const { file } = move;
  const empty = hasMember(expected, /Void/) ? [] : piecesGivingNothing(move, position);
  const returning = empty.filter((piece) => !endsInNever(file, piece.statements));
  // Where the type excludes `undefined`, the compiler knows better than we how the path ends.
  const mayBeDeadEnd = (piece: Piece): boolean =>
    completes(piece) && (!!expected || mayEndInNever(file, piece.statements));
  if (!hasMember(expected, /Undefined/) && returning.some(mayBeDeadEnd))
    return cannotType(move, position);
  return new Map(returning.map((piece) => [piece, "undefined"]));
}

/** Whether a sync library function hands on promises that the code around it awaits. */
function passesPromises(move: Move, position: Position): boolean {
  if (move.isAsync) return move.form === "match-error";
  const isAwaited = position.kind === "return" && move.host?.async === true;
  return (
    isAwaited && allValuesOf(move, position).some((value) => kindOf(move.file, value) === "unknown")
  );
}

export function withTypeArgument(move: Move, position: Position, type: string): Typing | Skip {
  if (/[\r\n]|\/[/*]/.test(type)) return cannotType(move, position);
  const member = /=>| extends /.test(type) ? `(${type})` : type;
  return { typeArgument: passesPromises(move, position) ? `${member} | Promise<${type}>` : type };
}
