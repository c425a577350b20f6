import type { Definition } from "../../src/graph/definitions.ts";
import {
  FASTIFY,
  FASTIFY_PACKAGE,
  FASTIFY_PARAMETER,
  LOGGER_OPTIONS,
  MAKES_SERVER,
  ROUTE_SERIALIZERS,
} from "../../src/libraries/logging/fastify.ts";
import {
  ancestors,
  enclosingFunction,
  isFunction,
  propertyName,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { destructuredPath, platformNameOf, variableOf } from "../../src/syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../../src/syntax/source-file.ts";
import { dependsOn, nearestTo, setUpsAround } from "./set-ups.ts";
import { originOf, settingsOf, valuesAt, valuesOf } from "./settings.ts";

function makesServer(file: SourceFile, node: Node): boolean {
  const isCall = node.type === "CallExpression" || node.type === "NewExpression";
  return isCall && MAKES_SERVER.test(platformNameOf(file, node.callee));
}

function comesFromFastify(file: SourceFile, node: Node): boolean {
  return FASTIFY_PACKAGE.test(originOf(file, node)?.module ?? "");
}

/** A plugin, route or hook: `app.get("/", callback)`, `app.route({ handler })`, `const plugin: FastifyPluginAsync`. */
function isCalledByFastify(file: SourceFile, callback: Node, seen: Set<Node>): boolean {
  const holder = ancestors(callback).find(
    ({ type }) => !/^(?:Property|ObjectExpression|ArrayExpression|TS\w+Expression)$/.test(type),
  );
  if (holder?.type === "CallExpression") return isOfFastify(file, holder.callee, seen);
  const declared = holder?.type === "VariableDeclarator" ? holder : callback;
  const name = "id" in declared ? declared.id : undefined;
  if (name?.type !== "Identifier") return false;
  if (name.typeAnnotation && comesFromFastify(file, name.typeAnnotation)) return true;
  return (variableOf(file, name)?.references ?? []).some(
    ({ identifier: { parent } }) =>
      parent.type === "CallExpression" && isOfFastify(file, parent.callee, seen),
  );
}

/** Whether an expression is a server, a request or a reply, or comes from one. */
function isOfFastify(file: SourceFile, expression: Node, seen = new Set<Node>()): boolean {
  const node = unwrap(expression);
  if (seen.has(node)) return false;
  seen.add(node);
  if (comesFromFastify(file, node)) return true;
  if (node.type === "CallExpression") return isOfFastify(file, node.callee, seen);
  if (node.type === "AwaitExpression") return isOfFastify(file, node.argument, seen);
  if (node.type === "MemberExpression") {
    const isMethod = node.parent.type === "CallExpression" && node.parent.callee === node;
    return (isMethod || propertyName(node) === "server") && isOfFastify(file, node.object, seen);
  }
  if (node.type === "ThisExpression") {
    const owner = [node, ...ancestors(node)]
      .map(enclosingFunction)
      .find((each) => each?.type !== "ArrowFunctionExpression");
    return !!owner && isCalledByFastify(file, owner, seen);
  }
  const { type, name, node: owner } = variableOf(file, node)?.defs[0] ?? {};
  if (owner?.type === "VariableDeclarator")
    return owner.id === name && !!owner.init && isOfFastify(file, owner.init, seen);
  if (type !== "Parameter" || name?.type !== "Identifier" || !owner || !isFunction(owner))
    return false;
  if (name.typeAnnotation || name.parent !== owner) return false;
  return (
    isCalledByFastify(file, owner, seen) ||
    (FASTIFY_PARAMETER.test(name.name) && dependsOn(file, FASTIFY))
  );
}

/** `request.log`, `const { log } = request`, or whatever has the type of that. */
export function isFastifyLog(file: SourceFile, node: Node): boolean {
  if (
    node.type === "MemberExpression" &&
    propertyName(node) === "log" &&
    isOfFastify(file, node.object)
  )
    return true;
  const { name, node: owner } = variableOf(file, node)?.defs[0] ?? {};
  if (
    name &&
    owner?.type === "VariableDeclarator" &&
    owner.init &&
    destructuredPath(name, owner.id)?.join() === "log"
  )
    return isOfFastify(file, owner.init);
  // `(request, { log }) => …`
  const pattern =
    owner && isFunction(owner) && owner.params.find((each) => each === name?.parent.parent);
  if (
    name &&
    pattern &&
    destructuredPath(name, pattern)?.join() === "log" &&
    isCalledByFastify(file, owner, new Set())
  )
    return true;
  const origin = originOf(file, node);
  return origin?.module === FASTIFY && /log(?:ger)?(?:\.prototype)?$/i.test(origin.name);
}

export interface FastifyLogging {
  /** What the servers are given as their logger. With no server in sight there is one `undefined`, for the defaults. */
  readonly loggers: readonly (Definition | undefined)[];
  readonly hasRouteSerializers: boolean;
}

function loggersOfServer({ file, node }: Definition): Definition[] | undefined {
  const [options] = "arguments" in node ? node.arguments : [];
  const settings = options ? settingsOf({ file, node: options }) : [];
  return (
    settings &&
    LOGGER_OPTIONS.flatMap((key) => valuesAt(settings, key))
      .flatMap((value) => valuesOf(value))
      .filter((value) => value.node.type !== "Literal" || value.node.value !== false)
  );
}

/** How the servers that a file may belong to are set up, unless that cannot be read. */
export const fastifyLoggingFor = oncePerFile((file): FastifyLogging | undefined => {
  const setUps = setUpsAround(
    file,
    /fastify["']|logSerializers/,
    (home, node) =>
      makesServer(home, node) ||
      (node.type === "Property" && propertyName(node) === ROUTE_SERIALIZERS),
  );
  if (!setUps) return undefined;
  const servers = setUps.filter(({ node }) => node.type !== "Property");
  const own = servers.filter((server) => server.file === file);
  const loggers = (own.length > 0 ? own : nearestTo(file, servers)).map(loggersOfServer);
  if (!loggers.every((each) => each !== undefined)) return undefined;
  return {
    loggers: servers.length > 0 ? loggers.flat() : [undefined],
    hasRouteSerializers: servers.length < setUps.length,
  };
});
