import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Handler } from "../src/analysis/handlers/handlers.ts";

/** In place of `node.loc`, which the trees of `check` go without, as it costs an object a node. */
export function locationOf(
  sourceCode: Readonly<TSESLint.SourceCode>,
  { range: [start, end] }: { readonly range: TSESTree.Range },
): TSESTree.SourceLocation {
  return { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
}

/** `catch (error)`, or a callback's first line: an editor should not underline a whole body. */
export function headOf(
  sourceCode: Readonly<TSESLint.SourceCode>,
  handler: Handler,
): TSESTree.SourceLocation {
  const node = handler.kind === "catch" ? handler.node : handler.callback;
  const body = handler.owner === node ? node.body : undefined;
  const whole = locationOf(sourceCode, node);
  if (!body || whole.start.line === whole.end.line) return whole;
  return { start: whole.start, end: sourceCode.getLocFromIndex(body.range[0] + 1) };
}
