import { fingerprint } from "../../src/analysis/cascades/equality.ts";
import { tokenCountOf } from "../../src/analysis/cascades/token-count.ts";
import { receivedError } from "../../src/analysis/handlers/error-parameter.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { onlyLogs, stepsOf } from "../../src/analysis/handlers/reactions.ts";
import { handlerGroupsIn } from "../../src/analysis/handlers/sibling-handlers.ts";
import { ancestors, contains, type Node } from "../../src/syntax/ast.ts";
import { parameterOf, type ErrorOwner } from "../../src/syntax/caught-error.ts";
import { oncePerNode, type SourceFile } from "../../src/syntax/source-file.ts";

/** All that one `try`, promise or library call does about errors. */
export interface Handling {
  readonly first: Handler;
  readonly handlers: readonly (Handler & { readonly owner: ErrorOwner })[];
}

export interface Repeat {
  readonly kind: "body" | "logging";
  /** In source order, and two at least. */
  readonly members: readonly Handling[];
}

const MIN_LOGGING_HANDLERS = 3;

/** A handler given by name is shared already. */
function isInline(handler: Handler): handler is Handler & { readonly owner: ErrorOwner } {
  return handler.kind === "catch" || handler.owner === handler.callback;
}

function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  if (items.length < 2) return [];
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/** Far cheaper than a fingerprint, and tells most handlers apart. */
function outlineOf({ handlers }: Handling): string {
  return handlers.map(({ owner }) => stepsOf(owner).map(({ type }) => type)).join(";");
}

function fingerprintOf(file: SourceFile, { handlers }: Handling, strings: boolean): string {
  const parts = handlers.map((handler) => {
    const { owner } = handler;
    const parameter = parameterOf(owner);
    const pattern = parameter && parameter.type !== "Identifier" ? [parameter] : [];
    const matcher = handler.kind !== "catch" && handler.matcher ? [handler.matcher] : [];
    const error = pattern.length > 0 ? undefined : receivedError(file, owner);
    return fingerprint(file, [...matcher, ...pattern, ...stepsOf(owner)], { error, strings });
  });
  return parts.join(";");
}

function blockOf({ first }: Handling): Node | undefined {
  return ancestors(first.node).find(
    ({ type }) => type === "BlockStatement" || type === "Program" || type === "SwitchCase",
  );
}

function liesWithin(inner: Handling, { members }: Repeat): boolean {
  return members.some(
    (outer) =>
      outer !== inner && outer.handlers.some(({ owner }) => contains(owner.body, inner.first.node)),
  );
}

export function handlingsIn(file: SourceFile): Handling[] {
  return handlerGroupsIn(file).flatMap((handlers): Handling[] =>
    handlers[0] && handlers.every(isInline) ? [{ first: handlers[0], handlers }] : [],
  );
}

export const sizeOf = oncePerNode((file, { handlers }: Handling): number => {
  const steps = handlers.flatMap(({ owner }) => stepsOf(owner));
  return steps.reduce((count, step) => count + tokenCountOf(file, step), 0);
});

/** The groups of handlers that say the same. */
export function repeatsIn(file: SourceFile, minTokens: number): Repeat[] {
  const handlings = handlingsIn(file);
  const loggers = handlings.filter(
    ({ first, handlers }) =>
      first.kind !== "clause" && handlers.every(({ owner }) => onlyLogs(file, owner)),
  );
  const logging = groupsOf(loggers, blockOf)
    .flatMap((group) => groupsOf(group, (handling) => fingerprintOf(file, handling, true)))
    .filter((group) => group.length >= MIN_LOGGING_HANDLERS);
  const taken = new Set(logging.flat());
  const others = handlings.filter((handling) => !taken.has(handling));
  const bodies = groupsOf(others, outlineOf)
    .flatMap((group) => groupsOf(group, (handling) => fingerprintOf(file, handling, false)))
    .filter(([sample]) => sample && sizeOf(file, sample) >= minTokens);
  const repeats = [
    ...logging.map((members): Repeat => ({ kind: "logging", members })),
    ...bodies.map((members): Repeat => ({ kind: "body", members })),
  ];
  // Sharing a body shares the handlers inside it too.
  return repeats.filter(
    ({ members }) => !repeats.some((outer) => members.every((inner) => liesWithin(inner, outer))),
  );
}
