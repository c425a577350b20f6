import type { TSESTree } from "@typescript-eslint/utils";
import { externalOf } from "../../graph/callees.ts";
import { valueOfNode } from "../../graph/resolver.ts";
import { LEAVES_SCHEMA, ZOD } from "../../libraries/zod.ts";
import type { Node } from "../../syntax/ast.ts";
import { fateOf } from "../../syntax/promise-uses.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

function isSchema(file: SourceFile, callee: Node): boolean {
  const external = externalOf(file, valueOfNode(file, callee));
  return (
    !!external &&
    ZOD.modules.test(external.module) &&
    !external.name.split(/\W+/).some((name) => LEAVES_SCHEMA.test(name))
  );
}

/** Whether `.catch(…)` gives a Zod schema its fallback value, and so handles no rejection. */
export function isSchemaFallback(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const isPromise = call.parent.type === "AwaitExpression" || /dropped|voided/.test(fateOf(call));
  return !isPromise && isSchema(file, call.callee);
}
