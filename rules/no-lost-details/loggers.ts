import type { TSESTree } from "@typescript-eslint/utils";
import { resultsOf } from "../../src/analysis/error-flow/new-errors.ts";
import { stepsOf } from "../../src/analysis/handlers/reactions.ts";
import { definitionOf, type Definition } from "../../src/graph/definitions.ts";
import { LOGGING_LIBRARIES } from "../../src/libraries/logging/index.ts";
import { TAKES_STACK } from "../../src/libraries/logging/nestjs-pino.ts";
import {
  ancestors,
  calleeName,
  descendants,
  isFunction,
  propertyName,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import { oncePerNode, textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { fastifyLoggingFor, isFastifyLog } from "./fastify.ts";
import { nestCallingOf, nestLoggingFor } from "./nest.ts";
import { pinoWith, type Pino } from "./pino.ts";
import { libraryNameOf, visit, type Visited } from "./settings.ts";
import { winstonWith, type Winston } from "./winston.ts";

export type Logger = (Pino | Winston) & {
  /** The call that makes it, or the options that a framework makes it of. */
  readonly setUp?: Definition | undefined;
};

/** A call as the logging library gets it. */
export interface LogCall {
  readonly logger: Logger;
  /** Without the level that winston's `log` takes first. */
  readonly given: readonly Node[];
  /** A wrapper has parameters of its own, which other arguments may not fit. */
  readonly isWrapped: boolean;
}

/** The one value that a variable or a field of `this` is ever given. */
function assignedOnce(file: SourceFile, node: Node): Node | undefined {
  const isField = node.type === "MemberExpression" && node.object.type === "ThisExpression";
  const body = isField ? ancestors(node).find(({ type }) => type === "ClassBody") : undefined;
  const values = body
    ? descendants([body]).flatMap((part) =>
        part.type === "AssignmentExpression" && textOf(file, part.left) === textOf(file, node)
          ? [part.right]
          : [],
      )
    : (variableOf(file, node)?.references ?? []).flatMap(({ identifier, writeExpr }) =>
        writeExpr?.parent === identifier.parent ? (writeExpr ?? []) : [],
      );
  const isParameter = variableOf(file, node)?.defs[0]?.type === "Parameter";
  return values.length === 1 && !isParameter ? values[0] : undefined;
}

const loggerMadeBy = oncePerNode((file, call: TSESTree.CallExpression): Logger | undefined => {
  const [first] = call.arguments;
  const options = first && { file, node: first };
  const name = libraryNameOf({ file, node: call.callee }) ?? "";
  const library = LOGGING_LIBRARIES.find(({ factories }) => factories.test(name));
  const logger =
    library && (library.name === "pino" ? pinoWith(options) : winstonWith(file, options));
  return logger && { ...logger, setUp: { file, node: call } };
});

/** The one way in which all of several loggers treat errors. */
function commonTo([first, ...others]: readonly (Logger | undefined)[]): Logger | undefined {
  const wayOf = (logger?: Logger): string => JSON.stringify({ ...logger, setUp: undefined });
  return others.every((other) => wayOf(other) === wayOf(first)) ? first : undefined;
}

/** The pino that a framework makes of options, or is handed. A key is safe if any of them serialises it. */
function pinoBehind(
  given: readonly (Definition | undefined)[] | undefined,
  visited: Visited<Logger | undefined>,
): (Logger & Pino) | undefined {
  const all = (given ?? []).map(
    (each) => pinoWith(each) ?? (each && loggerOf(each.file, each.node, visited)),
  );
  const [first] = all;
  const isAlike = (each: Logger | undefined): each is Pino =>
    each?.library === "pino" && first?.library === "pino" && each.errorKey === first.errorKey;
  if (!isAlike(first) || !all.every(isAlike)) return undefined;
  const isOpen = all.some(({ serialised }) => serialised === "all");
  const serialised = isOpen ? "all" : all.flatMap((each) => each.serialised);
  return { setUp: given?.[0], ...first, serialised };
}

function loggerOfFramework(
  file: SourceFile,
  node: Node,
  visited: Visited<Logger | undefined>,
): Logger | undefined {
  const calling = nestCallingOf(file, node);
  if (calling) {
    const pino = pinoBehind(nestLoggingFor(file), visited);
    return pino && { ...pino, ...calling };
  }
  const logging = isFastifyLog(file, node) ? fastifyLoggingFor(file) : undefined;
  const pino = pinoBehind(logging?.loggers, visited);
  return pino && logging?.hasRouteSerializers ? { ...pino, serialised: "all" } : pino;
}

/** A call of the library itself, of `child`, or of a function that gives a logger. */
function loggerGivenBy(
  file: SourceFile,
  call: TSESTree.CallExpression,
  visited: Visited<Logger | undefined>,
): Logger | undefined {
  const callee = unwrap(call.callee);
  if (libraryNameOf({ file, node: callee })) return loggerMadeBy(file, call);
  const maker = definitionOf(file, callee);
  if (maker && isFunction(maker.node)) {
    return commonTo(resultsOf(maker.node).map((node) => loggerOf(maker.file, node, visited)));
  }
  // A child's second argument may bring serializers of its own.
  const isChild = calleeName(call) === "child" && call.arguments.length === 1;
  const parent =
    isChild && callee.type === "MemberExpression"
      ? loggerOf(file, callee.object, visited)
      : undefined;
  return parent?.library === "winston" ? { ...parent, printsLoneError: true } : parent;
}

function loggerOf(
  file: SourceFile,
  expression: Node,
  visited: Visited<Logger | undefined> = new Map(),
): Logger | undefined {
  const node = unwrap(expression);
  return visit(visited, node, undefined, () => {
    if (node.type === "CallExpression") return loggerGivenBy(file, node, visited);
    const found = definitionOf(file, node);
    const isMade = found && /^(?:Call|New)Expression$/.test(found.node.type) && found.node !== node;
    if (isMade) return loggerOf(found.file, found.node, visited);
    const value = assignedOnce(file, node);
    return (value && loggerOf(file, value, visited)) ?? loggerOfFramework(file, node, visited);
  });
}

/** The call in `(a, b) => logger.error(b, a)`, with the wrapper's arguments in place of its parameters. */
function forwardedBy(
  file: SourceFile,
  wrapper: FunctionNode,
  given: readonly Node[],
): { callee: Node; given: Node[] } | undefined {
  const [step, ...others] = stepsOf(wrapper);
  const call = step?.type === "ExpressionStatement" ? step.expression : resultsOf(wrapper)[0];
  if (call?.type !== "CallExpression" || others.length > 0) return undefined;
  const passed = call.arguments.map((argument) => {
    const isSpread = argument.type === "SpreadElement";
    const name = variableOf(file, isSpread ? argument.argument : argument)?.defs[0]?.name;
    const index = wrapper.params.findIndex(
      (parameter) => parameter === (isSpread ? name?.parent : name),
    );
    return index < 0 ? undefined : given.slice(index, isSpread ? undefined : index + 1);
  });
  if (!passed.every((nodes) => nodes !== undefined)) return undefined;
  return { callee: call.callee, given: passed.flat() };
}

/** What a call comes to, if it ends in pino or winston with a set-up that is in sight. */
export function logCallOf(
  file: SourceFile,
  expression: Node,
  given: readonly Node[],
  visited = new Set<Node>(),
): LogCall | undefined {
  const callee = unwrap(expression);
  if (visited.has(callee)) return undefined;
  visited.add(callee);
  const { file: home = file, node: method } = definitionOf(file, callee) ?? {};
  if (method && isFunction(method)) {
    const inner = forwardedBy(home, method, given);
    const call = inner && logCallOf(home, inner.callee, inner.given, visited);
    return call && { ...call, isWrapped: true };
  }
  if (method?.type === "CallExpression") {
    const bound = unwrap(method.callee);
    const isBound = calleeName(method) === "bind" && method.arguments.length === 1;
    return isBound && bound.type === "MemberExpression"
      ? logCallOf(home, bound.object, given, visited)
      : undefined;
  }
  const logger = callee.type === "MemberExpression" && loggerOf(file, callee.object);
  if (!logger) return undefined;
  if (logger.library === "pino" && logger.nest) {
    const nest = { ...logger.nest, takesStack: propertyName(callee) === TAKES_STACK };
    return { logger: { ...logger, nest }, given, isWrapped: false };
  }
  const takesLevel =
    logger.library === "winston" && propertyName(callee) === "log" && given.length > 1;
  return { logger, given: takesLevel ? given.slice(1) : given, isWrapped: false };
}
