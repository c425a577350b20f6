import { hasReason } from "../../src/analysis/comments/handler-excuses.ts";
import { isDismissedByName, readsOfError } from "../../src/analysis/handlers/error-parameter.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import {
  answersServerError,
  nodesOfHandler,
  signalsFailure,
} from "../../src/analysis/handlers/reactions.ts";
import { isUsedElsewhere, takesAnyError } from "../../src/analysis/handlers/sibling-handlers.ts";
import { alwaysThrows } from "../../src/analysis/handlers/throwing-calls.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** Whether a handler answers every error with status 500, without reading it or saying why. */
export function leavesNoTrace(file: SourceFile, handler: Handler): boolean {
  const { owner } = handler;
  if (!owner || !takesAnyError(handler) || readsOfError(file, handler).length > 0) return false;
  const nodes = nodesOfHandler(owner);
  return (
    nodes.some(answersServerError) &&
    !nodes.some(signalsFailure) &&
    !isDismissedByName(file, owner) &&
    !isUsedElsewhere(file, handler) &&
    !hasReason(file, handler) &&
    !nodes.some((node) => alwaysThrows(file, node))
  );
}
