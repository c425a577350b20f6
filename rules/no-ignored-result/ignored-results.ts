import type { TSESTree } from "@typescript-eslint/utils";
import { calleeName, unwrap, type Node } from "../../src/syntax/ast.ts";
import { functionOf, variableOf } from "../../src/syntax/bindings.ts";
import {
  CHAINING_METHODS,
  LIBRARY,
  libraryCallOf,
  mayUseLibrary,
} from "../../src/analysis/library/calls.ts";
import { fateOf, receiverOf } from "../../src/analysis/promises/fate.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";
import { returnedValues } from "../../src/analysis/promises/plain-values.ts";

export interface IgnoredResult {
  /** The last call of the chain. */
  readonly call: TSESTree.CallExpression;
  /** Whether the call gives a promise of a Result that lacks the Result's methods. */
  readonly isWrapped: boolean;
}

/** Whether a Result may hold a failure that nobody has seen, and how it arrives. */
type Unseen = "direct" | "wrapped" | undefined;

const SEES_FAILURE = new Set(["also", "onFailure", "recover", "recoverCatching"]);
/** As statements, these end a chain and forget its failure. */
const FORGETS_FAILURE = new Set(["exceptionOrNull", "getOrDefault", "getOrNull"]);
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
    const isNewFailure = name === "mapCatching" && libraryCallOf(file, receiver);
    return isNewFailure || unseenIn(file, receiver, seen) === "direct" ? "direct" : undefined;
  }
  const declared = functionOf(file, call.callee);
  if (!declared || declared.generator) return isResultByType(file, call);
  const unseen = returnedValues(declared)
    .map((result) => unseenIn(file, result, seen))
    .find(Boolean);
  return unseen ? (declared.async ? "wrapped" : unseen) : undefined;
}

function unseenIn(file: SourceFile, written: Node, seen: Set<Node>): Unseen {
  const node = unwrap(written);
  if (seen.has(node)) return undefined;
  seen.add(node);
  if (node.type === "AwaitExpression") return unseenIn(file, node.argument, seen) && "direct";
  if (node.type === "CallExpression") return unseenInCall(file, node, seen);
  // A stored Result may be looked at elsewhere, unless this is its only read.
  const [write, ...reads] = variableOf(file, node)?.references ?? [];
  const isOnlyRead = write?.init && reads.length === 1 && !isExported(write.identifier);
  return isOnlyRead && write.writeExpr ? unseenIn(file, write.writeExpr, seen) : undefined;
}

function isExported(name: Node): boolean {
  return name.parent?.parent?.parent?.type === "ExportNamedDeclaration";
}

const programsWithLibrary = new WeakMap<object, boolean>();

/** With types, a Result can come from another file. Projects without the library pay nothing. */
function mayMeetResults(file: SourceFile): boolean {
  const program = file.types?.program;
  if (!program || mayUseLibrary(file)) return mayUseLibrary(file);
  const hasLibrary =
    programsWithLibrary.get(program) ??
    program.getSourceFiles().some(({ fileName }) => fileName.includes(`/${LIBRARY}/`));
  programsWithLibrary.set(program, hasLibrary);
  return hasLibrary;
}

/** Every Result in a file that is dropped with its failure unseen. */
export function ignoredResultsIn(file: SourceFile): IgnoredResult[] {
  if (!mayMeetResults(file)) return [];
  return nodesMatching(file, /\(/g).flatMap((call) => {
    if (call.type !== "CallExpression" || fateOf(call) !== "dropped") return [];
    const result = forgetsFailure(call) ? receiverOf(call) : call;
    const unseen = result && unseenIn(file, result, new Set());
    return unseen ? [{ call, isWrapped: unseen === "wrapped" }] : [];
  });
}

export function forgetsFailure(call: TSESTree.CallExpression): boolean {
  return FORGETS_FAILURE.has(calleeName(call) ?? "");
}
