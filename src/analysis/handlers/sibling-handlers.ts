import { libraryCallOf, resultChainOf } from "../../libraries/catchwise/calls.ts";
import { calleeName, callOfName, contains, withWrappers, type Node } from "../../syntax/ast.ts";
import { fateOf } from "../../syntax/promise-uses.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { dispatchedError, readsOfError } from "./error-parameter.ts";
import { handlersIn, type Handler } from "./handlers.ts";

/** The call that a clause serves: `multiCatch(…)`, `matchError(…)`, or a chain's `runCatching(…)`. */
export function dispatchOf(file: SourceFile, { kind, node }: Handler): Node | undefined {
  if (kind !== "clause") return undefined;
  return (resultChainOf(file, node)?.[0] ?? libraryCallOf(file, node.parent))?.node;
}

/** The handlers of a file. The clauses of one call or chain are together, as a catch's branches are. */
export const handlerGroupsIn = oncePerFile((file): readonly (readonly Handler[])[] => {
  const groups = new Map<Node, Handler[]>();
  for (const handler of handlersIn(file)) {
    const key = dispatchOf(file, handler) ?? handler.node;
    groups.set(key, [...(groups.get(key) ?? []), handler]);
  }
  return [...groups.values()];
});

export function groupOf(file: SourceFile, handler: Handler): readonly Handler[] {
  return handlerGroupsIn(file).find((members) => members.includes(handler)) ?? [];
}

/** Whether a Result is dropped after this call, with nothing more that sees its failure. */
function endsChain(call: Node): boolean {
  const { parent } = withWrappers(call);
  const next = parent?.type === "MemberExpression" ? callOfName(parent.property) : undefined;
  if (!next) return fateOf(call) === "dropped";
  return /^(?:onSuccess|map)$/.test(calleeName(next) ?? "") && endsChain(next);
}

/** Whether a handler gets every error that is left, and ends it unless it throws. */
export function takesAnyError(handler: Handler): boolean {
  if (handler.kind !== "clause") return true;
  return handler.name === "onFailure" ? endsChain(handler.node) : !handler.matcher;
}

/** The `onFailure` handlers that see an error before this clause of the same chain does. */
function observersOf(file: SourceFile, handler: Handler): Handler[] {
  if (handler.kind !== "clause") return [];
  const earlier = resultChainOf(file, handler.node)?.slice(0, -1) ?? [];
  return handlersIn(file).filter((other) =>
    earlier.some(({ name, node }) => name === "onFailure" && node === other.node),
  );
}

/** Whether the error is used outside a clause: by `onFailure`, or by the code around `matchError`. */
export function isUsedElsewhere(file: SourceFile, handler: Handler): boolean {
  const outerUses = dispatchedError(file, handler)?.uses ?? [];
  return (
    outerUses.some((use) => !contains(handler.node.parent, use)) ||
    observersOf(file, handler).some(
      (observer) => !observer.owner || readsOfError(file, observer).length > 0,
    )
  );
}
