import type { TSESTree } from "@typescript-eslint/utils";
import { definitionOf } from "../../graph/definitions.ts";
import { dottedName, type Node } from "../../syntax/ast.ts";
import { importOf, variableOf } from "../../syntax/bindings.ts";
import { fateOf } from "../../syntax/promise-uses.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

const ZOD = /^(?:zod(?:\/[\w/-]+)?|@hono\/zod-openapi|astro[:/](?:content|zod|schema))$/;
/** The methods that leave a schema for a value or a promise. */
const PARSING = /^(?:(?:safe)?(?:[pP]arse|[dD]ecode|[eE]ncode)(?:Async)?|spa|then)$/;
/** How many constants are followed, one built on another. */
const MAX_SCHEMAS = 4;

function isSchema(file: SourceFile, node: Node, depth: number): boolean {
  const { root, names } = dottedName(node);
  if (depth > MAX_SCHEMAS || names.some((name) => PARSING.test(name))) return false;
  if (root.type === "CallExpression") {
    const isMethod = root.callee.type === "MemberExpression";
    return (
      (isMethod || ZOD.test(importOf(file, root.callee)?.source ?? "")) &&
      isSchema(file, root.callee, depth)
    );
  }
  if (ZOD.test(importOf(file, root)?.source ?? "")) return true;
  const isBound = variableOf(file, root) !== undefined;
  const built = isBound
    ? definitionOf(file, root, (text) => /zod|export \*/.test(text))
    : undefined;
  return built?.node.type === "CallExpression" && isSchema(built.file, built.node, depth + 1);
}

/** Whether `.catch(…)` gives a Zod schema its fallback value, and so handles no rejection. */
export function isSchemaFallback(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const isPromise = call.parent.type === "AwaitExpression" || /dropped|voided/.test(fateOf(call));
  return !isPromise && isSchema(file, call.callee, 0);
}
