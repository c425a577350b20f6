import type { TSESTree } from "@typescript-eslint/utils";
import { functionCalledBy } from "../../graph/callees.ts";
import { syntaxOfEntity } from "../../graph/definitions.ts";
import { valuesMadeBy } from "../../graph/known-values.ts";
import {
  DECORATES_ERROR,
  ERROR_CONSTRUCTOR,
  LIBRARY_FACTORY,
} from "../../libraries/conventions.ts";
import { isKnownError, type KnownError } from "../../libraries/known-error.ts";
import { calleeName, isFunction, unwrap, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { importOf, variableOf } from "../../syntax/bindings.ts";
import { returnsIn } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

export type NewError = TSESTree.NewExpression | TSESTree.CallExpression;

/** A function, and the file in which to ask about it. */
export interface CalleeCode {
  readonly file: SourceFile;
  readonly node: FunctionNode;
}

const BUILT_IN = /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/;

export function isBuiltInError(file: SourceFile, callee: Node): boolean {
  const node = unwrap(callee);
  return node.type === "Identifier" && BUILT_IN.test(node.name) && !variableOf(file, node);
}

/** The code of the function that a name stands for, in any file of the project. */
export function codeOfCallee(file: SourceFile, name: Node): CalleeCode | undefined {
  const found = functionCalledBy(file, name);
  const code = found?.summary.hasBody && syntaxOfEntity(file, found.entity);
  return code && isFunction(code.node) ? { file: code.file, node: code.node } : undefined;
}

/** What a function gives back. A bare `return` gives the statement. */
export function resultsOf({ body }: FunctionNode): Node[] {
  if (body.type !== "BlockStatement") return [body];
  return returnsIn(body.body).map((statement) => statement.argument ?? statement);
}

export function isLibraryFactory(file: SourceFile, callee: Node): boolean {
  const imported = importOf(file, callee);
  const names = imported?.names.filter((name) => name !== "default") ?? [];
  return !!imported && LIBRARY_FACTORY.test([imported.source, ...names].join("."));
}

/** A class is an error's by its ancestors, or by its name if those are out of sight. */
function isError({ classNames, isComplete }: KnownError): boolean {
  return isComplete
    ? classNames.includes("Error")
    : classNames.slice(0, -1).some((name) => ERROR_CONSTRUCTOR.test(name));
}

/** Whether an expression surely gives a new error: by `new`, or by a factory that always makes one. */
export function makesError(file: SourceFile, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type !== "NewExpression" && node.type !== "CallExpression") return false;
  if (isLibraryFactory(file, node.callee)) return true;
  const [first] = node.arguments;
  if (first && node.type === "CallExpression" && DECORATES_ERROR.test(calleeName(node) ?? ""))
    return makesError(file, first);
  const callee = node.type === "CallExpression" ? functionCalledBy(file, node.callee) : undefined;
  if (
    node.type === "CallExpression" &&
    !isBuiltInError(file, node.callee) &&
    (!callee?.summary.hasBody || callee.summary.isAsync)
  )
    return false;
  const values = valuesMadeBy(file, node);
  return values.length > 0 && values.every((value) => isKnownError(value) && isError(value));
}
