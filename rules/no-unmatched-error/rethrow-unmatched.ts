import type { TSESTree } from "@typescript-eslint/utils";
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
import { contains, statementsOf, type Node } from "../../src/syntax/ast.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import {
  commentsBetween,
  lineEndAt,
  textOf,
  type SourceFile,
} from "../../src/syntax/source-file.ts";
import { precedesRecovery } from "./code-after.ts";
import { isSharedWithExpected, skipsCleanup } from "./rethrow-hazards.ts";
import type { Loss, Miss } from "./unmatched-path.ts";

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

/** `a && error.code !== "X"` becomes `!(a && error.code === "X")`. */
function negateGuard(file: SourceFile, node: Node): Edit[] | undefined {
  if (node.type !== "IfStatement" || node.test.type !== "LogicalExpression") return undefined;
  const { left, operator, right, range } = node.test;
  // Any other statement may lean on the type that the old test narrowed to.
  const [only, ...others] = statementsOf(node.consequent);
  const onlyRethrows = only?.type === "ThrowStatement" && only.argument.type === "Identifier";
  if (!onlyRethrows || others.length > 0 || operator !== "&&") return undefined;
  const hasOtherCode = /!==?(?!=|\s*(?:null|undefined)\b)/.test(textOf(file, left));
  if (right.type !== "BinaryExpression" || !right.operator.startsWith("!") || hasOtherCode) {
    return undefined;
  }
  const bang = file.text.indexOf(right.operator, right.left.range[1]);
  return [
    insertAt(range[0], "!("),
    { range: [bang, bang + 1], text: "=" },
    insertAt(range[1], ")"),
  ];
}

/** Throws on the path of the misses, and on no path of an error that a test matches. */
function rethrowAfter(
  file: SourceFile,
  owner: ErrorOwner,
  misses: readonly Miss[],
): Edit[] | undefined {
  const last = misses.at(-1);
  const name = last && bindError(file, owner, last.taken ?? last.node)?.name;
  if (!last || name === undefined) return undefined;
  const { node, taken } = last;
  if (last.passesForExpected) return negateGuard(file, node);
  if (misses.some((miss) => isSharedWithExpected(file, owner, miss))) return undefined;
  if (precedesRecovery(file, owner) || (taken && skipsCleanup(owner, taken))) return undefined;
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
    return skipsCleanup(owner, chain.parent) ? undefined : appendThrow(file, chain.parent, name);
  }
  // What follows runs for every error, and may be cleanup that a throw would skip.
  if (skipsCleanup(owner, chain)) return undefined;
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

/** Whether the tests, with a throw behind them, would do no more than throw every error. */
function onlyRethrows(owner: ErrorOwner): boolean {
  const isRethrow = (node: Node): boolean => {
    if (node.type === "BlockStatement") return node.body.every(isRethrow);
    if (node.type === "IfStatement") {
      return isRethrow(node.consequent) && (!node.alternate || isRethrow(node.alternate));
    }
    return node.type === "ThrowStatement" && node.argument.type === "Identifier";
  };
  return isRethrow(owner.body);
}

/** Rethrows on every path that loses errors, or on none: half a remedy would hide the other half. */
export function rethrowUnmatched(
  file: SourceFile,
  owner: ErrorOwner,
  losses: readonly Loss[],
): Edit[] | undefined {
  const edits = new Map<string, Edit>();
  for (const { misses } of losses) {
    const isGuard = misses.at(-1)?.passesForExpected;
    const added = isGuard || !onlyRethrows(owner) ? rethrowAfter(file, owner, misses) : undefined;
    if (!added) return undefined;
    for (const edit of added) edits.set(JSON.stringify(edit), edit);
  }
  return [...edits.values()];
}
