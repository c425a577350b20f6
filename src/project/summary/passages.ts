import type { TSESTree } from "@typescript-eslint/utils";
import { libraryName } from "../../libraries/catchwise/calls.ts";
import {
  calleeName,
  contains,
  enclosingFunction,
  isDeferred,
  isFunction,
  receiverOf,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { platformNameOf, variableOf } from "../../syntax/bindings.ts";
import { canComplete } from "../../syntax/flow.ts";
import { nextLinkOf, rejectionCallbackOf } from "../../syntax/promise-chains.ts";
import { oncePerNode, type SourceFile } from "../../syntax/source-file.ts";
import { termOfCallback } from "./clause-terms.ts";
import type { HandlerSummary, Passage, Term } from "./model.ts";
import { stepsIn } from "./steps.ts";
import { parameterTerm, TERMS } from "./terms.ts";

/** A failure at a node, which throws it or gives a promise that rejects with it. */
interface Flight extends Passage {
  readonly node: Node;
}

const MAY_STOP_THROW: ReadonlySet<string> = new Set([
  "AccessorProperty",
  "ArrowFunctionExpression",
  "CallExpression",
  "FunctionDeclaration",
  "FunctionExpression",
  "PropertyDefinition",
  "StaticBlock",
  "TryStatement",
]);

const COMBINES_PROMISES = /^Promise\.(?:all|race|resolve)$/;

const handlerOfClause = oncePerNode((file, clause: TSESTree.CatchClause): HandlerSummary => ({
  error: parameterTerm(file, clause, 0, true),
  steps: stepsIn(file, clause.body.body),
}));

/** A handler that is one expression of its error. */
export function handlerAt(
  file: SourceFile,
  node: Node,
  termFor: (error: Term) => Term,
): HandlerSummary {
  const error = parameterTerm(file, node, 0, true);
  return { error, steps: [{ kind: "return", term: termFor(error) }] };
}

const handlerOfLink = oncePerNode((file, link: TSESTree.CallExpression) => {
  const callback = rejectionCallbackOf(link);
  return callback && handlerAt(file, link, (error) => termOfCallback(file, callback, error, TERMS));
});

function afterThrow(file: SourceFile, flight: Flight, top: Node): Flight[] {
  const { handlers, isAwaited } = flight;
  let { node } = flight;
  while (node.parent && node.parent !== top && !MAY_STOP_THROW.has(node.parent.type))
    node = node.parent;
  const { parent } = node;
  if (!parent) return [];
  if (isFunction(parent)) return [{ node: parent, isRejection: parent.async, isAwaited, handlers }];
  if (isDeferred(parent)) return [];
  if (parent.type === "TryStatement") {
    const { block, handler, finalizer } = parent;
    if (finalizer && finalizer !== node && !canComplete([finalizer])) return [];
    if (handler && node === block)
      return [{ ...flight, node: parent, handlers: [...handlers, handlerOfClause(file, handler)] }];
  }
  // A clause's handler runs after the pause.
  const isClause =
    parent.type === "CallExpression" && libraryName(file, parent.callee) === "multiCatchAsync";
  return [{ node: parent, isRejection: isClause, isAwaited, handlers }];
}

/** Where a stored promise, or a list of them, is read. */
function readsOf(file: SourceFile, holder: Node, flight: Flight): Flight[] {
  return (variableOf(file, holder)?.references ?? [])
    .filter(
      (reference) => reference.isRead() && reference.identifier.range[0] > flight.node.range[1],
    )
    .filter(({ identifier }) => enclosingFunction(identifier) === enclosingFunction(holder))
    .map(({ identifier }) => ({ ...flight, node: identifier }));
}

function afterRejection(file: SourceFile, flight: Flight, parent: Node): Flight[] {
  const { node, handlers } = flight;
  const at = (next: Node | undefined): Flight[] => (next ? [{ ...flight, node: next }] : []);
  switch (parent.type) {
    case "AwaitExpression":
      return [{ node: parent, isRejection: false, isAwaited: true, handlers }];
    case "ReturnStatement":
      return at(enclosingFunction(parent));
    case "MemberExpression": {
      const link = nextLinkOf(node);
      const handler = link && handlerOfLink(file, link);
      return link
        ? [{ ...flight, node: link, handlers: handler ? [...handlers, handler] : handlers }]
        : [];
    }
    case "CallExpression": {
      const list = calleeName(parent) === "push" ? receiverOf(parent) : undefined;
      if (list) return readsOf(file, list, flight);
      return COMBINES_PROMISES.test(platformNameOf(file, parent.callee)) ? at(parent) : [];
    }
    case "VariableDeclarator":
      return readsOf(file, parent.id, flight);
    case "ConditionalExpression":
      return parent.test === node ? [] : at(parent);
    case "ArrowFunctionExpression":
    case "ArrayExpression":
    case "SpreadElement":
    case "LogicalExpression":
      return at(parent);
    default:
      return unwrap(parent) === unwrap(node) ? at(parent) : [];
  }
}

/** Most failures meet no handler, and share these. */
const OPEN_PASSAGES = [false, true].flatMap((isRejection) =>
  [false, true].map((isAwaited): Passage => ({ isRejection, isAwaited, handlers: [] })),
);

/** Follows a failure outwards from a node to `top`; `undefined` if it never gets there. */
export function passageOf(
  file: SourceFile,
  start: Node,
  startsAsRejection: boolean,
  top: Node,
): Passage | undefined {
  const pending: Flight[] = [
    { node: start, isRejection: startsAsRejection, isAwaited: false, handlers: [] },
  ];
  const seen = new Set<Node>();
  for (let flight = pending.pop(); flight; flight = pending.pop()) {
    const { node, isRejection, isAwaited, handlers } = flight;
    if (node === top) {
      const open = OPEN_PASSAGES[Number(isRejection) * 2 + Number(isAwaited)];
      return handlers.length === 0 ? open : { isRejection, isAwaited, handlers };
    }
    if (!node.parent || !contains(top, node) || isDeferred(node)) continue;
    if (!isRejection) {
      pending.push(...afterThrow(file, flight, top));
    } else if (!seen.has(node)) {
      seen.add(node);
      pending.push(...afterRejection(file, flight, node.parent).reverse());
    }
  }
  return undefined;
}
