import { countsAssertions } from "../../src/analysis/assertions/assertions.ts";
import { testAround } from "../../src/analysis/assertions/test-code.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { nodesOfHandler, signalsFailure } from "../../src/analysis/handlers/reactions.ts";
import {
  ancestors,
  calleeName,
  callOfName,
  contains,
  descendants,
  isDeferred,
  ownNodes,
  propertyName,
  receiverOf,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import { errorOf, type ErrorOwner } from "../../src/syntax/caught-error.ts";
import { fateOf } from "../../src/syntax/promise-uses.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { tablePrecedesThrow } from "./code-after.ts";

const CHAINS = /^(?:then|catch|finally)$/;

/** In a test that counts its assertions, or checks what the handler has stored, another error fails the test. */
function failsItsTest(file: SourceFile, owner: ErrorOwner): boolean {
  const test = testAround(owner);
  if (!test) return false;
  const isCheckedLater = (node: Node): boolean =>
    node.type === "AssignmentExpression" &&
    !!variableOf(file, node.left)?.references.some(
      (use) =>
        use.isRead() && use.identifier.range[0] > owner.range[1] && contains(test, use.identifier),
    );
  return countsAssertions(file, test) || ownNodes([owner.body]).some(isCheckedLater);
}

function startOfChain(node: Node): Node {
  const isLink = node.type === "CallExpression" && CHAINS.test(calleeName(node) ?? "");
  const receiver = isLink ? receiverOf(node) : undefined;
  return receiver ? startOfChain(receiver) : node;
}

function isDropped(node: Node): boolean {
  return fateOf(node) === "dropped" || fateOf(node) === "voided";
}

/** The reads of a variable, or of a field of `this` within its class. */
function readsOf(file: SourceFile, stored: Node): Node[] {
  const fieldOf = (node: Node): string | undefined =>
    node.type === "MemberExpression" && node.object.type === "ThisExpression"
      ? propertyName(node)
      : undefined;
  const field = fieldOf(stored);
  if (field === undefined) {
    const uses = variableOf(file, stored)?.references ?? [];
    return uses.filter((use) => use.isRead()).map((use) => use.identifier);
  }
  const body = ancestors(stored).find(({ type }) => type === "ClassBody");
  return descendants(body ? [body] : []).filter(
    (node) =>
      fieldOf(node) === field && /^(?:Await|Return)/.test(withWrappers(node).parent?.type ?? ""),
  );
}

/** `pending.catch(…); return pending;` only watches: the rejection goes on with the promise itself. */
function isSideBranch(file: SourceFile, handler: Handler): boolean {
  if (handler.kind !== "callback" || !isDropped(handler.node)) return false;
  const passesItOn = (read: Node): boolean => {
    const { parent } = withWrappers(read);
    if (parent?.type !== "MemberExpression") return true;
    const call = callOfName(parent.property);
    return !!call && (!isDropped(call) || withWrappers(call).parent?.type === "AwaitExpression");
  };
  const promise = startOfChain(handler.node);
  return readsOf(file, promise).some((read) => read !== promise && passesItOn(read));
}

/** Whether the errors that seem lost are noticed elsewhere. */
export function isHarmless(file: SourceFile, handler: Handler, owner: ErrorOwner): boolean {
  return (
    failsItsTest(file, owner) || isSideBranch(file, handler) || tablePrecedesThrow(file, handler)
  );
}

/** An attempt at recovery, inside a handler that goes on to fail with its own error. */
export function precedesFailure(file: SourceFile, owner: ErrorOwner): boolean {
  const outer = ancestors(owner).find((node) => node.type === "CatchClause" || isDeferred(node));
  if (outer?.type !== "CatchClause") return false;
  const uses = errorOf(file, outer)?.uses ?? [];
  return nodesOfHandler(outer).some(
    (node) =>
      node.range[0] > owner.range[1] &&
      signalsFailure(node) &&
      uses.some((use) => contains(node, use)),
  );
}
