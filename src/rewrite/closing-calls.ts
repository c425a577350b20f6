import type { TSESTree } from "@typescript-eslint/utils";
import { cascadeAt, type Cascade } from "../analysis/cascades/branches.ts";
import { isLogging } from "../analysis/handlers/reactions.ts";
import { functionCalledBy } from "../graph/callees.ts";
import { syntaxOfEntity, type Definition } from "../graph/definitions.ts";
import { RETURNING_METHOD } from "../libraries/rewrite-conventions.ts";
import { isTypeChecked } from "../project/configuration.ts";
import { returnTypeOf } from "../project/summary/signatures.ts";
import { dottedName, isFunction, statementsOf, type Node } from "../syntax/ast.ts";
import { platformNameOf } from "../syntax/bindings.ts";
import type { CaughtError } from "../syntax/caught-error.ts";
import { canComplete } from "../syntax/flow.ts";
import { oncePerNode, type SourceFile } from "../syntax/source-file.ts";

type Call = TSESTree.CallExpression;

export function callOfStatement(statement: Node | undefined): Call | undefined {
  return statement?.type === "ExpressionStatement" && statement.expression.type === "CallExpression"
    ? statement.expression
    : undefined;
}

/** TypeScript heeds `never` on a declaration, but not on a function that is assigned to a name. */
function endsPath(file: SourceFile, callee: Definition | undefined): boolean | undefined {
  if (!callee) return undefined;
  const { node } = callee;
  const isDeclared = returnTypeOf(node)?.type === "TSNeverKeyword";
  // A subclass may override a method that only throws.
  if (!isTypeChecked(file)) return isDeclared || node.parent?.type !== "MethodDefinition";
  const isValue =
    isFunction(node) && !/Declaration|MethodDefinition|Program|Block/.test(node.parent.type);
  return isDeclared && isValue ? undefined : isDeclared;
}

/** Whether a call never returns; `undefined` where its declaration cannot be found. */
const isNever = oncePerNode((file, call: Call): boolean | undefined => {
  if (call.optional) return false;
  if (/^(?:process|Deno)\.exit$/.test(platformNameOf(file, call.callee))) return true;
  const { root, names } = dottedName(call.callee);
  // TypeScript heeds `never` only on a plain or dotted name.
  if (root.type !== "Identifier" && root.type !== "ThisExpression") return false;
  const isOwnMethod = root.type === "ThisExpression" && names.length === 1;
  const { entity, summary } = functionCalledBy(file, call.callee) ?? {};
  if (summary)
    return summary.neverReturns && !summary.isAsync && endsPath(file, syntaxOfEntity(file, entity));
  const returns = isLogging(file, call) || RETURNING_METHOD.test(names.at(-1) ?? "");
  return returns && !isOwnMethod ? false : undefined;
});

/** Whether every path that runs off the end of the statements does so by such a call. */
function closesWithCall(statements: readonly Node[], holds: (call: Call) => boolean): boolean {
  const last = statements.at(-1);
  if (last?.type === "IfStatement" && last.alternate) {
    return [last.consequent, last.alternate].every(
      (side) => !canComplete([side]) || closesWithCall(statementsOf(side), holds),
    );
  }
  const call = callOfStatement(last);
  return call !== undefined && holds(call);
}

/** Whether the statements end in a call that is known never to return. */
export function endsInNever(file: SourceFile, statements: readonly Node[]): boolean {
  return closesWithCall(statements, (call) => isNever(file, call) === true);
}

/** Whether some path runs off the end of the statements. */
export function runsOn(file: SourceFile, statements: readonly Node[]): boolean {
  return canComplete(statements) && !endsInNever(file, statements);
}

/** Whether they might end in one: by a call that cannot be found, or a `switch` that may be exhaustive. */
export function mayEndInNever(file: SourceFile, statements: readonly Node[]): boolean {
  const last = statements.at(-1);
  if (last?.type === "SwitchStatement") return !canComplete(last.cases.at(-1)?.consequent ?? []);
  return closesWithCall(statements, (call) => isNever(file, call) ?? true);
}

/** The cascade that starts at a node. A branch that ends in `process.exit()` has ended. */
export function cascadeFrom(file: SourceFile, error: CaughtError, node: Node): Cascade | undefined {
  return cascadeAt(file, error, node, (body) => runsOn(file, body));
}
