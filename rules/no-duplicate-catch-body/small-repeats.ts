import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import { onlyLogs, stepsOf } from "../../src/analysis/handlers/reactions.ts";
import { ownNodes, unwrap, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import type { Handling, Repeat } from "./repeated-handlers.ts";

const MANY_COPIES = 3;
const MANY_STATEMENTS = 3;

/** A ternary counts where it chooses the outcome, and not just a message. */
function isFork(node: Node): boolean {
  const isExit = node.type === "ReturnStatement" || node.type === "ThrowStatement";
  if (isExit) return !!node.argument && unwrap(node.argument).type === "ConditionalExpression";
  return node.type === "IfStatement" || node.type === "SwitchStatement";
}

export function branches({ handlers }: Handling): boolean {
  return handlers.some(
    (handler) =>
      (handler.kind === "clause" && handler.matcher) || ownNodes([handler.owner.body]).some(isFork),
  );
}

/** Whether sharing the body would save too little to be worth a name. */
export function isSmall(file: SourceFile, { members }: Repeat): boolean {
  const [sample] = members;
  if (!sample || members.every(({ first }) => isTestCode(file, first.node))) return true;
  if (branches(sample)) return false;
  const { length } = sample.handlers.flatMap(({ owner }) => stepsOf(owner));
  if (length === 1 && sample.handlers.every(({ owner }) => onlyLogs(file, owner))) return true;
  return members.length < MANY_COPIES && length < MANY_STATEMENTS;
}
