import { isLogging } from "../../src/analysis/handlers/reactions.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import { statementsOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The end of the chain that `?.` would cut short. Parentheses end one, and also move its start. */
function endOfMembers(node: Node): Node {
  const { parent } = node;
  const goesOn = parent?.type === "MemberExpression" || parent?.type === "ChainExpression";
  return goesOn && parent.range[0] === node.range[0] ? endOfMembers(parent) : node;
}

/** Whether the code around a value is as right with `undefined`: it compares, logs or replaces it. */
function toleratesUndefined(file: SourceFile, node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "BinaryExpression":
      return /^[!=]==?$/.test(parent.operator);
    case "LogicalExpression":
      return parent.left === node && parent.operator !== "&&";
    case "SwitchStatement":
      return true;
    case "CallExpression":
      // A log line of this value alone would say `undefined` of a lost connection.
      return isLogging(file, parent) && parent.arguments.some(({ type }) => type === "Identifier");
    default:
      return false;
  }
}

/** Whether a handler that ends so does nothing for an error that fails its tests. */
function dropsOthers(last: Node | null | undefined): boolean {
  if (last?.type === "SwitchStatement") return last.cases.every(({ test }) => test);
  return !last || (last.type === "IfStatement" && dropsOthers(last.alternate));
}

/** Puts `?.` after `response` in every read, if each of them is then right. */
export function chainOptionally(
  file: SourceFile,
  body: Node,
  reads: readonly Node[],
): Edit[] | undefined {
  if (dropsOthers(statementsOf(body).at(-1))) return undefined;
  const edits = reads.flatMap((read): Edit[] => {
    if (read.type !== "MemberExpression" || !toleratesUndefined(file, endOfMembers(read)))
      return [];
    const start = unwrap(read.object).range[1];
    const [dot] = /^!?\s*\./.exec(file.text.slice(start, read.property.range[0])) ?? [];
    return dot
      ? [{ range: [start, start + dot.length], text: dot.replace(/^!?(\s*)/, "$1?") }]
      : [];
  });
  return edits.length === reads.length ? edits : undefined;
}
