import { definitionOf } from "../../graph/definitions.ts";
import { TAKES_ELEMENTS } from "../../libraries/rewrite-conventions.ts";
import { compilerOptionsOf, isStrictAbout, isTypeChecked } from "../../project/configuration.ts";
import { awaitedTypeOf } from "../../project/summary/signatures.ts";
import { enclosingFunction, propertyName, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import { commentsBetween, isTypeScript } from "../../syntax/source-file.ts";
import { alternativesOf, isPrimitiveLiteral } from "../../syntax/values.ts";
import type { Assignment } from "../assignment.ts";
import { completes } from "../clauses/pieces.ts";
import { endsInNever } from "../closing-calls.ts";
import { outcomesOf, type Move } from "../move.ts";
import { valuesOf, type Position } from "../position.ts";
import { isSkip, skip, type Skip } from "../skips.ts";
import {
  allValuesOf,
  cannotType,
  givesImplicitAny,
  groupsOf,
  hasMember,
  isEmptyArray,
  keepsEmptyArray,
  losesSharedKeys,
  mayWiden,
  piecesGivingNothing,
  undefinedCallbacks,
  type Typing,
} from "./callback-types.ts";
import { declaredReturnType, standsAlone, typingOfDeclared } from "./declared.ts";
import { mayLoseContext, typingOfInferred } from "./inferred.ts";

/** A Result chain does not pass the expected type on to its callbacks. */
function widensInChain(move: Move, position: Position): boolean {
  return move.form === "result" && allValuesOf(move, position).some(mayWiden);
}

/** Whether the union of the callbacks' types is less usable than the type that the assignments gave. */
function evolvesDifferently(move: Move, position: Assignment): boolean {
  const groups = groupsOf(move, position);
  const values = groups.flat();
  // Beside `T[]`, a callback's `[]` stays `never[]`.
  const needsElementType = position.variable.references.some(
    ({ identifier: { parent } }) =>
      parent.type === "MemberExpression" &&
      (parent.computed || TAKES_ELEMENTS.test(propertyName(parent) ?? "")),
  );
  const becomesAny =
    givesImplicitAny(move, position) && isStrictAbout(move.file, "noImplicitAny") === true;
  const holders = needsElementType ? values : values.filter((value) => !isEmptyArray(value));
  return becomesAny || losesSharedKeys(values, groups) || keepsEmptyArray(holders, values);
}

function typingOfAssignment(move: Move, position: Assignment): Typing | Skip {
  const name = position.variable.identifiers[0];
  const type = name?.typeAnnotation?.typeAnnotation;
  if (type) return typingOfDeclared(move, position, type);
  // `let x;` takes the types that are assigned to it. `let x = first` keeps the type of `first`.
  const hasOwnType = name?.parent.type !== "VariableDeclarator" || name.parent.init !== null;
  if (hasOwnType ? widensInChain(move, position) : evolvesDifferently(move, position))
    return cannotType(move, position);
  const returnTypes = undefinedCallbacks(move, position);
  return isSkip(returnTypes) ? returnTypes : { returnTypes };
}

/** JSDoc types cannot be written into a call, so a checked site that needs one is left alone. */
function typingInJavaScript(move: Move, position: Position): Typing | Skip {
  const { file, host } = move;
  const typed = position.kind === "assignment" ? position.variable.defs[0]?.parent : host;
  const start = typed?.range[0] ?? 0;
  const comment = commentsBetween(file, 0, start).at(-1);
  const isDeclared =
    comment &&
    /@(?:returns?|type)\b/.test(comment.value) &&
    !/[;{}]/.test(file.text.slice(comment.range[1], start));
  if (!isDeclared) {
    const typing = host && position.kind === "return" ? typingOfInferred(move, position, host) : {};
    return isSkip(typing) ||
      typing.typeArgument ||
      typing.returnTypes?.size ||
      typing.constants?.length
      ? cannotType(move, position)
      : {};
  }
  const givesVoid =
    !/\bvoid\b/.test(comment.value) && piecesGivingNothing(move, position).length > 0;
  return givesVoid || widensInChain(move, position) ? cannotType(move, position) : {};
}

/** `noImplicitReturns` spares a function that may return `void` or `any`, but maybe not its callbacks. */
function returnsOnSomePaths(move: Move, position: Position, host: FunctionNode): boolean {
  const type = declaredReturnType(host);
  const mayBeOn =
    compilerOptionsOf(move.file)?.noImplicitReturns ?? hasMember(type, /Void|Any|Unknown/);
  return (
    mayBeOn &&
    type?.type !== "TSVoidKeyword" &&
    outcomesOf(move).some(
      (piece) =>
        completes(piece) &&
        valuesOf(position, piece).length > 0 &&
        !endsInNever(move.file, piece.statements),
    )
  );
}

/** From `Promise<A> & Promise<B>`, `await` takes both types and a callback only the last. */
function awaitsIntersection({ file }: Move, value: Node): boolean {
  const awaited = value.type === "AwaitExpression" ? value.argument : undefined;
  const callee =
    awaited?.type === "CallExpression" ? definitionOf(file, awaited.callee)?.node : undefined;
  const name = awaited && variableOf(file, awaited)?.identifiers[0];
  const type = callee && "returnType" in callee ? callee.returnType : name?.typeAnnotation;
  return type?.typeAnnotation.type === "TSIntersectionType";
}

/** A chain stands for the whole `.catch(…)`, so its type answers to the code around that. */
function typingOfChain(
  move: Move,
  position: Position,
  call: Node,
  callback: FunctionNode,
): Typing | Skip {
  const { parent: user } = call.parent?.type === "AwaitExpression" ? call.parent : call;
  if (user?.type === "ExpressionStatement") return {};
  const isReturned = user?.type === "ReturnStatement" || user?.type === "ArrowFunctionExpression";
  const outer = isReturned ? enclosingFunction(call) : undefined;
  const declared = outer?.returnType?.typeAnnotation;
  if (declared && awaitedTypeOf(declared) !== declared)
    return typingOfDeclared(move, position, awaitedTypeOf(declared));
  const expectsNothing = outer
    ? !declared && !mayLoseContext(outer, "result")
    : user?.type === "VariableDeclarator" && !user.id.typeAnnotation;
  if (expectsNothing && !callback.returnType) return typingOfInferred(move, position, callback);
  const values = allValuesOf(move, position).flatMap(alternativesOf);
  const keepsTypes =
    !callback.returnType &&
    piecesGivingNothing(move, position).length === 0 &&
    values.every((value) => standsAlone(move.file, value, false));
  return keepsTypes ? {} : cannotType(move, position);
}

/** The types that the call needs in a type-checked file, or why none can be written. */
export function typingOf(move: Move, position: Position): Typing | Skip {
  const { host } = move;
  if (position.kind === "statement" || position.kind === "throw") return {};
  // Under `allowJs`, checked files see the literals that an unchecked function returns.
  const isSeen =
    isTypeChecked(move.file) ||
    (compilerOptionsOf(move.file)?.allowJs === true &&
      allValuesOf(move, position).some(isPrimitiveLiteral));
  if (!isSeen) return {};
  if (allValuesOf(move, position).some((value) => awaitsIntersection(move, value)))
    return cannotType(move, position);
  if (!isTypeScript(move.file)) return typingInJavaScript(move, position);
  if (position.kind === "assignment") return typingOfAssignment(move, position);
  if (!host) return {};
  if (returnsOnSomePaths(move, position, host)) {
    return skip(
      "outcome-type",
      "A callback would return a value on only some of its paths. End each path with `return`.",
    );
  }
  if (move.promise) return typingOfChain(move, position, move.promise.call, host);
  if (!host.returnType) return typingOfInferred(move, position, host);
  const type = declaredReturnType(host);
  if (type) return typingOfDeclared(move, position, type);
  // An alias of a promise hides the type that the callbacks would have to name.
  const needsName = move.form === "result" || piecesGivingNothing(move, position).length > 0;
  return needsName ? cannotType(move, position) : {};
}
