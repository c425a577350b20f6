import type { TSESTree } from "@typescript-eslint/utils";
import { GIVES_TEXT } from "../../src/analysis/conventions.ts";
import { isDismissedByName, readsOfError } from "../../src/analysis/handlers/error-parameter.ts";
import { handlersIn, type ErrorOwner, type Handler } from "../../src/analysis/handlers/handlers.ts";
import { nodesOfHandler } from "../../src/analysis/handlers/reactions.ts";
import { groupOf } from "../../src/analysis/handlers/sibling-handlers.ts";
import {
  ancestors,
  calleeName,
  childrenOf,
  contains,
  isFunction,
  propertyName,
  siblingsOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, isGlobal, variableOf, type Variable } from "../../src/syntax/bindings.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import { oncePerFile, textOf, type SourceFile } from "../../src/syntax/source-file.ts";

export type NewError = TSESTree.NewExpression | TSESTree.CallExpression;

export interface LostCause {
  readonly node: NewError;
  readonly owner: ErrorOwner;
  readonly keepsMessage: boolean;
}

/** How much of the caught error a value holds, from least to most. */
const NOTHING = 0;
const MESSAGE = 1;
const MORE = 2;

const BUILT_IN = /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/;
const IS_AN_ERROR = /^(?:!\()?[\w$]+ instanceof Error\)?$/;

export function isBuiltInError(file: SourceFile, node: Node): boolean {
  return node.type === "Identifier" && BUILT_IN.test(node.name) && !variableOf(file, node);
}

interface Tracing {
  readonly file: SourceFile;
  readonly owner: ErrorOwner;
  readonly reads: readonly Node[];
  readonly seen: Set<Variable>;
}

/** The statement or declarator that may put something into a variable at one of its references. */
function writerAt(reference: Node): Node | undefined {
  const writer = ancestors(reference).find(
    ({ type }) => type === "VariableDeclarator" || type.endsWith("Statement"),
  );
  if (writer?.type === "VariableDeclarator") {
    return contains(writer.id, reference) ? (writer.init ?? undefined) : undefined;
  }
  return writer?.type === "ExpressionStatement" ? writer.expression : undefined;
}

function heldByVariable(tracing: Tracing, name: Node): number {
  const variable = variableOf(tracing.file, name);
  if (!variable || tracing.seen.has(variable)) return NOTHING;
  tracing.seen.add(variable);
  const isLocal = variable.identifiers.some((declared) => contains(tracing.owner, declared));
  const writers = variable.references
    .filter((reference) => isLocal || reference.isWrite())
    .filter(({ identifier }) => contains(tracing.owner, identifier))
    .flatMap(({ identifier }) => writerAt(identifier) ?? []);
  const held = mostHeldBy(tracing, writers);
  const isMessage =
    variable.name === "message" && variable.defs[0]?.name.parent.type === "Property";
  return isMessage ? Math.min(held, MESSAGE) : held;
}

function mostHeldBy(tracing: Tracing, nodes: readonly Node[]): number {
  return Math.max(NOTHING, ...nodes.map((node) => heldBy(tracing, node)));
}

function asText(tracing: Tracing, parts: readonly Node[]): number {
  const heldAsText = (part: Node): number =>
    tracing.reads.includes(unwrap(part)) ? MESSAGE : heldBy(tracing, part);
  return Math.max(NOTHING, ...parts.map(heldAsText));
}

function heldBy(tracing: Tracing, expression: Node): number {
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier":
      if (!tracing.reads.includes(node)) return heldByVariable(tracing, node);
      return node.name === "message" ? MESSAGE : MORE;
    case "MemberExpression": {
      const held = heldBy(tracing, node.object);
      return propertyName(node) === "message" ? Math.min(held, MESSAGE) : held;
    }
    case "Property":
      return heldBy(tracing, node.value);
    case "ConditionalExpression":
      return mostHeldBy(tracing, [node.consequent, node.alternate]);
    case "TemplateLiteral":
      return asText(tracing, node.expressions);
    case "BinaryExpression":
      return node.operator === "+" ? asText(tracing, [node.left, node.right]) : NOTHING;
    case "CallExpression": {
      const held = mostHeldBy(tracing, childrenOf(node));
      return GIVES_TEXT.test(calleeName(node) ?? "") ? Math.min(held, MESSAGE) : held;
    }
    default:
      return mostHeldBy(tracing, childrenOf(node));
  }
}

/** Whether a name is the second parameter of a promise's executor. */
function isRejecter(file: SourceFile, name: Node): boolean {
  const { node: executor, name: declared } = variableOf(file, name)?.defs[0] ?? {};
  if (!executor || !isFunction(executor) || executor.params[1] !== declared) return false;
  return executor.parent.type === "NewExpression" && calleeName(executor.parent) === "Promise";
}

/** `throw value`, `Promise.reject(value)` and a promise's `reject(value)` */
function valueRaisedBy(file: SourceFile, node: Node): Node | undefined {
  if (node.type === "ThrowStatement") return node.argument;
  if (node.type !== "CallExpression") return undefined;
  const rejects = calleeName(node) === "reject" || isRejecter(file, node.callee);
  return rejects ? node.arguments[0] : undefined;
}

function newErrorsIn(file: SourceFile, raised: Node): NewError[] {
  const value = constantValue(file, raised);
  if (value.type === "ConditionalExpression" && value === unwrap(raised)) {
    return [value.consequent, value.alternate].flatMap((arm) => newErrorsIn(file, arm));
  }
  if (value.type === "NewExpression") return [value];
  return value.type === "CallExpression" && isBuiltInError(file, value.callee) ? [value] : [];
}

/** Whether only values that are no `Error` get past a node, or into the given part of it. */
function keepsErrorsFrom(file: SourceFile, fork: Node, node: Node): boolean {
  if (fork.type !== "IfStatement" && fork.type !== "ConditionalExpression") return false;
  if (!IS_AN_ERROR.test(textOf(file, fork.test))) return false;
  if (fork.test.type === "UnaryExpression") return contains(fork.consequent, node);
  return contains(fork, node) ? !contains(fork.consequent, node) : !canComplete([fork.consequent]);
}

/** `error instanceof Error ? error : new Error(String(error))` has no class or stack to lose. */
function wrapsNonError(file: SourceFile, handler: Handler, node: Node): boolean {
  const group = groupOf(file, handler);
  const takesErrors = (other: Handler): boolean =>
    other.kind === "clause" && !!other.matcher && isGlobal(file, other.matcher, "Error");
  return (
    group.slice(0, group.indexOf(handler)).some(takesErrors) ||
    ancestors(node)
      .filter((around) => handler.owner && contains(handler.owner, around))
      .flatMap(siblingsOf)
      .some((fork) => fork.range[0] < node.range[0] && keepsErrorsFrom(file, fork, node))
  );
}

function lostBy(file: SourceFile, handler: Handler, owner: ErrorOwner): LostCause[] {
  const raisedValues = nodesOfHandler(owner).flatMap((node) => valueRaisedBy(file, node) ?? []);
  return raisedValues.flatMap((raised) =>
    newErrorsIn(file, raised).flatMap((node) => {
      // An error made before the handler ran, and thrown from it, is not new.
      if (!contains(owner, node)) return [];
      const tracing = {
        file,
        owner,
        reads: readsOfError(file, handler),
        seen: new Set<Variable>(),
      };
      const held = heldBy(tracing, contains(raised, node) ? node : raised);
      const isKept = held === MORE || (held === MESSAGE && wrapsNonError(file, handler, node));
      return isKept ? [] : [{ node, owner, keepsMessage: held === MESSAGE }];
    }),
  );
}

/** The new errors that handlers raise with nothing of the caught one, or only its message. */
export const lostCausesIn = oncePerFile((file): readonly LostCause[] => {
  const lost = handlersIn(file).flatMap((handler) =>
    handler.owner && !isDismissedByName(file, handler.owner)
      ? lostBy(file, handler, handler.owner)
      : [],
  );
  return [...new Map(lost.map((cause) => [cause.node, cause])).values()];
});
