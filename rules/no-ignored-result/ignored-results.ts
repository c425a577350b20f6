import type { TSESTree } from "@typescript-eslint/utils";
import { definitionOfCallee } from "../../src/graph/definitions.ts";
import {
  CHAINING_METHODS,
  libraryCallOf,
  libraryName,
  resultChainOf,
} from "../../src/libraries/catchwise/calls.ts";
import { calleeName, isFunction, receiverOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import { isGlobal, platformNameOf, variableOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { outcomesOf, returnedValues } from "../../src/syntax/values.ts";
import { mayGiveResult } from "./result-sources.ts";

export interface IgnoredResult {
  /** The last call of the chain. */
  readonly call: TSESTree.CallExpression;
  readonly arrives: NonNullable<Unseen>;
}

/**
 * Whether a Result may hold a failure that nobody has seen, and how it arrives: as it is, in a
 * promise that lacks the Result's methods, or in a list.
 */
type Unseen = "direct" | "wrapped" | "listed" | undefined;

const SEES_FAILURE = new Set(["also", "onFailure", "recover", "recoverCatching"]);
/** As statements, these end a chain and forget its failure. */
const FORGETS_FAILURE = new Set(["exceptionOrNull", "getOrDefault", "getOrNull"]);
const RESULT_TYPES = new Set(["Result", "AsyncResult"]);
const GATHERS = /^Promise\.(?:all|allSettled)$/;
const MAY_FAIL = new Set(["failure", "runCatching", "runCatchingAsync"]);

function isResultByType({ types }: SourceFile, node: Node): Unseen {
  if (!types) return undefined;
  const type = types.getTypeAtLocation(node);
  const isResult = (candidate: typeof type | undefined): boolean =>
    candidate?.getNonNullableType().getProperty("onExceptionCatching") !== undefined;
  if (isResult(type)) return "direct";
  return isResult(types.program.getTypeChecker().getAwaitedType(type)) ? "wrapped" : undefined;
}

function unseenInCall(file: SourceFile, call: TSESTree.CallExpression, seen: Set<Node>): Unseen {
  const source = libraryCallOf(file, call);
  if (source) return MAY_FAIL.has(source.name) ? "direct" : undefined;
  const name = calleeName(call) ?? "";
  const receiver = receiverOf(call);
  if (receiver && CHAINING_METHODS.has(name)) {
    if (SEES_FAILURE.has(name)) return undefined;
    const [each] = call.arguments;
    const isList = name === "map" && each && !resultChainOf(file, call);
    if (isList && unseenFrom(file, each, seen)) return "listed";
    const isNewFailure = name === "mapCatching" && libraryCallOf(file, receiver);
    return isNewFailure || unseenIn(file, receiver, seen) === "direct" ? "direct" : undefined;
  }
  const [list] = call.arguments;
  if (list && name.startsWith("all") && GATHERS.test(platformNameOf(file, call.callee))) {
    return unseenIn(file, list, seen) && "listed";
  }
  return unseenFrom(file, call.callee, seen, call);
}

/** `Result<…>` or `Promise<Result<…>>`, as the library declares them. */
function unseenByAnnotation(file: SourceFile, type: Node | undefined): Unseen {
  if (type?.type !== "TSTypeReference" || type.typeName.type !== "Identifier") return undefined;
  if (isGlobal(file, type.typeName, "Promise")) {
    return unseenByAnnotation(file, type.typeArguments?.params[0]) && "wrapped";
  }
  return RESULT_TYPES.has(libraryName(file, type.typeName) ?? "") ? "direct" : undefined;
}

/** What calling a function gives, in whatever file it is declared. */
function unseenFrom(file: SourceFile, callee: Node, seen: Set<Node>, call?: Node): Unseen {
  const found = mayGiveResult(file, callee) ? definitionOfCallee(file, callee) : undefined;
  if (!found || !isFunction(found.node)) {
    const type = found && "returnType" in found.node ? found.node.returnType : undefined;
    return (
      (found && unseenByAnnotation(found.file, type?.typeAnnotation)) ??
      (call && isResultByType(file, call))
    );
  }
  const declared = found.node;
  if (declared.generator) return undefined;
  const unseen = returnedValues(declared)
    .flatMap(outcomesOf)
    .map((result) => unseenIn(found.file, result, seen))
    .find(Boolean);
  return unseen === "direct" && declared.async ? "wrapped" : unseen;
}

function unseenIn(file: SourceFile, written: Node, seen: Set<Node>): Unseen {
  const node = unwrap(written);
  if (seen.has(node)) return undefined;
  seen.add(node);
  if (node.type === "AwaitExpression") {
    const unseen = unseenIn(file, node.argument, seen);
    return unseen === "wrapped" ? "direct" : unseen;
  }
  if (node.type === "ArrayExpression") {
    return node.elements.some((each) => each && unseenIn(file, each, seen)) ? "listed" : undefined;
  }
  if (node.type === "CallExpression") return unseenInCall(file, node, seen);
  // A stored Result may be looked at elsewhere, unless this is its only read.
  const [write, ...reads] = variableOf(file, node)?.references ?? [];
  const isOnlyRead = write?.init && reads.length === 1 && !isExported(write.identifier);
  return isOnlyRead && write.writeExpr ? unseenIn(file, write.writeExpr, seen) : undefined;
}

function isExported(name: Node): boolean {
  return name.parent?.parent?.parent?.type === "ExportNamedDeclaration";
}

/** The library's Result that a dropped call gives, if its failure is unseen. */
export function ignoredResultAt(
  file: SourceFile,
  call: TSESTree.CallExpression,
): IgnoredResult | undefined {
  const [first] = call.arguments;
  // The members of a dropped `Promise.all([…])` are reported one by one.
  if (first?.type === "ArrayExpression" && GATHERS.test(platformNameOf(file, call.callee)))
    return undefined;
  const each = calleeName(call) === "forEach" ? first : undefined;
  const result = forgetsFailure(call) ? receiverOf(call) : call;
  const unseen = each
    ? unseenFrom(file, each, new Set()) && "listed"
    : result && unseenIn(file, result, new Set());
  return unseen && { call, arrives: unseen };
}

export function forgetsFailure(call: TSESTree.CallExpression): boolean {
  return FORGETS_FAILURE.has(calleeName(call) ?? "");
}
