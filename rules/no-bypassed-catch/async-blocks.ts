import {
  isRejectable,
  mayReject,
  rejectionOfCalling,
} from "../../src/analysis/promises/rejections.ts";
import {
  libraryCallsIn,
  resultChainOf,
  resultMethodCallsIn,
  type LibraryCall,
} from "../../src/libraries/catchwise/calls.ts";
import type { Node } from "../../src/syntax/ast.ts";
import { functionOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { outcomesOf, returnedValues } from "../../src/syntax/values.ts";

/** A block that gives a promise, passed to a function that does not await it. */
export interface AsyncBlock {
  readonly call: LibraryCall;
  readonly block: Node;
}

/** Which argument is the guarded block. Each of these has a twin whose name ends in `Async`. */
const BLOCK_POSITIONS = new Map([
  ["assertFails", 0],
  ["assertFailsWith", 1],
  ["catchAll", 2],
  ["multiCatch", 0],
  ["runCatching", 0],
  ["withResource", 1],
]);

export function blockOf({ name, node }: LibraryCall): Node | undefined {
  return node.arguments[BLOCK_POSITIONS.get(name.replace(/Async$/, "")) ?? -1];
}

function givesPromise(file: SourceFile, block: Node): boolean {
  const declared = functionOf(file, block);
  if (!declared) {
    const [signature] = file.types?.getTypeAtLocation(block).getCallSignatures() ?? [];
    return (
      mayReject(rejectionOfCalling(file, block)) || !!signature?.getReturnType().getProperty("then")
    );
  }
  if (declared.async || declared.generator) return !declared.generator;
  return returnedValues(declared)
    .flatMap(outcomesOf)
    .some((result) => isRejectable(file, result));
}

export function asyncBlocksIn(file: SourceFile): AsyncBlock[] {
  const direct = libraryCallsIn(file)
    .filter(({ name }) => BLOCK_POSITIONS.has(name))
    .map((call) => ({ call, block: blockOf(call) }));
  const chained = resultMethodCallsIn(file)
    .filter(({ name }) => name.endsWith("Catching"))
    .filter(({ node }) => resultChainOf(file, node)?.[0]?.name !== "runCatchingAsync")
    .map((call) => ({ call, block: call.node.arguments.at(-1) }));
  return [...direct, ...chained].flatMap(({ call, block }) =>
    block && givesPromise(file, block) ? [{ call, block }] : [],
  );
}
