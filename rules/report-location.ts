import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Handler } from "../src/analysis/handlers/handlers.ts";

/** `catch (error)`, or a callback's first line: an editor should not underline a whole body. */
export function headOf(
  sourceCode: Readonly<TSESLint.SourceCode>,
  handler: Handler,
): TSESTree.SourceLocation {
  const node = handler.kind === "catch" ? handler.node : handler.callback;
  const body = handler.owner === node ? node.body : undefined;
  if (!body || node.loc.start.line === node.loc.end.line) return node.loc;
  return { start: node.loc.start, end: sourceCode.getLocFromIndex(body.range[0] + 1) };
}
