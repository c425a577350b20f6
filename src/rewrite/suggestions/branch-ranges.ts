import type { Branch } from "../../analysis/cascades/branches.ts";
import { nameOfCall, type Clause } from "../../libraries/catchwise/clauses.ts";
import type { Node } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { TSESTree } from "@typescript-eslint/utils";

type Range = TSESTree.Range;

/** From `if` to the end of its own body, or a case with the labels that share its body. */
export function rangeOfBranch({ node }: Branch): Range {
  if (node.type !== "SwitchCase") return [node.range[0], node.consequent.range[1]];
  return [labelsOf(node)[0]?.range[0] ?? node.range[0], node.range[1]];
}

export function labelsOf(last: TSESTree.SwitchCase): TSESTree.SwitchCase[] {
  const earlier = last.parent.cases.slice(0, last.parent.cases.indexOf(last));
  return [...earlier.slice(earlier.findLastIndex((each) => each.consequent.length > 0) + 1), last];
}

/** An argument, or a method call from its dot on. */
export function rangeOfClause(file: SourceFile, { name, node, place }: Clause): Range {
  if (name === "on" || name === "otherwise") return place.range;
  return [file.text.lastIndexOf(".", nameOfCall(node).range[0]), node.range[1]];
}

/** Whether a statement's end leans on a line break, as in a file without semicolons. */
export function endsOpen(file: SourceFile, statement: Node): boolean {
  return statement.type !== "BlockStatement" && file.text[statement.range[1] - 1] !== ";";
}
