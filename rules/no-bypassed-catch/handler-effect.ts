import type { TSESTree } from "@typescript-eslint/utils";
import { routesThrough, type Route } from "../../src/analysis/paths/routes.ts";
import { rejectionsOf } from "../../src/analysis/promises/rejections.ts";
import { failuresOfCode } from "../../src/graph/failures.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import { contains, ownNodes, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

// What a catch would do with a promise's rejection, if the promise were awaited.

const ANY_ERROR = { kind: "unknown", isAnError: true } as const;

function onlyRethrow(routes: readonly Route[] | undefined): boolean {
  return !!routes?.every(({ ending, steps }) => ending === "rethrows" && steps.length === 0);
}

/** Whether a catch would pass on every rejection of a promise untouched. */
export function changesNothing(file: SourceFile, guard: Node, promise: Node): boolean {
  if (guard.type !== "CatchClause" || guard.parent.finalizer) return false;
  if (!onlyRethrow(routesThrough(file, guard, ANY_ERROR))) return false;
  const isUnconditional = /^(?:Throw|Return)Statement$/.test(guard.body.body[0]?.type ?? "");
  if (isUnconditional && !ownNodes([guard.body]).some(isChoice)) return true;
  const failures = rejectionsOf(file, promise);
  return (
    failures.length > 0 &&
    failures.every(({ error }) => error && onlyRethrow(routesThrough(file, guard, error)))
  );
}

/** `throw matchError(error, …)` and `throw isKnown(error) ? … : error` choose within one statement. */
function isChoice(node: Node): boolean {
  return (
    node.type === "ConditionalExpression" ||
    (node.type === "CallExpression" && node.arguments.length > 1)
  );
}

/** Whether a `try` awaits something else, which explains its catch. */
export function awaitsOtherWork(guard: TSESTree.CatchClause, promise: Node): boolean {
  return ownNodes([guard.parent.block]).some(
    (node) => node.type === "AwaitExpression" && !contains(promise, node),
  );
}

function isDeliberate({ status, isControlFlow, ownClass }: KnownError): boolean {
  return !!isControlFlow || (status === undefined ? !!ownClass : status < 500);
}

/** Whether a catch for another step would take a 404, a redirect or the like for any other error. */
export function wouldTakeDeliberateError(file: SourceFile, guard: Node, promise: Node): boolean {
  if (guard.type !== "CatchClause") return false;
  const usual = new Set(routesThrough(file, guard, ANY_ERROR)?.map(({ end }) => end));
  const isTaken = (error: KnownError): boolean =>
    routesThrough(file, guard, error)?.some(
      ({ ending, end }) => ending !== "rethrows" && usual.has(end),
    ) ?? true;
  return (
    rejectionsOf(file, promise).some(
      ({ error }) => error && isDeliberate(error) && isTaken(error),
    ) &&
    (awaitsOtherWork(guard, promise) ||
      failuresOfCode(file, guard.parent.block).some(
        ({ isRejection, evidence }) => !isRejection && evidence === "raised",
      ))
  );
}
