import { GIVES_STRING } from "../../libraries/rewrite-conventions.ts";
import { isStrictAbout } from "../../project/configuration.ts";
import {
  calleeName,
  descendants,
  propertyName,
  withWrappers,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { functionOf } from "../../syntax/bindings.ts";
import { canComplete, returnsIn } from "../../syntax/flow.ts";
import { endOfChain } from "../../syntax/promise-chains.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { alternativesOf, isPrimitiveLiteral, returnedValues } from "../../syntax/values.ts";
import { completes, type Piece } from "../clauses/pieces.ts";
import { mayEndInNever } from "../closing-calls.ts";
import { outcomesOf, statementsIn, type Move } from "../move.ts";
import { valuesOf, type Position } from "../position.ts";
import { isSkip, type Skip } from "../skips.ts";
import { kindOf, kindOfType } from "../value-kinds.ts";
import {
  cannotType,
  givesImplicitAny,
  groupsOf,
  keepsEmptyArray,
  losesSharedKeys,
  mayBeLiteral,
  needsContext,
  undefinedCallbacks,
  withTypeArgument,
  type Typing,
} from "./callback-types.ts";
import { declaredReturnType, isGenericCall, standsAlone } from "./declared.ts";

/** Whether the type that is expected of a function might not reach the callbacks of the given form. */
export function mayLoseContext(host: FunctionNode, form: Move["form"]): boolean {
  const { parent } = withWrappers(host);
  if (host.type === "FunctionDeclaration" || parent?.type === "MethodDefinition") return false;
  if (parent !== host.parent) return true;
  // A declared type is known in full, unlike one that a call around the function is still inferring.
  if (hasDeclaredHolder(host)) return form === "result";
  const holder = parent.type === "Property" ? parent.parent.parent : parent;
  const isPlainHolder =
    holder.type === "VariableDeclarator"
      ? !holder.id.typeAnnotation
      : holder.type === "PropertyDefinition" && !holder.typeAnnotation;
  return !isPlainHolder;
}

/** A chain passes no expected type on. A call's argument seldom has one that a generic call infers from. */
function dependsOnExpectedType(file: SourceFile, host: FunctionNode, value: Node): boolean {
  if (value.type === "ObjectExpression") return needsContext(value);
  if (value.type !== "CallExpression" || host.parent.type !== "CallExpression")
    return !standsAlone(file, value, false);
  return isGenericCall(file, value);
}

/** `const load: Loader = () => …`: callers see the declared type, not the inferred one. */
function hasDeclaredHolder({ parent }: FunctionNode): boolean {
  if (parent.type === "VariableDeclarator") return !!parent.id.typeAnnotation;
  return parent.type === "PropertyDefinition" && !!parent.typeAnnotation;
}

function nameOf({ id, parent }: FunctionNode): string | undefined {
  const holder = parent.type === "VariableDeclarator" ? parent.id : "key" in parent && parent.key;
  const name = id ?? holder;
  return name && name.type === "Identifier" ? name.name : undefined;
}

/** A function whose inferred type depends on a call of itself from a callback becomes `any`. */
function callsItself(host: FunctionNode, code: readonly Node[]): boolean {
  const name = nameOf(host);
  return (
    name !== undefined &&
    descendants(code).some((node) => node.type === "CallExpression" && calleeName(node) === name)
  );
}

/** The type that a value most likely has, which takes in the literals of that type. */
function wideTypeOf(file: SourceFile, value: Node): string {
  if (value.type === "TSAsExpression" || value.type === "TSTypeAssertion")
    return /Any|Unknown/.test(value.typeAnnotation.type) ? "any" : kindOfType(value.typeAnnotation);
  if (value.type === "BinaryExpression" && /^[-*/%]$/.test(value.operator)) return "number";
  if (value.type === "BinaryExpression" && value.operator === "+") {
    const sides = [value.left, value.right].map((side) => wideTypeOf(file, side));
    return sides.includes("number") && !sides.includes("string") ? "number" : "string";
  }
  const member = value.type === "CallExpression" ? value.callee : value;
  if (member.type === "MemberExpression") {
    const name = propertyName(member) ?? "";
    if (textOf(file, member) === "JSON.parse") return "any";
    if (name === "length") return "number";
    if (GIVES_STRING.test(name)) return "string";
  }
  const callee = value.type === "CallExpression" ? functionOf(file, value.callee) : undefined;
  const declared = callee && declaredReturnType(callee);
  if (declared && /Any|Unknown/.test(declared.type)) return "any";
  return declared ? kindOfType(declared) : kindOf(file, value);
}

function textsOf(file: SourceFile, nodes: readonly Node[]): string[] {
  return [...new Set(nodes.map((node) => textOf(file, node)))];
}

/** Alone in a callback, `"taken"` widens to `string`. Among a function's other returns it does not. */
function narrowLiteralsOf(file: SourceFile, host: FunctionNode, all: readonly Node[]): Node[] {
  const givesNothing =
    canComplete([host.body]) || returnsIn([host.body]).some(({ argument }) => !argument);
  const texts = textsOf(file, all);
  const wide = new Set(
    all.filter((value) => !isPrimitiveLiteral(value)).map((value) => wideTypeOf(file, value)),
  );
  if (texts.includes("true") && texts.includes("false")) wide.add("boolean");
  if ((texts.length < 2 && !givesNothing) || wide.has("any")) return [];
  return all.filter(
    (value) =>
      isPrimitiveLiteral(value) &&
      !wide.has(value.type === "UnaryExpression" ? "number" : kindOf(file, value)),
  );
}

/** In `let size = await load().catch(callback)`, the callback's literals widen anyway. */
function initialisesLet({ parent: call }: FunctionNode): boolean {
  const value = call.type === "CallExpression" ? endOfChain(call) : undefined;
  const user = value?.parent?.type === "AwaitExpression" ? value.parent.parent : value?.parent;
  return (
    user?.type === "VariableDeclarator" && !user.id.typeAnnotation && user.parent.kind !== "const"
  );
}

const LONGEST_TYPE_ARGUMENT = 60;

/** For the value of a function without a return type. Its callers must see the type they saw. */
export function typingOfInferred(
  move: Move,
  position: Position,
  host: FunctionNode,
): Typing | Skip {
  const { file, form } = move;
  const alternativesIn = (piece: Piece): Node[] =>
    valuesOf(position, piece).flatMap(alternativesOf);
  const groups = groupsOf(move, position);
  const values = groups.flat();
  const all = returnedValues(host).flatMap(alternativesOf);
  // With a `return`, the type is `undefined`, which a method that overrides this one may not give.
  if (all.length === 0)
    return host.parent.type === "MethodDefinition" &&
      returnsIn(statementsIn(outcomesOf(move))).length === 0 &&
      canComplete([host.body])
      ? cannotType(move, position)
      : {};
  const dependsOnContext = (value: Node): boolean =>
    form === "result" ? dependsOnExpectedType(file, host, value) : needsContext(value);
  if (!move.promise && mayLoseContext(host, form) && values.some(dependsOnContext))
    return cannotType(move, position);
  if (hasDeclaredHolder(host)) {
    const returnTypes = undefinedCallbacks(move, position);
    return isSkip(returnTypes) ? returnTypes : { returnTypes };
  }
  const becomesAny = givesImplicitAny(move, position) && isStrictAbout(file, "noImplicitAny");
  const widens = values.some((value) => mayBeLiteral(file, value));
  if (
    widens ||
    keepsEmptyArray(values, all) ||
    becomesAny ||
    losesSharedKeys(all, groups) ||
    callsItself(host, values)
  )
    return cannotType(move, position);
  const returnTypes = undefinedCallbacks(move, position);
  if (isSkip(returnTypes)) return returnTypes;

  const narrow = initialisesLet(host) ? [] : narrowLiteralsOf(file, host, all);
  const union = textsOf(file, values).join(" | ");
  const isUnit = (value: Node): boolean =>
    narrow.includes(value) || /^(?:null|undefined)$/.test(textOf(file, value));
  const isUnionOfLiterals = values.some((value) => narrow.includes(value)) && values.every(isUnit);
  const coversAllPaths =
    !outcomesOf(move).some(completes) &&
    returnsIn(statementsIn(outcomesOf(move))).every(({ argument }) => argument);
  if (
    isUnionOfLiterals &&
    coversAllPaths &&
    !move.promise &&
    union.length <= LONGEST_TYPE_ARGUMENT
  ) {
    return withTypeArgument(move, position, union);
  }
  const constants: Node[] = [];
  for (const piece of outcomesOf(move)) {
    const own = alternativesIn(piece);
    const [literal, ...others] = textsOf(file, own);
    // Beside another value, or `undefined`, a literal keeps its type.
    const isAlone =
      others.length === 0 && returnsIn(piece.statements).every(({ argument }) => argument);
    if (literal === undefined || !isAlone || !own.every((value) => narrow.includes(value)))
      continue;
    if (!completes(piece)) constants.push(...own);
    else if (mayEndInNever(file, piece.statements)) return cannotType(move, position);
  }
  return { returnTypes, constants };
}
