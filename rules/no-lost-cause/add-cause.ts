import type { TSESTree } from "@typescript-eslint/utils";
import { propertyName } from "../../src/syntax/ast.ts";
import { causeOptionIndex } from "./cause-option.ts";
import { isBuiltInError, type LostCause } from "./lost-causes.ts";
import { lineEndAt, type SourceFile } from "../../src/syntax/source-file.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { bindError } from "../../src/rewrite/suggestions/error-binding.ts";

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
function endOfArguments(file: SourceFile, last: TSESTree.Node, callEnd: number): number {
  const tail = file.text.slice(last.range[1], callEnd - 1);
  return last.range[1] + (/^(?:\s*\))*/.exec(tail)?.[0].length ?? 0);
}

function passCause(file: SourceFile, { node }: LostCause, cause: string): Edit | undefined {
  const index = causeOptionIndex(file, node);
  const given = node.arguments;
  if (index === undefined || given.some(({ type }) => type === "SpreadElement")) return undefined;
  const options = given[index];
  if (options)
    return options.type === "ObjectExpression" ? addProperty(file, options, cause) : undefined;
  const last = given.at(-1);
  if (!last) {
    const takesOnlyMessage = isBuiltInError(file, node.callee) && index === 1;
    const hasList = node.range[1] > node.callee.range[1];
    return takesOnlyMessage && hasList
      ? insertAt(node.range[1] - 1, `undefined, { ${cause} }`)
      : undefined;
  }
  if (given.length < index) return undefined;
  return insertAt(endOfArguments(file, last, node.range[1]), `, { ${cause} }`);
}

/** Passes the caught error as `{ cause }`, where the constructor is known to take it. */
export function addCause(file: SourceFile, lost: LostCause): Edit[] | undefined {
  const binding = bindError(file, lost.owner, lost.node);
  if (!binding) return undefined;
  const edit = passCause(file, lost, binding.name === "cause" ? "cause" : `cause: ${binding.name}`);
  return edit && [...binding.edits, edit];
}
