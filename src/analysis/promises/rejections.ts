import type { TSESTree } from "@typescript-eslint/utils";
import { libraryCallOf, resultChainOf } from "../../libraries/catchwise/calls.ts";
import { PAUSE, SYNC_BY_CUSTOM } from "../../libraries/conventions.ts";
import {
  ancestors,
  calleeName,
  descendants,
  isDeferred,
  isFunction,
  receiverOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import {
  constantValue,
  functionOf,
  isGlobal,
  platformNameOf,
  variableOf,
} from "../../syntax/bindings.ts";
import { isLink, rejectionCallbackOf } from "../../syntax/promise-chains.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { outcomesOf, returnedValues } from "../../syntax/values.ts";
import { isGuardedBlock } from "../handlers/reactions.ts";
import { callbackRunBy } from "./callback-runners.ts";
import { calleesOf, targetOfCall, type Callee } from "./callees.ts";
import { namesPromise } from "./declared-types.ts";
import { alwaysFails } from "./handled-chains.ts";
import { isPlatformPromise } from "./platform-promises.ts";

/**
 * What is known of a value's rejection.
 * - `seen`: it is a promise, and the code that can fail it is in sight.
 * - `possible`: it is a promise, and no more is known.
 * - `none`: it is no promise, or one whose failures are all handled.
 */
export type Rejection = "seen" | "possible" | "none" | "unknown";

type Call = TSESTree.CallExpression;

/** How many calls are followed, one within another. This also ends recursion. */
const MAX_CALLS = 3;

const LIBRARY_PROMISES = new Set([
  "assertFailsAsync",
  "assertFailsWithAsync",
  "multiCatchAsync",
  "withResourceAsync",
]);
const THROWING_METHODS = new Set(["fold", "getOrElse", "getOrThrow"]);
const BY_WEIGHT: readonly Rejection[] = ["seen", "possible", "unknown"];

function worstOf(answers: readonly Rejection[]): Rejection {
  return BY_WEIGHT.find((answer) => answers.includes(answer)) ?? "none";
}

function isPromise(answer: Rejection): boolean {
  return answer === "seen" || answer === "possible";
}

/** An awaited value fails unless it is known not to. Only what its own text says is asked. */
function failsWhenAwaited(file: SourceFile, value: Node): boolean {
  const node = unwrap(value);
  if (node.type === "CallExpression" && PAUSE.test(calleeName(node) ?? "")) return false;
  return rejectionAt(file, node, MAX_CALLS) !== "none";
}

/** The `throw`, `await` and `for await` of a function that no catch of its own takes. */
export function unguardedFailuresOf(file: SourceFile, { body }: FunctionNode): Node[] {
  return descendants([body], (node) => isDeferred(node) || isGuardedBlock(node)).filter(
    (node) =>
      node.type === "ThrowStatement" ||
      (node.type === "ForOfStatement" && node.await) ||
      (node.type === "AwaitExpression" && failsWhenAwaited(file, node.argument)),
  );
}

/** `async function send() { try { … } catch (error) { log(error); } }` is made to be dropped. */
function handlesFailures({ body }: FunctionNode): boolean {
  return descendants([body], isDeferred).some(
    (node) =>
      node.type === "CatchClause" ||
      (node.type === "CallExpression" && isLink(node) && rejectionCallbackOf(node)),
  );
}

function rejectionOfBody(file: SourceFile, callee: FunctionNode, calls: number): Rejection {
  if (callee.generator) return "none";
  if (callee.async && unguardedFailuresOf(file, callee).length > 0) return "seen";
  const values = returnedValues(callee).flatMap(outcomesOf);
  const answers = values.map((value) => rejectionAt(file, value, calls));
  const worst = worstOf(answers);
  if (isPromise(worst)) return worst;
  const promises = callee.async || declaresPromise({ file, node: callee });
  if (!promises) return worst;
  const passesOn = values.some(
    (value, index) =>
      answers[index] === "unknown" &&
      unwrap(value).type === "CallExpression" &&
      !ancestors(value).some(
        (parent) => isGuardedBlock(parent) && parent.range[0] > callee.range[0],
      ),
  );
  const isHandled = callee.async ? handlesFailures(callee) : worst === "none" && values.length > 0;
  return isHandled && !passesOn ? "none" : "possible";
}

function declaresPromise({ file, node }: Callee): boolean {
  const type = "returnType" in node ? node.returnType : undefined;
  return !!type && namesPromise({ file, node: type }, (text) => text.includes("Promise<"));
}

function rejectionOfCallee(callee: Callee, calls: number): Rejection {
  if (callee.isAmbiguous) return "unknown";
  if (isFunction(callee.node)) return rejectionOfBody(callee.file, callee.node, calls);
  return declaresPromise(callee) ? "possible" : "unknown";
}

/** What calling a function gives. */
export function rejectionOfCalling(file: SourceFile, callee: Node, calls = 0): Rejection {
  if (calls >= MAX_CALLS) return "unknown";
  const [answer = "unknown", ...others] = calleesOf(file, callee).map((each) =>
    rejectionOfCallee(each, calls + 1),
  );
  return others.every((other) => isPromise(other) === isPromise(answer)) ? answer : "unknown";
}

function rejectionOfChain(file: SourceFile, end: Call, calls: number): Rejection {
  let hasThen = false;
  let link: Node = end;
  while (link.type === "CallExpression" && isLink(link)) {
    const callback = rejectionCallbackOf(link);
    if (callback) return alwaysFails(file, callback) ? "seen" : "none";
    hasThen ||= calleeName(link) !== "finally";
    const receiver: Node = receiverOf(link) ?? link;
    const value = constantValue(file, receiver);
    link = value.range[1] <= receiver.range[1] ? value : receiver;
  }
  const answer = rejectionAt(file, link, calls);
  return hasThen ? worstOf([answer, "possible"]) : answer;
}

function rejectionInLibrary(file: SourceFile, call: Call): Rejection | undefined {
  const [source, ...methods] = resultChainOf(file, call) ?? [];
  if (source) {
    const isSettled = methods.some(({ node }) => receiverOf(node)?.type === "AwaitExpression");
    // An async Result holds its failure; only the method that ends it can reject.
    const ends = THROWING_METHODS.has(methods.at(-1)?.name ?? "");
    return source.name === "runCatchingAsync" && !isSettled && ends ? "seen" : "none";
  }
  const name = libraryCallOf(file, call)?.name;
  if (name === "catchAllAsync") return "none";
  return name !== undefined && LIBRARY_PROMISES.has(name) ? "seen" : undefined;
}

function rejectionOfStatic(file: SourceFile, call: Call, calls: number): Rejection {
  const [value] = call.arguments;
  switch (calleeName(call)) {
    case "resolve":
      return value ? rejectionAt(file, value, calls) : "none";
    case "all":
    case "any":
    case "race": {
      const members = value?.type === "ArrayExpression" ? value.elements : [];
      const answers = members.flatMap((member) => (member ? rejectionAt(file, member, calls) : []));
      return worstOf([...answers, "possible"]);
    }
    default:
      // `Promise.reject(…)` goes past a catch on purpose.
      return "none";
  }
}

function rejectionOfCall(file: SourceFile, call: Call, calls: number): Rejection {
  if (isLink(call)) return rejectionOfChain(file, call, calls);
  if (/^Promise\.\w+$/.test(platformNameOf(file, call.callee))) {
    return rejectionOfStatic(file, call, calls);
  }
  if (isPlatformPromise(file, call)) return "seen";
  const fromLibrary = rejectionInLibrary(file, call);
  if (fromLibrary) return fromLibrary;
  if (receiverOf(call) && SYNC_BY_CUSTOM.test(calleeName(call) ?? "")) return "unknown";
  const answer = rejectionOfCalling(file, targetOfCall(file, call), calls);
  const callback = answer === "unknown" && calls < MAX_CALLS && callbackRunBy(file, call);
  return callback ? rejectionOfCalling(file, callback, calls) : answer;
}

/** A stored promise that is awaited or given a handler elsewhere is looked after. */
function isLookedAfter(file: SourceFile, name: Node): boolean {
  return (variableOf(file, name)?.references ?? []).some(({ identifier }) => {
    const { parent } = identifier;
    return (
      identifier !== name &&
      ((parent.type === "MemberExpression" && parent.object === identifier) ||
        ancestors(identifier).some(({ type }) => type === "AwaitExpression"))
    );
  });
}

function rejectionAt(file: SourceFile, expression: Node, calls: number): Rejection {
  const node = unwrap(expression);
  switch (node.type) {
    case "ImportExpression":
      return "possible";
    case "CallExpression":
      return rejectionOfCall(file, node, calls);
    case "NewExpression": {
      const [executor] = node.arguments;
      if (!executor || !isGlobal(file, node.callee, "Promise")) return "unknown";
      const declared = functionOf(file, executor);
      if (!declared) return "possible";
      return declared.params.length > 1 ? "seen" : "none";
    }
    case "Identifier": {
      if (isLookedAfter(file, node)) return "none";
      const value = constantValue(file, node);
      const isEarlier = value.range[1] < node.range[0] && value.type !== "Identifier";
      return isEarlier ? rejectionAt(file, value, calls) : "unknown";
    }
    case "AwaitExpression":
    case "Literal":
      return "none";
    default:
      return "unknown";
  }
}

function hasPromiseType({ types }: SourceFile, node: Node): boolean {
  const type = types?.getTypeAtLocation(node);
  const options = type?.isUnion() ? type.types : [type];
  // A mere thenable, such as a web framework's reply, is not returned for its rejection.
  return options.some((option) => option?.getProperty("then") && option.getProperty("catch"));
}

export function rejectionOf(file: SourceFile, expression: Node): Rejection {
  const answer = rejectionAt(file, expression, 0);
  return answer === "unknown" && hasPromiseType(file, unwrap(expression)) ? "possible" : answer;
}

/** Whether an expression is known to give a promise whose rejection nothing handles yet. */
export function isRejectable(file: SourceFile, expression: Node): boolean {
  return isPromise(rejectionOf(file, expression));
}

/** The same for what a function gives when it is called. */
export function givesRejectable(file: SourceFile, callee: Node): boolean {
  return isPromise(rejectionOfCalling(file, callee));
}
