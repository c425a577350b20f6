import type { TSESTree } from "@typescript-eslint/utils";
import { definitionOf } from "../../graph/definitions.ts";
import {
  DECORATES_ERROR,
  ERROR_CONSTRUCTOR,
  LIBRARY_FACTORY,
} from "../../libraries/conventions.ts";
import {
  calleeName,
  contains,
  isFunction,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, functionOf, importOf, variableOf } from "../../syntax/bindings.ts";
import { returnsIn } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { extendsError } from "../classes/hierarchy.ts";

export type NewError = TSESTree.NewExpression | TSESTree.CallExpression;

/** A function, and the file in which to ask about it. */
export interface Callee {
  readonly file: SourceFile;
  readonly node: FunctionNode;
}

/** How many calls deep an error is followed. It also ends recursion. */
export const MAX_CALL_DEPTH = 2;

const BUILT_IN = /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/;
const MAY_MAKE_ERRORS = /Error|Exception|error|boom|\bexport\s*[*{]|\brequire\(/;

export function isBuiltInError(file: SourceFile, callee: Node): boolean {
  const node = unwrap(callee);
  return node.type === "Identifier" && BUILT_IN.test(node.name) && !variableOf(file, node);
}

/** The function that a name stands for, in this file or in one that may make errors. */
export function calleeOf(file: SourceFile, name: Node): Callee | undefined {
  const local = functionOf(file, name);
  if (local) return { file, node: local };
  const found = definitionOf(file, name, (text) => MAY_MAKE_ERRORS.test(text));
  return found && isFunction(found.node) ? { file: found.file, node: found.node } : undefined;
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

function isErrorClass(file: SourceFile, node: TSESTree.NewExpression): boolean {
  if (!ERROR_CONSTRUCTOR.test(calleeName(node) ?? "")) return extendsError(file, node.callee);
  const declared = definitionOf(file, node.callee)?.node;
  return !declared || !("superClass" in declared) || declared.superClass !== null;
}

function isFactory({ file, node }: Callee, depth: number): boolean {
  const isNew = (result: Node): boolean => {
    const value = constantValue(file, result);
    if (!contains(node, value)) return false;
    return value.type === "ConditionalExpression" && value === unwrap(result)
      ? isNew(value.consequent) && isNew(value.alternate)
      : makesError(file, value, depth + 1);
  };
  const results = resultsOf(node);
  return !node.async && !node.generator && results.length > 0 && results.every(isNew);
}

/** Whether an expression surely gives a new error: by `new`, or by a factory that always makes one. */
export function makesError(file: SourceFile, expression: Node, depth = 0): boolean {
  const node = unwrap(expression);
  if (node.type === "NewExpression") {
    return isLibraryFactory(file, node.callee) || isErrorClass(file, node);
  }
  if (node.type !== "CallExpression") return false;
  if (isBuiltInError(file, node.callee) || isLibraryFactory(file, node.callee)) return true;
  const [first] = node.arguments;
  if (first && DECORATES_ERROR.test(calleeName(node) ?? "")) {
    // In a factory, the error may have been given a name first.
    return depth > 0 && unwrap(first).type === "Identifier"
      ? constantValue(file, first).type === "NewExpression"
      : makesError(file, first, depth);
  }
  const callee = depth < MAX_CALL_DEPTH ? calleeOf(file, node.callee) : undefined;
  return !!callee && isFactory(callee, depth);
}
