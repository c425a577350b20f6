import type { TSESTree } from "@typescript-eslint/utils";
import { libraryName } from "../../libraries/catchwise/calls.ts";
import { STATUS_FIELD } from "../../libraries/conventions.ts";
import {
  calleeName,
  contains,
  enclosingFunction,
  isDeferred,
  isFunction,
  ownNodes,
  propertyName,
  receiverOf,
  unwrap,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { platformNameOf, variableOf } from "../../syntax/bindings.ts";
import { errorOf } from "../../syntax/caught-error.ts";
import { settlerAt } from "../../syntax/executors.ts";
import { canComplete } from "../../syntax/flow.ts";
import { methodCalledOn, nextLinkOf, rejectionCallbackOf } from "../../syntax/promise-chains.ts";
import { oncePerNode, type SourceFile } from "../../syntax/source-file.ts";
import { termOfCallback } from "./clause-terms.ts";
import type { HandlerSummary, Passage, Term } from "./model.ts";
import { stepsIn } from "./steps.ts";
import { parameterTerm, TERMS, writtenNameOf } from "./terms.ts";
import { assignmentTo } from "./writes.ts";

/** A failure at a node, which throws it or gives a promise that rejects with it. */
interface Flight extends Passage {
  readonly node: Node;
  /** The node gives a list of promises, which a plain `await` does not wait for. */
  readonly isListed?: boolean;
}

/** The methods and functions that give a list with the members of the one that they get. */
const KEEPS_MEMBERS = /^(?:filter|concat|flat|slice|values|from|Set)$/;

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
  changesError: (errorOf(file, clause)?.uses ?? []).some((use) => {
    const field = withWrappers(use).parent;
    const name =
      field?.type === "MemberExpression" &&
      assignmentTo(field)?.operator === "=" &&
      propertyName(field);
    return !!name && (name === "code" || STATUS_FIELD.test(name));
  }),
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

/** Where a variable or field is read after a promise is assigned to it. */
function readsAfter(assignment: TSESTree.AssignmentExpression, flight: Flight): Flight[] {
  const [owner, name] = [enclosingFunction(assignment), writtenNameOf(assignment.left)];
  return ownNodes(owner ? [owner.body] : [])
    .filter(({ type, range }) => type === assignment.left.type && range[0] > assignment.range[1])
    .filter((node) => writtenNameOf(node) === name)
    .map((node) => ({ ...flight, node }));
}

function calleeOfArgument({ parent }: Node): string | undefined {
  return parent?.type === "CallExpression" ? calleeName(parent) : undefined;
}

/** What an executor hands to `resolve` or `reject` fails its promise as a throw of its own would. */
function intoExecutor(file: SourceFile, flight: Flight, settler: Node): Flight[] {
  const executor = settlerAt(file, settler)?.executor;
  return executor && executor === enclosingFunction(settler)
    ? [{ ...flight, node: executor, isRejection: false, isAwaited: true }]
    : [];
}

function afterRejection(file: SourceFile, flight: Flight, parent: Node): Flight[] {
  const { node, handlers } = flight;
  const at = (next: Node | undefined): Flight[] => (next ? [{ ...flight, node: next }] : []);
  switch (parent.type) {
    case "AwaitExpression":
      if (flight.isListed) return at(parent);
      return [{ node: parent, isRejection: false, isAwaited: true, handlers }];
    case "ReturnStatement":
      return at(enclosingFunction(parent));
    case "MemberExpression": {
      const method = methodCalledOn(node);
      if (method && KEEPS_MEMBERS.test(calleeName(method) ?? "")) return at(method);
      const link = nextLinkOf(node);
      const rejecter = link && rejectionCallbackOf(link);
      if (rejecter && settlerAt(file, rejecter)?.index === 1)
        return intoExecutor(file, flight, rejecter);
      const handler = link && handlerOfLink(file, link);
      return link
        ? [{ ...flight, node: link, handlers: handler ? [...handlers, handler] : handlers }]
        : [];
    }
    case "NewExpression":
    case "CallExpression": {
      const name = calleeName(parent) ?? "";
      const list = name === "push" && parent.type === "CallExpression" && receiverOf(parent);
      if (list) return readsOf(file, list, { ...flight, isListed: true });
      if (KEEPS_MEMBERS.test(name)) return at(parent);
      if (settlerAt(file, parent.callee)?.index === 0)
        return intoExecutor(file, flight, parent.callee);
      const isCombined = COMBINES_PROMISES.test(platformNameOf(file, parent.callee));
      return isCombined ? [{ ...flight, node: parent, isListed: false }] : [];
    }
    case "VariableDeclarator":
      return readsOf(file, parent.id, flight);
    case "AssignmentExpression":
      return parent.right === node ? [...at(parent), ...readsAfter(parent, flight)] : [];
    case "ArrayExpression":
    case "ObjectExpression":
      return [{ ...flight, node: parent, isListed: true }];
    case "Property":
      return calleeOfArgument(parent.parent) === "values" ? at(parent) : [];
    case "ForOfStatement":
      return parent.await ? [{ node: parent, isRejection: false, isAwaited: true, handlers }] : [];
    case "ConditionalExpression":
      return parent.test === node ? [] : at(parent);
    case "ArrowFunctionExpression":
    case "SpreadElement":
    case "LogicalExpression":
      return at(parent);
    default:
      return unwrap(parent) === unwrap(node) ? at(parent) : [];
  }
}

/** `items.map(callback)`. A library's `map` takes the items as an argument too, and gives one promise. */
function isMapping(node: Node): boolean {
  return (
    node.type === "CallExpression" &&
    node.arguments.length === 1 &&
    /^(?:map|flatMap)$/.test(calleeName(node) ?? "")
  );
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
  const isListed = startsAsRejection && isMapping(start);
  const pending: Flight[] = [
    { node: start, isRejection: startsAsRejection, isAwaited: false, handlers: [], isListed },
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
