import type { TSESTree } from "@typescript-eslint/utils";
import { RETURNING_METHOD } from "../../analysis/conventions.ts";
import { declarationOf } from "../../project/follow.ts";
import { calleeName, dottedName, statementsOf, type Node } from "../../syntax/ast.ts";
import { canComplete } from "../../syntax/flow.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";

type Call = TSESTree.CallExpression;

export function callOfStatement(statement: Node | undefined): Call | undefined {
  return statement?.type === "ExpressionStatement" && statement.expression.type === "CallExpression"
    ? statement.expression
    : undefined;
}

/** By its shape alone. TypeScript heeds `never` only on a plain or dotted name. */
function couldBeNever(call: Call): boolean {
  const { root, names } = dottedName(call.callee);
  if (root.type === "ThisExpression" && names.length === 1) return true;
  if (root.type !== "Identifier" && root.type !== "ThisExpression") return false;
  return names.length === 0 || !RETURNING_METHOD.test(calleeName(call) ?? "");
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

/** Whether they might: by a call that cannot be found, or a `switch` that may be exhaustive. */
export function mayEndInNever(file: SourceFile, statements: readonly Node[]): boolean {
  const last = statements.at(-1);
  if (last?.type === "SwitchStatement") return !canComplete(last.cases.at(-1)?.consequent ?? []);
  return closesWithCall(statements, (call) => isNever(file, call) ?? true);
}
