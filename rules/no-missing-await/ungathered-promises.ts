import type { TSESTree } from "@typescript-eslint/utils";
import { isGuardedBlock, isLogging } from "../../src/analysis/handlers/reactions.ts";
import { isArray, mayBeArray } from "../../src/analysis/promises/arrays.ts";
import { calleeNamedBy } from "../../src/graph/named-callees.ts";
import { promiseKindOf, promiseKindOfCalling } from "../../src/graph/promises.ts";
import { COLLECTS } from "../../src/libraries/conventions.ts";
import { standardMethod } from "../../src/libraries/ecmascript.ts";
import { termOf } from "../../src/project/summary/terms.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import {
  ancestors,
  calleeName,
  contains,
  dottedName,
  enclosingFunction,
  isFunction,
  ownNodes,
  receiverOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, isGlobal, variableOf } from "../../src/syntax/bindings.ts";
import { callsIn } from "../../src/syntax/calls.ts";
import { awaitsIn, endsFunction } from "../../src/syntax/flow.ts";
import { methodCalledOn } from "../../src/syntax/promise-chains.ts";
import { fateOf } from "../../src/syntax/promise-uses.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { returnedValues } from "../../src/syntax/values.ts";
import { callGivesPromise } from "./sure-promises.ts";

/** Promises that the code means to wait for, and does not. */
export interface Ungathered {
  readonly node: Node;
  readonly how: "nestedList" | "notReturned" | "notCalled" | "notAList" | "awaitedList";
  /** `Promise.all` or its like. */
  readonly gatherer: string;
  readonly edits?: Edit[] | undefined;
}

type Found = Omit<Ungathered, "gatherer">;

export const GATHERS = /^Promise\.(?:all|allSettled|race|any)$/;

function wrapped(node: Node, before: string, after: string): Edit[] {
  return [insertAt(node.range[0], before), insertAt(node.range[1], after)];
}

/** The callback of `items.map(…)`, or of another method of that form. */
function callbackOf(file: SourceFile, node: Node, method: string): Node | undefined {
  if (node.type !== "CallExpression" || node.arguments.length !== 1 || calleeName(node) !== method)
    return undefined;
  const receiver = receiverOf(node);
  return receiver && mayBeArray(file, receiver) ? node.arguments[0] : undefined;
}

function isListOfPromises(file: SourceFile, written: Node): boolean {
  const node = constantValue(file, written);
  if (node.type === "ArrayExpression")
    return node.elements.some((element) => element && isPromise(file, element));
  const callback = callbackOf(file, node, "map");
  return !!callback && promiseKindOfCalling(file, callback) !== undefined;
}

function isPromise(file: SourceFile, node: Node): boolean {
  return promiseKindOf(file, termOf(file, node)) !== undefined;
}

/** Whether a constant is read only here, so that nothing else can wait for it. */
function isOnlyRead(file: SourceFile, node: Node): boolean {
  return (variableOf(file, node)?.references.length ?? 0) <= 2;
}

function faultOfMember(file: SourceFile, member: Node): Found[] {
  const node = unwrap(member);
  if (isFunction(node)) return node.async ? [{ node, how: "notCalled" }] : [];
  const named = node.type === "Identifier" ? calleeNamedBy(file, node) : undefined;
  if (named?.kind === "function" && named.summary.isAsync) return [{ node, how: "notCalled" }];
  if (!isOnlyRead(file, node)) return [];
  if (isListOfPromises(file, node)) return [{ node, how: "nestedList" }];
  return [];
}

/** `items.map((item) => { save(item); })` */
function droppedIn(file: SourceFile, callback: FunctionNode): Found[] {
  const { body } = callback;
  if (body.type !== "BlockStatement" || returnedValues(callback).length > 0 || awaitsIn([body]))
    return [];
  const calls = ownNodes([body]).flatMap((step) => {
    const value = step.type === "ExpressionStatement" ? unwrap(step.expression) : undefined;
    return value?.type === "CallExpression" ? [{ step, value }] : [];
  });
  const promises = calls.filter(({ value }) => isPromise(file, value));
  // A sync callback that gives nothing makes `Promise.all` pointless, whatever it calls.
  const unknown = callback.async ? [] : calls.filter(({ value }) => !isKnownSync(file, value));
  const [first, ...others] = promises.length > 0 ? promises : unknown.slice(-1);
  if (!first) return [];
  const isLast =
    others.length === 0 &&
    endsFunction(first.step) &&
    !ancestors(first.step).some((node) => isGuardedBlock(node) && contains(body, node));
  const edits = isLast ? [insertAt(first.step.range[0], "return ")] : undefined;
  return [{ node: first.value, how: "notReturned", edits }];
}

function isKnownSync(file: SourceFile, call: TSESTree.CallExpression): boolean {
  return (
    calleeNamedBy(file, call.callee).kind !== "unresolved" ||
    !!standardMethod(calleeName(call) ?? "", false) ||
    isLogging(file, call) ||
    COLLECTS.test(calleeName(call) ?? "")
  );
}

/** The members of a list, as far as they are written out: also those that are pushed to it. */
function membersOf(file: SourceFile, list: Node): Node[] {
  const value = constantValue(file, list);
  if (value.type !== "ArrayExpression") return [];
  const pushed = (variableOf(file, list)?.references ?? []).flatMap(({ identifier }) => {
    const call = methodCalledOn(identifier);
    return call && calleeName(call) === "push" ? call.arguments : [];
  });
  return [...value.elements, ...pushed].filter((member) => member !== null);
}

function faultsInList(file: SourceFile, list: Node): Found[] {
  const value = constantValue(file, list);
  if (callbackOf(file, value, "forEach")) return [{ node: list, how: "notAList" }];
  const callback = callbackOf(file, value, "map");
  const code = callback && isFunction(callback) ? callback : undefined;
  const members = code ? returnedValues(code) : membersOf(file, list);
  return [
    ...(code ? droppedIn(file, code) : []),
    ...members.flatMap((member) =>
      member.type === "SpreadElement"
        ? faultsInSpread(file, member.argument)
        : faultOfMember(file, member),
    ),
  ];
}

function faultsInSpread(file: SourceFile, list: Node): Found[] {
  return unwrap(list).type === "CallExpression" ? faultsInList(file, list) : [];
}

function faultsOfGatherer(file: SourceFile, call: TSESTree.CallExpression): Found[] {
  const [first, ...others] = call.arguments;
  const last = others.at(-1);
  if (!first || first.type === "SpreadElement") return [];
  if (last && others.some((other) => isPromise(file, other))) {
    const edits = [insertAt(first.range[0], "["), insertAt(last.range[1], "]")];
    return [{ node: call, how: "notAList", edits: isPromise(file, first) ? edits : undefined }];
  }
  // An outer `Promise.all` may yet wait for the inner lists.
  const found = faultsInList(file, first);
  const isValueRead =
    fateOf(call) === "used" &&
    found.some(({ how }) => how === "nestedList") &&
    isFlattenedLater(file, call);
  return isValueRead ? [] : found;
}

function isFlattenedLater(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const owner = enclosingFunction(call) ?? file.ast;
  return callsIn(file).some(
    (later) =>
      later.range[0] !== call.range[0] &&
      later.range[1] > call.range[1] &&
      contains(owner, later) &&
      gathererOf(file, later) !== undefined,
  );
}

function gathererOf(file: SourceFile, call: TSESTree.CallExpression): string | undefined {
  const receiver = receiverOf(call);
  const name = receiver && isGlobal(file, receiver, "Promise") ? `Promise.${calleeName(call)}` : "";
  return GATHERS.test(name) ? name : undefined;
}

/** `await items.map(async …)`. Inside a `try`, no-bypassed-catch reports it. */
function awaitedListAt(file: SourceFile, call: TSESTree.CallExpression): Found[] {
  if (call.parent.type !== "AwaitExpression") return [];
  const callback = callbackOf(file, call, "map") ?? callbackOf(file, call, "forEach");
  const isDropped = fateOf(call) === "dropped";
  if (
    !callback ||
    !callGivesPromise(file, callback) ||
    (!isDropped && isFlattenedLater(file, call))
  )
    return [];
  const owner = enclosingFunction(call) ?? file.ast;
  if (isDropped && ancestors(call).some((node) => isGuardedBlock(node) && contains(owner, node)))
    return [];
  const isMap = calleeName(call) === "map";
  // A cursor's `forEach` gives a promise of its own.
  if (
    !isMap &&
    dottedName(call.callee).root.type === "CallExpression" &&
    !isArray(file, receiverOf(call) ?? call)
  )
    return [];
  return [
    {
      node: call,
      how: "awaitedList",
      edits: isMap ? wrapped(call, "Promise.all(", ")") : undefined,
    },
  ];
}

export function ungatheredPromisesIn(file: SourceFile): Ungathered[] {
  return callsIn(file).flatMap((call) => {
    const gatherer = gathererOf(file, call);
    const found = gatherer ? faultsOfGatherer(file, call) : awaitedListAt(file, call);
    return found.map((each) => ({
      ...each,
      gatherer: gatherer ?? "Promise.all",
      edits: each.how === "nestedList" ? wrapped(each.node, `${gatherer}(`, ")") : each.edits,
    }));
  });
}
