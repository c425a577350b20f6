import type { TSESTree } from "@typescript-eslint/utils";
import { isBuiltInError, type NewError } from "../../src/analysis/error-flow/new-errors.ts";
import { applyEdits, insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { bindError } from "../../src/rewrite/suggestions/error-binding.ts";
import { propertyName, type Node } from "../../src/syntax/ast.ts";
import { errorOf } from "../../src/syntax/caught-error.ts";
import {
  commentsBetween,
  lineEndAt,
  textOf,
  type SourceFile,
} from "../../src/syntax/source-file.ts";
import { causeOptionIndex } from "./cause-option.ts";
import type { LostCause } from "./lost-causes.ts";

function addProperty(
  file: SourceFile,
  options: TSESTree.ObjectExpression,
  cause: string,
): Edit | undefined {
  const { properties, range } = options;
  if (properties.some((part) => part.type !== "Property" || propertyName(part) === "cause")) {
    return undefined;
  }
  const [first] = properties;
  if (!first) return insertAt(range[0] + 1, ` ${cause} `);
  const [start] = first.range;
  const isOnOwnLine = lineEndAt(file, range[0]) < start;
  return insertAt(
    start,
    `${cause},${isOnOwnLine ? styleOf(file).eol + indentationAt(file, start) : " "}`,
  );
}

/** An argument may stand in parentheses, which lie outside its range. */
function endOfArguments(file: SourceFile, last: Node, call: Node): number {
  const [start, end] = [last.range[1], call.range[1] - 1];
  const blanks = commentsBetween(file, start, end).map(({ range }) => ({
    range,
    text: " ".repeat(range[1] - range[0]),
  }));
  return start + applyEdits(file.text, blanks, [start, end]).lastIndexOf(")") + 1;
}

/** `new Error()`, but neither `new Error` nor `new (Error)` */
function hasEmptyList(file: SourceFile, node: NewError): boolean {
  return /\(\s*\)$/.test(textOf(file, node));
}

function passCause(file: SourceFile, { node, trace }: LostCause, cause: string): Edit | undefined {
  const index = causeOptionIndex(file, node);
  const given = node.arguments;
  if (index === undefined || given.some(({ type }) => type === "SpreadElement")) return undefined;
  const options = given[index];
  if (options?.type === "ObjectExpression") return addProperty(file, options, cause);
  if (options) {
    const isPlain = trace.isError(options) && commentsBetween(file, ...options.range).length === 0;
    return isPlain ? { range: options.range, text: `{ ${cause} }` } : undefined;
  }
  const last = given.at(-1);
  if (!last) {
    const takesOnlyMessage = isBuiltInError(file, node.callee) && index === 1;
    return takesOnlyMessage && hasEmptyList(file, node)
      ? insertAt(node.range[1] - 1, `undefined, { ${cause} }`)
      : undefined;
  }
  if (given.length < index) return undefined;
  const [start] = last.range;
  const end = endOfArguments(file, last, node);
  const isOnOwnLine = lineEndAt(file, (given.at(-2) ?? node.callee).range[1]) < start;
  // A comment at the end of the line would move to the new one.
  const breaksLine = isOnOwnLine && commentsBetween(file, end, node.range[1]).length === 0;
  const gap = breaksLine ? styleOf(file).eol + indentationAt(file, start) : " ";
  return insertAt(end, `,${gap}{ ${cause} }`);
}

/** Passes the caught error as `{ cause }`, where the constructor is known to keep it. */
export function addCause(file: SourceFile, lost: LostCause): Edit[] | undefined {
  const { owner } = lost.trace;
  // The name of a reassigned error may no longer stand for it.
  if (lost.via || errorOf(file, owner)?.isReassigned) return undefined;
  const binding = bindError(file, owner, lost.node);
  if (!binding) return undefined;
  const edit = passCause(file, lost, binding.name === "cause" ? "cause" : `cause: ${binding.name}`);
  return edit && [...binding.edits, edit];
}
