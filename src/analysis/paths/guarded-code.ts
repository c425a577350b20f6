import type { Failure } from "../../graph/failure.ts";
import { failuresOfCalling, failuresOfCode } from "../../graph/failures.ts";
import { libraryCallsIn, resultChainOf } from "../../libraries/catchwise/calls.ts";
import { clauseListsIn, clausesOf, type Clause } from "../../libraries/catchwise/clauses.ts";
import { receiverOf, type Node } from "../../syntax/ast.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { nativeHandlersIn, type Handler } from "../handlers/handlers.ts";
import {
  routesThrough,
  routesThroughCallback,
  routesThroughClauses,
  type Arriving,
  type Route,
} from "./routes.ts";

/** Code whose errors go to one handler, or to one list of clauses. */
export interface Trap {
  /** A `try` block, a promise, or the function that the library runs. */
  readonly guarded: Node;
  readonly takes: "throws" | "rejections" | "calls" | "awaited calls";
  /** The `try` statement, or the call. */
  readonly node: Node;
  /** Absent for a list of clauses. */
  readonly handler?: Handler;
  readonly routesOf: (arriving: Arriving) => Route[] | undefined;
}

function trapOfHandler(file: SourceFile, handler: Handler): Trap[] {
  if (handler.kind === "catch") {
    const { parent } = handler.node;
    const routesOf: Trap["routesOf"] = (arriving) => routesThrough(file, handler.node, arriving);
    return [{ guarded: parent.block, takes: "throws", node: parent, handler, routesOf }];
  }
  const { node, callback } = handler;
  const guarded = receiverOf(node);
  const routesOf: Trap["routesOf"] = (arriving) => routesThroughCallback(file, callback, arriving);
  return guarded ? [{ guarded, takes: "rejections", node, handler, routesOf }] : [];
}

function trapOfClauses(
  file: SourceFile,
  { name, node: call }: Pick<Clause, "name" | "node">,
  clauses: readonly Clause[] | undefined,
): Trap[] {
  const [guarded] = call.arguments;
  const takes = name.endsWith("Async") ? "awaited calls" : "calls";
  const routesOf: Trap["routesOf"] = (arriving) => routesThroughClauses(file, clauses, arriving);
  return guarded ? [{ guarded, takes, node: call, routesOf }] : [];
}

/** Every trap of a file, by the code that it guards. */
export const trapsIn = oncePerFile((file): ReadonlyMap<Node, Trap> => {
  const ofChains = clauseListsIn(file).flatMap(({ clauses }) => {
    // Only the clauses that see the block's own failure, and not that of a later callback.
    const [source, ...methods] = (clauses[0] && resultChainOf(file, clauses[0].node)) ?? [];
    const isFirst = methods.slice(0, -1).every(({ name }) => !name.endsWith("Catching"));
    return source?.name.startsWith("runCatching") && isFirst
      ? trapOfClauses(file, source, clauses)
      : [];
  });
  const traps = [
    ...nativeHandlersIn(file).flatMap((handler) => trapOfHandler(file, handler)),
    ...libraryCallsIn(file)
      .filter(({ name }) => name.startsWith("multiCatch"))
      .flatMap((call) => trapOfClauses(file, call, clausesOf(file, call.node))),
    ...ofChains,
  ];
  return new Map(traps.map((trap) => [trap.guarded, trap]));
});

/** The failures that come to a trap's handler. */
export function failuresInto(file: SourceFile, { guarded, takes }: Trap): Failure[] {
  const failures = takes.endsWith("calls")
    ? failuresOfCalling(file, guarded)
    : failuresOfCode(file, guarded);
  return failures.filter(
    ({ isRejection }) => takes === "awaited calls" || isRejection === (takes === "rejections"),
  );
}
