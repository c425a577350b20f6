import type { TSESTree } from "@typescript-eslint/utils";
import { RUNS_CALLBACK } from "../../libraries/conventions.ts";
import { calleeName, isFunction, unwrap, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { functionOf, variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { outcomesOf, returnedValues } from "../../syntax/values.ts";
import { calleesOf } from "./callees.ts";

/** Whether a function returns what its parameter gives, itself or through another runner. */
function returnsResultOf(file: SourceFile, runner: FunctionNode, index: number): boolean {
  const parameter = runner.params[index];
  const variable = parameter && variableOf(file, parameter);
  const isIt = (node: Node): boolean => !!variable && variableOf(file, node) === variable;
  return returnedValues(runner)
    .flatMap(outcomesOf)
    .map(unwrap)
    .some(
      (value) =>
        value.type === "CallExpression" &&
        (isIt(value.callee) ||
          (RUNS_CALLBACK.test(calleeName(value) ?? "") && value.arguments.some(isIt))),
    );
}

/** The async callback whose promise a call hands back: `storage.run(id, async () => …)`. */
export function callbackRunBy(file: SourceFile, call: TSESTree.CallExpression): Node | undefined {
  const index = call.arguments.findLastIndex((given) => functionOf(file, given)?.async);
  if (index < 0) return undefined;
  const [runner] = calleesOf(file, call.callee, (text, name) => text.includes(name));
  const handsBack =
    runner && isFunction(runner.node)
      ? returnsResultOf(runner.file, runner.node, index)
      : RUNS_CALLBACK.test(calleeName(call) ?? "");
  return handsBack ? call.arguments[index] : undefined;
}
