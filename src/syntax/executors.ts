import { isFunction, type FunctionNode, type Node } from "./ast.ts";
import { isGlobal, variableOf } from "./bindings.ts";
import type { SourceFile } from "./source-file.ts";

/** The `resolve` (0) or `reject` (1) of `new Promise((resolve, reject) => …)`. */
export interface Settler {
  readonly executor: FunctionNode;
  readonly index: number;
}

export function settlerAt(file: SourceFile, name: Node): Settler | undefined {
  const [definition] = name.type === "Identifier" ? (variableOf(file, name)?.defs ?? []) : [];
  if (definition?.type !== "Parameter" || !isFunction(definition.node)) return undefined;
  const { node: executor } = definition;
  const isExecutor =
    executor.parent.type === "NewExpression" && isGlobal(file, executor.parent.callee, "Promise");
  const index = executor.params.findIndex((parameter) => parameter === definition.name);
  return isExecutor ? { executor, index } : undefined;
}
