import { REQUEST_CONTEXT, RESPONSE } from "../../src/libraries/conventions.ts";
import { MAKES_RESPONSE, SENDS_RESPONSE } from "../../src/libraries/servers/sending.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import {
  calleeName,
  descendants,
  dottedName,
  enclosingFunction,
  isFunction,
  receiverOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { isNothing } from "./missing-values.ts";

/** Code that answers a request. */
export interface Answer {
  readonly node: Node;
  /** `res.send(…)`, `next(error)`, Koa's `ctx.body = …`, or Hono's `c.json(…)`. */
  readonly kind: "sent" | "passed" | "assigned" | "made";
  /** The function that is given the request. */
  readonly route: FunctionNode;
}

/** A parameter by that kind of name. A local `res` is more often the response to an outgoing request. */
function routeOf(
  file: SourceFile,
  node: Node,
  names: { test(name: string): boolean },
): FunctionNode | undefined {
  if (node.type !== "Identifier" || !names.test(node.name)) return undefined;
  const definition = variableOf(file, node)?.defs[0];
  return definition?.type === "Parameter" && isFunction(definition.node)
    ? definition.node
    : undefined;
}

/** The `res` of `res.status(500).send(…)`. */
function startOfChain(node: Node): Node {
  const receiver = node.type === "CallExpression" ? receiverOf(node) : undefined;
  return receiver ? startOfChain(receiver) : node;
}

/** Express's `next`, which follows the response. Koa's and Vue Router's mean something else. */
export function nextAt(file: SourceFile, node: Node): Answer | undefined {
  const route = routeOf(file, unwrap(node), /^next$/);
  const before = route?.params.at(-2);
  const followsResponse =
    before?.type === "Identifier" && RESPONSE.test(before.name.replace(/^_/, ""));
  return route && followsResponse ? { node, kind: "passed", route } : undefined;
}

export function answerAt(file: SourceFile, node: Node): Answer | undefined {
  const answer = (kind: Answer["kind"], route: FunctionNode | undefined): Answer | undefined =>
    route && { node, kind, route };
  if (node.type === "AssignmentExpression" && node.operator === "=") {
    const { root, names } = dottedName(node.left);
    return names.join() === "body"
      ? answer("assigned", routeOf(file, root, REQUEST_CONTEXT))
      : undefined;
  }
  if (node.type !== "CallExpression") return undefined;
  const name = calleeName(node) ?? "";
  if (name === "next") return answer("passed", nextAt(file, node.callee)?.route);
  // A bare `json()` reads the body of a fetched response.
  if (MAKES_RESPONSE.test(name) && node.arguments.length === 0) return undefined;
  return (
    (SENDS_RESPONSE.test(name)
      ? answer("sent", routeOf(file, startOfChain(node), RESPONSE))
      : undefined) ??
    (MAKES_RESPONSE.test(name)
      ? answer("made", routeOf(file, startOfChain(node), REQUEST_CONTEXT))
      : undefined)
  );
}

/** Fastify sends what an async route returns, unless that is the reply. */
function returnsPayload(file: SourceFile, node: Node, route: FunctionNode): boolean {
  if (node.type !== "ReturnStatement" || !node.argument || isNothing(node.argument)) return false;
  const [, reply] = route.params;
  const isInline = route.parent.type === "CallExpression" || route.parent.type === "Property";
  if (!isInline || !route.async || reply?.type !== "Identifier" || reply.name !== "reply")
    return false;
  return (
    enclosingFunction(node) === route &&
    variableOf(file, startOfChain(unwrap(node.argument)))?.name !== "reply"
  );
}

/** Whether a node answers a request that has had its answer. */
export function answersAgain(file: SourceFile, node: Node, first: Answer): boolean {
  if (first.kind === "sent" && returnsPayload(file, node, first.route)) return true;
  const second = answerAt(file, node);
  if (second?.route !== first.route) return false;
  if (node.type !== "CallExpression") {
    // `ctx.body = wrap(ctx.body)` keeps the first.
    const keepsBody =
      node.type === "AssignmentExpression" &&
      descendants([node.right]).some((each) => dottedName(each).names.join() === "body");
    return first.kind === "assigned" && !keepsBody;
  }
  // Restify wants a `next()` after each response, and `next(error)` may be there to log it.
  const isExpress =
    first.kind === "passed" ||
    /\.(?:status|sendStatus)\b/.test(
      first.node.type === "CallExpression" ? writtenNameOf(first.node.callee) : "",
    );
  if (second.kind === "passed") return isExpress && node.arguments.length === 0;
  return calleeName(node) !== "end" || node.arguments.length > 0;
}
