import type { TSESTree } from "@typescript-eslint/utils";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import {
  isLogging,
  namesInCallChain,
  nodesOfHandler,
} from "../../src/analysis/handlers/reactions.ts";
import { externalOf } from "../../src/graph/callees.ts";
import { definitionOf } from "../../src/graph/definitions.ts";
import { valueOfNode } from "../../src/graph/resolver.ts";
import { ERROR_VARIABLE, REQUEST_LOGGER } from "../../src/libraries/conventions.ts";
import { PINO } from "../../src/libraries/logging/pino.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { bindError } from "../../src/rewrite/suggestions/error-binding.ts";
import { descendants, isFunction, propertyName, type Node } from "../../src/syntax/ast.ts";
import { lookUp } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

type Call = TSESTree.CallExpression;

function loggerNameOf({ callee }: Call): string {
  return namesInCallChain(callee).slice(0, -1).join(".");
}

/** pino and its like, by their import or by the file's other calls: `logger.info({ id }, "Saved")`. */
function takesErrorFirst(file: SourceFile, call: Call): boolean {
  const module = externalOf(file, valueOfNode(file, call.callee))?.module ?? "";
  const logger = loggerNameOf(call);
  if (PINO.modules.test(module) || REQUEST_LOGGER.test(logger)) return true;
  return descendants([file.ast]).some(
    (node) =>
      node.type === "CallExpression" &&
      node.arguments.length > 1 &&
      node.arguments[0]?.type === "ObjectExpression" &&
      isLogging(file, node) &&
      loggerNameOf(node) === logger,
  );
}

/** A type of the project's own may allow only the message, and a second argument would not compile. */
function hasOwnType(file: SourceFile, call: Call): boolean {
  const declared = lookUp(file, loggerNameOf(call), call)?.identifiers[0];
  const type = declared?.typeAnnotation?.typeAnnotation;
  if (type?.type !== "TSTypeReference" || type.typeName.type !== "Identifier") return false;
  const definition = lookUp(file, type.typeName.name, type)?.defs[0];
  const origin = definition?.parent;
  if (origin?.type === "ImportDeclaration") return origin.source.value.startsWith(".");
  return definition !== undefined;
}

/** After its message, a logger out of sight takes an error. One in sight must have a parameter for it. */
function takesErrorNext(file: SourceFile, call: Call): boolean {
  const method = definitionOf(file, call.callee)?.node;
  if (!method || !isFunction(method)) {
    // A logger that takes one record reads nothing behind it.
    const isRecord = call.arguments[0]?.type === "ObjectExpression";
    return call.arguments.length === 1 && !isRecord && !hasOwnType(file, call);
  }
  const next = method.params[call.arguments.length] ?? method.params.at(-1);
  if (next?.type === "RestElement") return true;
  const isFree = method.params.length > call.arguments.length;
  return isFree && next?.type === "Identifier" && ERROR_VARIABLE.test(next.name);
}

/** `err` is the key that pino and bunyan serialise. */
function addField({ properties }: TSESTree.ObjectExpression, name: string): Edit | undefined {
  const last = properties.at(-1);
  const isTaken = properties.some(
    (each) => each.type === "Property" && propertyName(each) === "err",
  );
  const field = name === "err" ? name : `err: ${name}`;
  return last && !isTaken ? insertAt(last.range[0], `${field}, `) : undefined;
}

function addArgument(file: SourceFile, call: Call, name: string): Edit | undefined {
  const [first] = call.arguments;
  const last = call.arguments.at(-1);
  const logger = loggerNameOf(call);
  if (!first || !last || logger === "process.stderr") return undefined;
  // After a closing parenthesis, or before an opening one, the name would join a comma expression.
  if (/\($/.test(file.text.slice(call.callee.range[1], last.range[0]).replace("(", "").trim()))
    return undefined;
  const appended = insertAt(last.range[1], `, ${name}`);
  if (logger === "console") return appended;
  if (!takesErrorFirst(file, call)) return takesErrorNext(file, call) ? appended : undefined;
  if (first.type === "ObjectExpression") return addField(first, name);
  const isMessage =
    first.type === "Literal" ||
    first.type === "TemplateLiteral" ||
    first.type === "BinaryExpression";
  return isMessage ? insertAt(first.range[0], `${name}, `) : undefined;
}

/** Gives the error to the handler's first log call that has a place for it. */
export function passToLog(file: SourceFile, handler: Handler): Edit[] | undefined {
  const { owner } = handler;
  if (!owner) return undefined;
  const isLog = (node: Node): node is Call =>
    node.type === "CallExpression" && isLogging(file, node);
  for (const call of nodesOfHandler(owner).filter(isLog)) {
    const binding = bindError(file, owner, call);
    const edit = binding && addArgument(file, call, binding.name);
    if (edit) return [...binding.edits, edit];
  }
  return undefined;
}
