import type { TSESTree } from "@typescript-eslint/utils";
import type { ErrorOwner } from "../../src/analysis/handlers/handlers.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { bindError } from "../../src/rewrite/suggestions/error-binding.ts";
import {
  appendThrow,
  appendTo,
  isOneLine,
  separatorAfter,
  throwOf,
} from "../../src/rewrite/suggestions/throw-edits.ts";
import { contains, type Node } from "../../src/syntax/ast.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import { commentsBetween, lineEndAt, type SourceFile } from "../../src/syntax/source-file.ts";
import type { Miss } from "./unmatched-path.ts";

function addElse(file: SourceFile, node: TSESTree.IfStatement, name: string): Edit {
  const { eol, indent } = styleOf(file);
  const outer = indentationAt(file, node.range[0]);
  const end = node.range[1];
  const statement = throwOf(file, name);
  if (node.consequent.type === "BlockStatement") {
    const block = isOneLine(file, node)
      ? `{ ${statement} }`
      : `{${eol}${outer}${indent}${statement}${eol}${outer}}`;
    return insertAt(end, ` else ${block}`);
  }
  if (node.parent.type === "BlockStatement" && isOneLine(file, node.parent)) {
    return insertAt(end, `${separatorAfter(file, node)} else ${statement}`);
  }
  const trailing = commentsBetween(file, end, lineEndAt(file, end))[0];
  const isAdjacent = trailing && file.text.slice(end, trailing.range[0]).trim() === "";
  return insertAt(isAdjacent ? trailing.range[1] : end, `${eol}${outer}else ${statement}`);
}

function throwInDefault(
  file: SourceFile,
  label: TSESTree.SwitchCase,
  name: string,
): Edit[] | undefined {
  const last = label.consequent.at(-1);
  if (last?.type !== "BreakStatement") return undefined;
  return [{ range: last.range, text: throwOf(file, name) }];
}

/** The statement that holds a whole chain of `else if`. */
function chainAround(node: Node): Node {
  return node.parent?.type === "IfStatement" && node.parent.alternate === node
    ? chainAround(node.parent)
    : node;
}

/** Throws on the path of the misses, and on no path of an error that a test matches. */
export function rethrowUnmatched(
  file: SourceFile,
  owner: ErrorOwner,
  misses: readonly Miss[],
): Edit[] | undefined {
  const last = misses.at(-1);
  const name = last && bindError(file, owner, last.taken ?? last.node)?.name;
  if (!last || name === undefined) return undefined;
  const { node, taken } = last;
  const rejoining = misses.filter((miss) => !miss.matchesExit);
  if (rejoining.some((miss) => miss !== last && !(miss.taken && contains(miss.taken, node)))) {
    return undefined;
  }
  if (taken?.type === "BlockStatement") return appendThrow(file, taken, name);
  if (taken?.type === "SwitchCase") return throwInDefault(file, taken, name);
  if (taken) {
    if (!taken.type.endsWith("Statement") || taken.type === "IfStatement") return undefined;

    const [start, end] = taken.range;
    return [
      insertAt(start, "{ "),
      insertAt(end, `${separatorAfter(file, taken)} ${throwOf(file, name)} }`),
    ];
  }
  const chain = chainAround(node);
  if (
    chain.parent?.type === "BlockStatement" &&
    !rejoining.some((miss) => contains(chain, miss.node))
  ) {
    return appendThrow(file, chain.parent, name);
  }
  if (node.type === "SwitchStatement") {
    const lastCase = node.cases.at(-1);
    const { indent, semicolon } = styleOf(file);
    const stop = canComplete(lastCase?.consequent ?? []) ? [`${indent}break${semicolon}`] : [];
    return [appendTo(file, node, [...stop, "default:", indent + throwOf(file, name)], lastCase)];
  }
  // After a bare inner `if`, a new `else` would belong to that one.
  const isPlain =
    node.type === "IfStatement" && !node.alternate && node.consequent.type !== "IfStatement";
  return isPlain ? [addElse(file, node, name)] : undefined;
}
