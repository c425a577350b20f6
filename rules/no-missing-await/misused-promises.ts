import type { TSESTree } from "@typescript-eslint/utils";
import { isBuiltin } from "node:module";
import { isArray, mayBeArray } from "../../src/analysis/promises/arrays.ts";
import { calleeNamedBy } from "../../src/graph/named-callees.ts";
import {
  calleeName,
  dottedName,
  isFunction,
  propertyName,
  receiverOf,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { isGlobal, isReassigned, variableOf } from "../../src/syntax/bindings.ts";
import { callsIn } from "../../src/syntax/calls.ts";
import { isLink, methodCalledOn } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { returnedValues } from "../../src/syntax/values.ts";
import { callGivesPromise, isSurePromise } from "./sure-promises.ts";
import { valueUseOf, type ValueUse } from "./value-uses.ts";

/** A promise that stands where its value is meant. */
export interface MisusedPromise {
  readonly call: TSESTree.CallExpression;
  /** The call itself, or the read of the constant that holds it. */
  readonly node: Node;
  readonly use: ValueUse;
  /** Where `await` belongs. */
  readonly awaited: Node;
}

function readsOfConstant(file: SourceFile, call: Node): Node[] {
  const { parent } = withWrappers(call);
  const variable = parent?.type === "VariableDeclarator" ? variableOf(file, parent.id) : undefined;
  if (!variable || isReassigned(variable)) return [];
  return variable.references
    .filter((reference) => reference.isRead())
    .map(({ identifier }) => identifier);
}

/** Whether the author knew of the promise. */
function isTreatedAsPromise(read: Node): boolean {
  const { parent } = withWrappers(read);
  const isThen =
    parent?.type === "MemberExpression" &&
    /^(?:then|catch|finally)$/.test(propertyName(parent) ?? "");
  const isGathered =
    parent?.type === "ArrayExpression" && parent.parent.parent?.type === "AwaitExpression";
  return isThen || isGathered || parent?.type === "AwaitExpression";
}

function misuseOf(file: SourceFile, call: TSESTree.CallExpression): MisusedPromise | undefined {
  const direct = valueUseOf(file, call);
  if (direct) return { call, node: call, use: direct, awaited: call };
  const reads = readsOfConstant(file, call);
  const isKnown = reads.some(isTreatedAsPromise);
  for (const node of reads) {
    const use = valueUseOf(file, node);
    if (use && (!isKnown || use === "data"))
      return { call, node, use, awaited: isKnown ? node : call };
  }
  return undefined;
}

/** The links of a fluent chain are many, and hardly ever a promise's. */
function isFluent({ callee }: TSESTree.CallExpression): boolean {
  return dottedName(callee).root.type === "CallExpression";
}

export function misusedPromisesIn(file: SourceFile): MisusedPromise[] {
  const found: MisusedPromise[] = [];
  for (const call of callsIn(file)) {
    const misuse = misuseOf(file, call);
    if (!misuse || (misuse.use === "member" && isFluent(call) && !isLink(call))) continue;
    const mayBeSkipped = isOptional(call) && misuse.use === "condition";
    if (mayBeSkipped || !isSurePromise(file, call)) continue;
    if (checksImplementation(file, misuse)) continue;
    if (misuse.use !== "member" || !mayHaveOwnMembers(file, call)) found.push(misuse);
  }
  return found;
}

/** `adapter.load() !== undefined` may check that other people's code keeps to its declaration. */
function checksImplementation(file: SourceFile, { call, node }: MisusedPromise): boolean {
  const { parent } = node;
  const callee = calleeNamedBy(file, call.callee);
  return (
    parent?.type === "BinaryExpression" &&
    isGlobal(file, parent.right, "undefined") &&
    callee.kind === "function" &&
    !callee.summary.hasBody
  );
}

/** A library's promise may offer more than `then`, as in `ky(url).json()` or a query that is still being built. */
function mayHaveOwnMembers(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const callee = calleeNamedBy(file, call.callee);
  if (callee.kind === "function") return !callee.summary.isAsync && !callee.summary.returnType;
  const module = callee.external?.module ?? "?";
  return module !== "" && !isBuiltin(module) && module !== "axios";
}

/** `cache?.load()` may give `undefined`. */
function isOptional(call: Node): boolean {
  return call.parent?.type === "ChainExpression";
}

const TAKES_PREDICATE = /^(?:filter|find(?:Last)?(?:Index)?|some|every)$/;

/** `items.filter(async …)`, which keeps every item. Streams and libraries that wait for it give a promise or a stream. */
export function asyncPredicatesIn(file: SourceFile): TSESTree.CallExpression[] {
  return callsIn(file).filter((call) => {
    const [predicate, ...others] = call.arguments;
    if (!predicate || others.length > 0 || !TAKES_PREDICATE.test(calleeName(call) ?? ""))
      return false;
    const receiver = receiverOf(call);
    if (!receiver || !mayBeFunction(predicate) || !givesPromise(file, predicate)) return false;
    return isArray(file, receiver) || (mayBeArray(file, receiver) && !isWaitedOn(call));
  });
}

function mayBeFunction(node: Node): boolean {
  return isFunction(node) || node.type === "Identifier" || node.type === "MemberExpression";
}

function givesPromise(file: SourceFile, predicate: Node): boolean {
  if (!isFunction(predicate) || predicate.async) return callGivesPromise(file, predicate);
  return returnedValues(predicate).some((value) => isSurePromise(file, value));
}

function isWaitedOn(call: TSESTree.CallExpression): boolean {
  const next = methodCalledOn(call);
  if (next) return isLink(next) || calleeName(next) === "toArray" || isWaitedOn(next);
  return (
    call.parent.type === "AwaitExpression" ||
    (call.parent.type === "ForOfStatement" && call.parent.await)
  );
}
