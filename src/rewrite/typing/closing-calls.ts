import type { TSESTree } from "@typescript-eslint/utils";
import { calleeName, dottedName, statementsOf, type Node } from "../../syntax/ast.ts";
import { canComplete } from "../../syntax/flow.ts";
import { declarationOf } from "../../project/follow.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";

type Call = TSESTree.CallExpression;

export function callOfStatement(statement: Node | undefined): Call | undefined {
  return statement?.type === "ExpressionStatement" && statement.expression.type === "CallExpression"
    ? statement.expression
    : undefined;
}

const RETURNING_METHODS =
  /^(?:log|trace|debug|info|warn|error|push|set|add|delete|emit|send|json|end)$/;

/** By its shape alone. TypeScript heeds `never` only on a plain or dotted name. */
function couldBeNever(call: Call): boolean {
  const { root, names } = dottedName(call.callee);
  if (root.type !== "Identifier" && root.type !== "ThisExpression") return false;
  return names.length === 0 || !RETURNING_METHODS.test(calleeName(call) ?? "");
}

/** `undefined` where the declaration cannot be found. */
function isNever(file: SourceFile, call: Call): boolean | undefined {
  if (textOf(file, call.callee) === "process.exit") return true;
  return couldBeNever(call) && declarationOf(file, call.callee)?.neverReturns;
}

/** Whether every path that runs off the end of the statements does so by such a call. */
export function closesWithCall(
  statements: readonly Node[],
  holds: (call: Call) => boolean = couldBeNever,
): boolean {
  const last = statements.at(-1);
  if (last?.type === "IfStatement" && last.alternate) {
    return [last.consequent, last.alternate].every(
      (side) => !canComplete([side]) || closesWithCall(statementsOf(side), holds),
    );
  }
  const call = callOfStatement(last);
  return call !== undefined && holds(call);
}

/** Whether the statements end in a call that TypeScript knows never to return. */
export function endsInNever(file: SourceFile, statements: readonly Node[]): boolean {
  return closesWithCall(statements, (call) => isNever(file, call) === true);
}

const STOPPING_NAME =
  /fail|throw|exit|abort|panic|die|bail|raise|unreachable|never|not_?found|redirect|forbid|unauthori|stop|todo|fatal|error|reject|assert|handle|crash|terminate|halt|quit|exhaustive/i;

/** Whether they might. A function that cannot be found is judged by its name. */
export function mayEndInNever(file: SourceFile, statements: readonly Node[]): boolean {
  return closesWithCall(
    statements,
    (call) => isNever(file, call) ?? STOPPING_NAME.test(calleeName(call) ?? ""),
  );
}
