import type { TSESTree } from "@typescript-eslint/utils";
import { calleeName, receiverOf, unwrap, type Node } from "../../syntax/ast.ts";
import { constantValue, platformNameOf, variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { declaredShapesOf } from "./declared-types.ts";

type Call = TSESTree.CallExpression;

const NODE_PROMISES = /^(?:fs|dns|stream)[/.]promises\.(?!watch$|glob$)\w+$/;
const FETCH = /^(?:(?:node|cross|isomorphic)-fetch(?:\.fetch)?|undici\.fetch|fetch)$/;
const HTTP_CLIENT =
  /^(?:axios|got|ky|request-promise(?:-native)?)(?:\.(?:request|get|head|post|put|patch|delete))?$/;
const BODY_READERS = new Set(["arrayBuffer", "blob", "bytes", "formData", "json", "text"]);

function isAwaitedFetch(file: SourceFile, written: Node): boolean {
  const value = unwrap(written);
  const call = value.type === "AwaitExpression" ? constantValue(file, value.argument) : undefined;
  return call?.type === "CallExpression" && FETCH.test(platformNameOf(file, call.callee));
}

/** Whether a value is the platform's `Response` or `Request`, and not a server framework's. */
export function isFetchMessage(file: SourceFile, node: Node): boolean {
  const writes = variableOf(file, node)?.references.flatMap(({ writeExpr }) => writeExpr ?? []);
  const values = writes?.length ? writes : [node];
  const isWhole = variableOf(file, node)?.identifiers[0]?.parent.type !== "Property";
  if (isWhole && values.every((value) => isAwaitedFetch(file, value))) return true;
  return declaredShapesOf(file, node, () => false).some(
    (shape) => shape.node.type === "Identifier" && /^Re(?:quest|sponse)$/.test(shape.node.name),
  );
}

function readsBody(file: SourceFile, call: Call): boolean {
  const receiver = receiverOf(call);
  const isReader = BODY_READERS.has(calleeName(call) ?? "") && call.arguments.length === 0;
  return isReader && !!receiver && isFetchMessage(file, receiver);
}

function isPromisified(file: SourceFile, callee: Node): boolean {
  const made = constantValue(file, callee);
  return made.type === "CallExpression" && platformNameOf(file, made.callee) === "util.promisify";
}

/** Whether a call is of a function of Node or the web that gives a promise, and can fail. */
export function isPlatformPromise(file: SourceFile, call: Call): boolean {
  const name = platformNameOf(file, call.callee);
  return (
    [NODE_PROMISES, FETCH, HTTP_CLIENT].some((known) => known.test(name)) ||
    name.startsWith("navigator.clipboard.") ||
    readsBody(file, call) ||
    isPromisified(file, call.callee)
  );
}
