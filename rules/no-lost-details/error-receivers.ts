import type { TSESTree } from "@typescript-eslint/utils";
import { mayHandleErrors } from "../../src/analysis/handlers/handlers.ts";
import { named } from "../../src/libraries/name-patterns.ts";
import {
  ancestors,
  calleeName,
  callOfName,
  contains,
  isFunction,
  propertyName,
  stringValue,
  type FunctionNode,
  type Node,
} from "../../src/syntax/ast.ts";
import { functionOf, platformNameOf } from "../../src/syntax/bindings.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";

/** A function to whose first parameter a framework or an emitter gives errors. */
export interface ErrorReceiver {
  readonly node: FunctionNode;
  /** The classes of which each error is one, where only some arrive. */
  readonly kinds: readonly Node[];
  /** An emitter's errors are mostly the system's, whose JSON has a code and says what failed. */
  readonly isOfEmitter?: boolean;
}

const PROCESS_EVENT = named("uncaughtException uncaughtExceptionMonitor unhandledRejection");
const ADDS_LISTENER = named("on once addListener prependListener");
const ERROR_PARAMETER = named("e err error exception");

/** Each form below has one of these. */
const MARKS =
  /\b(?:use|on|once|(?:add|prepend)Listener|setErrorHandler|_?next|NextFunction|FastifyError|catch)\b/g;

/** The same without the words that most files have. A Nest filter has `catch`. */
const MAY_HAVE_RECEIVER =
  /\b(?:use\b(?! \w)|_?next\b(?![/"'-])|NextFunction|setErrorHandler|FastifyError|uncaughtException|unhandledRejection)|["'`]error["'`]/;

export function mayLoseDetails(file: SourceFile): boolean {
  return mayHandleErrors(file) || MAY_HAVE_RECEIVER.test(file.text);
}

function callbacksAt(file: SourceFile, mark: Node): ErrorReceiver[] {
  const call = callOfName(mark);
  const name = (call && calleeName(call)) ?? "";
  const [first] = call?.arguments ?? [];
  if (!call || !first) return [];
  const event = ADDS_LISTENER.test(name) ? (stringValue(first) ?? "") : "";
  const isOfEmitter = event === "error";
  const takesHandler = isOfEmitter || PROCESS_EVENT.test(event) || name === "setErrorHandler";
  return call.arguments.flatMap((argument) => {
    const node = takesHandler || name === "use" ? functionOf(file, argument) : undefined;
    // Express tells error middleware by its four parameters.
    return node && (takesHandler || node.params.length === 4)
      ? [{ node, kinds: [], isOfEmitter }]
      : [];
  });
}

/** A handler that another file installs: `(error, req, res, next)` or `(error: FastifyError, request, reply)`. */
function declaredAt(file: SourceFile, mark: Node): ErrorReceiver[] {
  const owner = ancestors(mark).find(isFunction);
  const [first] = owner?.params ?? [];
  if (!owner || first?.type !== "Identifier" || mark.type !== "Identifier") return [];
  const index = owner.params.findIndex((parameter) => contains(parameter, mark));
  const isExpress =
    index === 3 &&
    owner.params.length === 4 &&
    /^_?next/i.test(mark.name) &&
    ERROR_PARAMETER.test(first.name);
  const isFastify = index === 0 && platformNameOf(file, mark) === "fastify.FastifyError";
  return isExpress || isFastify ? [{ node: owner, kinds: [] }] : [];
}

/** The `catch` method of a class with NestJS's `@Catch(…)`. */
function filterAt(file: SourceFile, { parent: method }: Node): ErrorReceiver[] {
  if (method?.type !== "MethodDefinition" || propertyName(method) !== "catch") return [];
  const { value: node } = method;
  // ESLint's default parser knows no decorators.
  const { decorators = [] }: { decorators?: TSESTree.Decorator[] } = method.parent.parent;
  return decorators.flatMap(({ expression: call }) =>
    call.type === "CallExpression" &&
    isFunction(node) &&
    platformNameOf(file, call.callee) === "@nestjs/common.Catch"
      ? [{ node, kinds: call.arguments }]
      : [],
  );
}

/** The functions of a file at which errors arrive with no `catch`. One may be listed twice. */
export function errorReceiversIn(file: SourceFile): ErrorReceiver[] {
  return nodesMatching(file, MARKS).flatMap((mark) => [
    ...callbacksAt(file, mark),
    ...declaredAt(file, mark),
    ...filterAt(file, mark),
  ]);
}
