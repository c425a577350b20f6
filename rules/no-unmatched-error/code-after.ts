import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { precedesFallback } from "../../src/analysis/handlers/reactions.ts";
import { dispatchOf } from "../../src/analysis/handlers/sibling-handlers.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import { ownNodes, statementsAfter, unwrap, type Node } from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import { canComplete, isLoop, returnsIn } from "../../src/syntax/flow.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { isBlank } from "./other-reactions.ts";

/** Whether the code after the `try` throws, or is there only for a failure: a fallback, or a loop's next attempt. */
export function reachesOwnFallback(owner: ErrorOwner): boolean {
  if (owner.type !== "CatchClause") return false;
  const { parent: statement } = owner;
  const following = statementsAfter(statement);
  if (following[0]?.type === "ThrowStatement") return true;
  if (canComplete(statement.block.body)) return false;
  const holder =
    statement.parent.type === "BlockStatement" ? statement.parent.parent : statement.parent;
  return !canComplete(following) || (following.length === 0 && isLoop(holder));
}

/** `try { return load(); } catch … return DEFAULT;` ends in a result that only a failure reaches. */
export function precedesDefault(owner: ErrorOwner): boolean {
  if (owner.type !== "CatchClause" || canComplete(owner.parent.block.body)) return false;
  const last = statementsAfter(owner.parent).at(-1);
  // `null` or `[]` passes a failure off as "nothing found".
  return last?.type === "ReturnStatement" && !!last.argument && !isBlank(unwrap(last.argument));
}

/** Whether the code after the `try` may make up for a failure, so that a new `throw` would cut it off. */
export function precedesRecovery(file: SourceFile, owner: ErrorOwner): boolean {
  if (owner.type !== "CatchClause") return false;
  const isTested = (read: Node): boolean =>
    read.range[0] > owner.range[1] &&
    /^(?:IfStatement|(?:Unary|Logical|Binary|Conditional)Expression)$/.test(
      read.parent?.type ?? "",
    );
  const isCheckedLater = (node: Node): boolean =>
    node.type === "AssignmentExpression" &&
    !!variableOf(file, node.left)?.references.some((use) => isTested(use.identifier));
  return precedesFallback(owner) || ownNodes([owner.parent.block]).some(isCheckedLater);
}

/** `let isUp = false; try { ping(); isUp = true; } catch …` asks a question, and a failure is its "no". */
export function setsFlag(file: SourceFile, owner: ErrorOwner): boolean {
  const last = owner.type === "CatchClause" ? owner.parent.block.body.at(-1) : undefined;
  const step = last?.type === "ExpressionStatement" ? last.expression : undefined;
  if (step?.type !== "AssignmentExpression" || step.right.type !== "Literal") return false;
  const hasDefault = variableOf(file, step.left)?.references.some((use) => use.init);
  return typeof step.right.value === "boolean" && !!hasDefault;
}

/** A `matchError` may only prepare the message of a `throw` that follows it for every error. */
export function tablePrecedesThrow(file: SourceFile, handler: Handler): boolean {
  const call = handler.kind === "clause" ? dispatchOf(file, handler) : undefined;
  const statement = call && libraryCallOf(file, call)?.name === "matchError" && call.parent;
  if (!statement || statement.type !== "ExpressionStatement") return false;
  const following = statementsAfter(statement);
  return following.at(-1)?.type === "ThrowStatement" && returnsIn(following).length === 0;
}
