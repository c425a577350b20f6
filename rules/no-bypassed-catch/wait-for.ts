import { readsOfError } from "../../src/analysis/handlers/error-parameter.ts";
import {
  namesInCallChain,
  nodesOfHandler,
  signalsFailure,
} from "../../src/analysis/handlers/reactions.ts";
import { externalOf } from "../../src/graph/callees.ts";
import { valueOfNode } from "../../src/graph/resolver.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { RESPONSE } from "../../src/libraries/conventions.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { addAwait } from "../../src/rewrite/suggestions/add-await.ts";
import {
  calleeName,
  enclosingFunction,
  ownNodes,
  receiverOf,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, isGlobal, lookUp } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import type { EscapedPromise } from "./exits.ts";
import { wouldTakeDeliberateError } from "./handler-effect.ts";
import { factsOfCall } from "./library-calls.ts";

/** Awaiting would take a rejection that shows today into a handler that hides it. */
function wouldSwallow(file: SourceFile, guard: Node): boolean {
  if (guard.type !== "CatchClause") return false;
  const answers = (node: Node): boolean =>
    signalsFailure(node) ||
    (node.type === "ReturnStatement" &&
      !!node.argument &&
      !isGlobal(file, node.argument, "undefined") &&
      // `return res.status(401).end()` only ends the function, and gives its caller no fallback.
      !RESPONSE.test(namesInCallChain(node.argument)[0] ?? ""));
  return (
    readsOfError(file, { kind: "catch", node: guard, owner: guard }).length === 0 &&
    !nodesOfHandler(guard).some(answers)
  );
}

/** `job.then(…)` above the response is there so that the client need not wait for the job. */
function wouldDelayResponse({ node, how, guard }: EscapedPromise): boolean {
  if (how !== "dropped" || guard.type !== "CatchClause") return false;
  const continues = (link: Node | undefined): boolean =>
    link?.type === "CallExpression" && (calleeName(link) === "then" || continues(receiverOf(link)));
  const respondsLater = (other: Node): boolean =>
    other.type === "CallExpression" &&
    other.range[0] >= node.range[1] &&
    RESPONSE.test(namesInCallChain(other.callee)[0] ?? "");
  return continues(node) && ownNodes([guard.parent.block]).some(respondsLater);
}

function isArray(file: SourceFile, list: Node): boolean {
  return (
    constantValue(file, list).type === "ArrayExpression" ||
    externalOf(file, valueOfNode(file, list))?.name === "Array.prototype"
  );
}

/** `await Promise.all(items.map(…))`, from a `map` or from the `forEach` of a list. */
function gather(file: SourceFile, { node, how }: EscapedPromise): Edit[] | undefined {
  if (lookUp(file, "Promise", node)) return undefined;
  const closing = insertAt(node.range[1], ")");
  if (node.type === "AwaitExpression") {
    const isBare = node.argument.range[1] === node.range[1];
    return how === "map" && isBare && node.argument.type !== "ChainExpression"
      ? [insertAt(node.argument.range[0], "Promise.all("), closing]
      : undefined;
  }
  const receiver = node.type === "CallExpression" ? receiverOf(node) : undefined;
  if (node.type !== "CallExpression" || !receiver) return undefined;
  // A caller expects the list, and a Set or a Map has no `map`.
  if (node.parent.type !== "ExpressionStatement" || !enclosingFunction(node)?.async)
    return undefined;
  const opening = insertAt(node.range[0], "await Promise.all(");
  if (how === "map") return [opening, closing];
  return isArray(file, receiver)
    ? [opening, { range: nameOfCall(node).range, text: "map" }, closing]
    : undefined;
}

/** The edits after which the guard waits for the promise, where that leaves the code right. */
export function waitFor(file: SourceFile, escaped: EscapedPromise): Edit[] | undefined {
  const { node, how, guard } = escaped;
  if (how === "settled" || wouldSwallow(file, guard)) return undefined;
  if (wouldTakeDeliberateError(file, guard, node) || wouldDelayResponse(escaped)) return undefined;
  // The callers of a sync function may add to the query that it returns, or batch it.
  const isHandedOn = how !== "neverRuns" && !enclosingFunction(node)?.async;
  if (isHandedOn && factsOfCall(file, node)?.isLazy) return undefined;
  return how === "forEach" || how === "map" ? gather(file, escaped) : addAwait(file, node);
}
