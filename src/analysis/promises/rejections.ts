import type { TSESTree } from "@typescript-eslint/utils";
import { mayLeadToAsync } from "../../project/async-mentions.ts";
import { declarationOf } from "../../project/follow.ts";
import { isPromiseType } from "../../project/summary/signatures.ts";
import { ancestors, calleeName, dottedName, unwrap, type Node } from "../../syntax/ast.ts";
import {
  constantValue,
  functionOf,
  importOf,
  isGlobal,
  variableOf,
} from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { SYNC_BY_CUSTOM } from "../conventions.ts";
import { libraryCallOf, resultChainOf } from "../library/calls.ts";
import { receiverOf } from "./fate.ts";

/** `undefined` leaves the answer to the type checker. */
type Answer = boolean | undefined;

const COMBINATORS = new Set(["all", "any", "race"]);
const LIBRARY_PROMISES = new Set([
  "assertFailsAsync",
  "assertFailsWithAsync",
  "multiCatchAsync",
  "withResourceAsync",
]);
const THROWING_METHODS = new Set(["fold", "getOrElse", "getOrThrow"]);
const NODE_PROMISES = /^(?:node:)?(?:fs|dns|stream)[/.]promises\.(?!watch$|glob$)\w+$/;
const FETCH_PACKAGES = /^(?:(?:node|cross|isomorphic)-fetch(?:\.fetch)?|undici\.fetch)$/;

function annotationOf(file: SourceFile, name: Node): TSESTree.TSTypeAnnotation | undefined {
  return variableOf(file, name)?.identifiers[0]?.typeAnnotation;
}

function isAsyncCallee(file: SourceFile, call: TSESTree.CallExpression): Answer {
  const isIndirect = /^(?:call|apply)$/.test(calleeName(call) ?? "");
  const local = isIndirect ? receiverOf(call) : undefined;
  if (local && functionOf(file, local)) return declarationOf(file, local)?.mayReject;
  const type = annotationOf(file, call.callee)?.typeAnnotation;
  if (type?.type === "TSFunctionType" && isPromiseType(type.returnType)) return true;
  const imported = importOf(file, call.callee);
  const path = imported && [
    imported.source,
    ...imported.names.filter((name) => name !== "default"),
  ];
  if (path && [NODE_PROMISES, FETCH_PACKAGES].some((known) => known.test(path.join("."))))
    return true;
  const name = path?.slice(1).at(-1) ?? calleeName(call);
  const isMethod = unwrap(call.callee).type === "MemberExpression";
  if (isMethod && SYNC_BY_CUSTOM.test(name ?? "")) return undefined;
  const interest = (text: string): boolean => name !== undefined && mayLeadToAsync(text, name);
  return declarationOf(file, call.callee, interest)?.mayReject;
}

/** `a.then(…).finally(…)` may reject, unless some link of the chain handles that. */
function chainMayReject(file: SourceFile, call: TSESTree.CallExpression): Answer {
  let hasThen = false;
  let link: Node = call;
  while (link.type === "CallExpression") {
    const name = calleeName(link);
    const receiver = receiverOf(link);
    if (!receiver || (name !== "then" && name !== "catch" && name !== "finally")) break;
    if (name === "catch" || (name === "then" && link.arguments.length > 1)) return false;
    hasThen ||= name === "then";
    link = constantValue(file, receiver);
    if (link.range[0] > call.range[0]) break;
  }
  if (link === call) return undefined;
  return hasThen || isRejectable(file, link);
}

function libraryMayReject(file: SourceFile, call: TSESTree.CallExpression): Answer {
  const [source, ...methods] = resultChainOf(file, call) ?? [];
  if (source) {
    const last = methods.at(-1)?.name;
    const isSettled = methods.some(({ node }) => receiverOf(node)?.type === "AwaitExpression");
    // An async Result holds its failure; only the method that ends it can reject.
    return source.name === "runCatchingAsync" && !isSettled && THROWING_METHODS.has(last ?? "");
  }
  const name = libraryCallOf(file, call)?.name;
  if (name === "catchAllAsync") return false;
  return name !== undefined && LIBRARY_PROMISES.has(name) ? true : undefined;
}

function callMayReject(file: SourceFile, call: TSESTree.CallExpression): Answer {
  const { root, names } = dottedName(call.callee);
  if (isGlobal(file, root, "Promise") && names.length === 1) {
    const [value] = call.arguments;
    // `Promise.reject(…)` goes past the catch on purpose.
    if (names[0] === "resolve") return value !== undefined && isRejectable(file, value);
    return COMBINATORS.has(names[0] ?? "");
  }
  const isUndeclared = root.type === "Identifier" && !variableOf(file, root);
  if (
    isUndeclared &&
    /^(?:(?:globalThis|window|self)\.)?fetch$/.test([root.name, ...names].join("."))
  ) {
    return true;
  }
  return chainMayReject(file, call) ?? libraryMayReject(file, call) ?? isAsyncCallee(file, call);
}

/** A stored promise that is awaited or given a handler elsewhere is looked after. */
function isLookedAfter(file: SourceFile, name: Node): boolean {
  return (variableOf(file, name)?.references ?? []).some(({ identifier }) => {
    const { parent } = identifier;
    return (
      (parent.type === "MemberExpression" && parent.object === identifier) ||
      ancestors(identifier).some(({ type }) => type === "AwaitExpression")
    );
  });
}

function bySyntax(file: SourceFile, node: Node): Answer {
  switch (node.type) {
    case "ImportExpression":
      return true;
    case "CallExpression":
      return callMayReject(file, node);
    case "NewExpression": {
      const [executor] = node.arguments;
      if (!isGlobal(file, node.callee, "Promise")) return undefined;
      return executor !== undefined && (functionOf(file, executor)?.params.length ?? 2) > 1;
    }
    case "Identifier": {
      if (isLookedAfter(file, node)) return false;
      const value = constantValue(file, node);
      return value.range[1] < node.range[0] && value.type !== "Identifier"
        ? bySyntax(file, value)
        : undefined;
    }
    default:
      return undefined;
  }
}

function hasPromiseType({ types }: SourceFile, node: Node): boolean {
  const type = types?.getTypeAtLocation(node);
  const options = type?.isUnion() ? type.types : [type];
  // A mere thenable, such as a web framework's reply, is not returned for its rejection.
  return options.some((option) => option?.getProperty("then") && option.getProperty("catch"));
}

/** Whether an expression is known to give a promise whose rejection nothing handles yet. */
export function isRejectable(file: SourceFile, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === "AwaitExpression") return false;
  return bySyntax(file, node) ?? hasPromiseType(file, node);
}
