import type { TSESTree } from "@typescript-eslint/utils";
import { byWeight, type Failure } from "../../graph/failure.ts";
import { failuresOfCalling, failuresOfCode } from "../../graph/failures.ts";
import { promiseKindOf, promiseKindOfCalling, type PromiseKind } from "../../graph/promises.ts";
import { libraryCallOf, resultChainOf } from "../../libraries/catchwise/calls.ts";
import { PAUSE } from "../../libraries/conventions.ts";
import { termOf } from "../../project/summary/terms.ts";
import {
  ancestors,
  calleeName,
  descendants,
  isDeferred,
  receiverOf,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, platformNameOf, variableOf } from "../../syntax/bindings.ts";
import { isLink, rejectionCallbackOf } from "../../syntax/promise-chains.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { isGuardedBlock } from "../handlers/reactions.ts";
import { alwaysFails } from "./handled-chains.ts";

/** What is known of a value's rejection. */
export type Rejection =
  /** It is a promise, and this failure can reject it. */
  | { readonly kind: "seen"; readonly failure: Failure }
  /** `possible`: it is a promise, and no more is known. `none`: it is one whose failures are all handled. */
  | { readonly kind: "possible" | "none" | "unknown" };

const [POSSIBLE, NONE, NOT_KNOWN] = [
  { kind: "possible" },
  { kind: "none" },
  { kind: "unknown" },
] as const;

/** A call that is merely made says nothing: `async function send() { start(); try { … } catch { … } }` is made to be dropped. */
function rejectionAmong(kind: PromiseKind, failures: readonly Failure[]): Rejection {
  const [failure] = failures.filter(({ isRejection }) => isRejection).sort(byWeight);
  if (failure?.evidence === "raised" || failure?.evidence === "awaited")
    return { kind: "seen", failure };
  return kind === "open" || failure?.evidence === "returned" ? POSSIBLE : NONE;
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

/** Whether a chain has a rejection callback that does not always fail. Its author has seen to it. */
function isHandled(file: SourceFile, end: Node): boolean {
  for (let link = end; link.type === "CallExpression" && isLink(link);) {
    const callback = rejectionCallbackOf(link);
    if (callback) return !alwaysFails(file, callback);
    const receiver = receiverOf(link) ?? link;
    const value = constantValue(file, receiver);
    link = value.range[1] <= receiver.range[1] ? value : receiver;
  }
  return false;
}

/** An async Result that has been awaited is a plain one, whose methods give no promise. */
function isSettledResult(file: SourceFile, call: TSESTree.CallExpression): boolean {
  return (
    resultChainOf(file, call)?.some(({ node }) => receiverOf(node)?.type === "AwaitExpression") ??
    false
  );
}

function rejectionAt(file: SourceFile, expression: Node): Rejection {
  const node = unwrap(expression);
  if (node.type === "Identifier") {
    if (isLookedAfter(file, node)) return NONE;
    const value = constantValue(file, node);
    const isEarlier = value.range[1] < node.range[0] && value.type !== "Identifier";
    return isEarlier ? rejectionAt(file, value) : NOT_KNOWN;
  }
  if (node.type === "AwaitExpression" || node.type === "Literal") return NONE;
  if (!/^(?:Call|New|TaggedTemplate|Import)Expression$/.test(node.type)) return NOT_KNOWN;
  if (node.type === "CallExpression") {
    const name = calleeName(node);
    // `Promise.reject(…)` goes past a catch on purpose.
    const isDeliberate =
      name === "reject" && platformNameOf(file, node.callee) === "Promise.reject";
    if (name === "resolve" && platformNameOf(file, node.callee) === "Promise.resolve") {
      const inner = node.arguments[0] && rejectionAt(file, node.arguments[0]);
      return inner && mayReject(inner) ? inner : NONE;
    }
    if (isDeliberate || isHandled(file, node) || isSettledResult(file, node)) return NONE;
  }
  const kind = promiseKindOf(file, termOf(file, node));
  if (!kind) return libraryCallOf(file, node) || resultChainOf(file, node) ? NONE : NOT_KNOWN;
  return rejectionAmong(kind, failuresOfCode(file, node));
}

function hasPromiseType({ types }: SourceFile, node: Node): boolean {
  const type = types?.getTypeAtLocation(node);
  const options = type?.isUnion() ? type.types : [type];
  // A mere thenable, such as a web framework's reply, is not returned for its rejection.
  return options.some((option) => option?.getProperty("then") && option.getProperty("catch"));
}

export function rejectionOf(file: SourceFile, expression: Node): Rejection {
  const answer = rejectionAt(file, expression);
  return answer.kind === "unknown" && hasPromiseType(file, unwrap(expression)) ? POSSIBLE : answer;
}

/** The same for what a function gives when it is called. */
export function rejectionOfCalling(file: SourceFile, callee: Node): Rejection {
  const kind = promiseKindOfCalling(file, callee);
  return kind ? rejectionAmong(kind, failuresOfCalling(file, callee)) : NOT_KNOWN;
}

export function mayReject({ kind }: Rejection): boolean {
  return kind === "seen" || kind === "possible";
}

/** Whether an expression is known to give a promise whose rejection nothing handles yet. */
export function isRejectable(file: SourceFile, expression: Node): boolean {
  return mayReject(rejectionOf(file, expression));
}

/** The known failures of a promise, and those of the promises out of sight that it waits for. */
export function rejectionsOf(file: SourceFile, expression: Node): Failure[] {
  return failuresOfCode(file, expression).filter(
    ({ isRejection, evidence }) => isRejection && evidence !== "called",
  );
}

export function hasRejection(file: SourceFile, expression: Node): boolean {
  return rejectionsOf(file, expression).length > 0;
}

/** An awaited value fails unless it is known not to. */
function failsWhenAwaited(file: SourceFile, value: Node): boolean {
  const node = unwrap(value);
  if (node.type === "CallExpression" && PAUSE.test(calleeName(node) ?? "")) return false;
  return rejectionAt(file, node).kind !== "none";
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
