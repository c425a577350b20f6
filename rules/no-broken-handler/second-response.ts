import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import { RESPONSE } from "../../src/libraries/conventions.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  enclosingFunction,
  isDeferred,
  isFunction,
  ownNodes,
  statementsAfter,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { isJump, targetOf } from "../../src/syntax/flow.ts";
import { methodCalledOn, nextLinkOf } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { passes, reaches, sourcesOf, withoutAwait, type Scenario } from "./reachability.ts";
import { answerAt, answersAgain, nextAt, type Answer } from "./responses.ts";

export interface DoubleAnswer {
  readonly first: Answer;
  readonly second: Node;
  /** Adds a `return`, where that skips nothing but the second response. */
  readonly edit: Edit | undefined;
}

/** The code that runs once a handler that is a function has returned, and has waited for it. */
function codeAfterCallback(file: SourceFile, handler: Handler): Node[] {
  const dispatcher =
    handler.kind === "clause" ? libraryCallOf(file, handler.node.parent) : undefined;
  let call: Node = dispatcher?.node ?? handler.node;
  for (let link = nextLinkOf(call); link; link = nextLinkOf(call)) {
    const [callback] = link.arguments;
    if (calleeName(link) === "then") return callback && isFunction(callback) ? [callback.body] : [];
    call = link;
  }
  const isAwaited = withWrappers(call).parent?.type === "AwaitExpression";
  const isAsync = handler.kind === "callback" || dispatcher?.name.endsWith("Async");
  return methodCalledOn(call) || (isAsync && !isAwaited) ? [] : codeAfter(file, handler, call);
}

/** The statements that run after a node, in order. A `return` in a callback leads to those after the call. */
function codeAfter(file: SourceFile, handler: Handler, node: Node): Node[] {
  const { parent } = node;
  if (node.type === "ReturnStatement" || isDeferred(node)) {
    const left = isDeferred(node) ? node : enclosingFunction(node);
    return left === handler.owner && !contains(handler.owner ?? node, handler.node)
      ? codeAfterCallback(file, handler)
      : [];
  }
  if (isJump(node)) {
    const target = node.type === "BreakStatement" && targetOf(node);
    return target ? codeAfter(file, handler, target) : [];
  }
  if (!parent || node.type === "ThrowStatement") return [];
  const after = statementsAfter(node);
  if (parent.type === "TryStatement" && parent.finalizer && parent.finalizer !== node)
    after.push(parent.finalizer);
  if (parent.type === "SwitchStatement") {
    after.push(
      ...parent.cases.flatMap((each) => (each.range[0] > node.range[0] ? each.consequent : [])),
    );
  }
  const exit = after.find((each) => isJump(each) || each.type === "ReturnStatement");
  const run = after.slice(0, exit && after.indexOf(exit) + 1);
  return [...run.filter((each) => !isJump(each)), ...codeAfter(file, handler, exit ?? parent)];
}

/** Any test of what the failed code or its handler touches may be what prevents a second response. */
function afterAnswer(file: SourceFile, { node, owner }: Handler): Scenario {
  const failed =
    [node, ...ancestors(node)].find(({ type }) => /(?:Statement|Declaration)$/.test(type)) ?? node;
  const isAffected = (test: Node): boolean =>
    descendants([test]).some(({ type }) => type === "ThisExpression") ||
    sourcesOf(file, test).some(
      ({ name, references }) =>
        RESPONSE.test(name) ||
        references.some(
          (each) =>
            (owner && contains(owner, each.identifier)) ||
            (each.isWrite() && contains(failed, each.identifier)),
        ),
    );
  return { file, allows: (test) => !isAffected(test) };
}

function answersIn(file: SourceFile, handler: Handler): Answer[] {
  const { owner } = handler;
  if (!owner) return [(handler.kind !== "catch" && nextAt(file, handler.callback)) || []].flat();
  const steps = ownNodes([owner.body]).flatMap((node) => {
    if (node.type === "ExpressionStatement") return node.expression;
    if (node.type === "ReturnStatement") return node.argument ?? [];
    return node === owner.body ? node : [];
  });
  return steps
    .flatMap((step) => answerAt(file, withoutAwait(step)) ?? [])
    .filter(
      ({ kind, node }) =>
        kind !== "passed" || (node.type === "CallExpression" && node.arguments.length > 0),
    );
}

/** A later check that refuses the request seldom fails together with the first. */
function isRefusal(response: Node, statement: Node): boolean {
  const isConditional = [response, ...ancestors(response)].some(
    ({ parent }) => parent?.type === "IfStatement" && contains(statement, parent),
  );
  const isError = (node: Node): boolean =>
    node.type === "Literal" && typeof node.value === "number" && node.value >= 400;
  return isConditional && descendants([response]).some(isError);
}

function returnEdit(
  { node, kind, route }: Answer,
  second: Node,
  [next, ...rest]: readonly Node[],
): Edit | undefined {
  const { parent } = node;
  if (parent?.type !== "ExpressionStatement" || enclosingFunction(node) !== route) return undefined;
  // A `finally` runs in spite of a `return`, and a declared `void` forbids its value.
  if (!next || next.type === "BlockStatement" || kind === "assigned" || route.returnType)
    return undefined;
  const isNext = next === second || next === second.parent;
  return isNext && rest.length === 0 ? insertAt(parent.range[0], "return ") : undefined;
}

/** The responses of a handler after which the code goes on to another. */
export function doubleAnswersIn(file: SourceFile, handler: Handler): DoubleAnswer[] {
  return answersIn(file, handler).flatMap((first) => {
    const later = handler.owner
      ? codeAfter(file, handler, first.node)
      : codeAfterCallback(file, handler);
    const scenario = afterAnswer(file, handler);
    const isSecond = (node: Node): boolean =>
      answersAgain(file, node, first) &&
      // A handler may refine its own `ctx.body`.
      !(first.kind === "assigned" && contains(handler.owner ?? node, node));
    for (const [index, statement] of later.entries()) {
      const second = descendants(
        [statement],
        (node) => isDeferred(node) || node.type === "CatchClause",
      ).find(
        (node) =>
          isSecond(node) && reaches(scenario, node, statement) && !isRefusal(node, statement),
      );
      if (!second) continue;
      const isReached = later
        .slice(0, index)
        .every((each) => each.type === "ReturnStatement" || passes(scenario, each));
      return isReached && !isTestCode(file, second)
        ? [{ first, second, edit: returnEdit(first, second, later) }]
        : [];
    }
    return [];
  });
}
