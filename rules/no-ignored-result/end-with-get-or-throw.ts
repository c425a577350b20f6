import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { withWrappers } from "../../src/syntax/ast.ts";
import { commentsBetween, type SourceFile } from "../../src/syntax/source-file.ts";
import { forgetsFailure, type IgnoredResult } from "./ignored-results.ts";

export function endWithGetOrThrow(
  file: SourceFile,
  { call, arrives }: IgnoredResult,
): Edit | undefined {
  if (arrives === "listed") return undefined;
  const end = call.range[1];
  const name = nameOfCall(call).range[0];
  if (forgetsFailure(call)) {
    const hasComments = commentsBetween(file, name, end).length > 0;
    return hasComments ? undefined : { range: [name, end], text: "getOrThrow()" };
  }
  if (arrives === "wrapped") {
    const isAwaited = withWrappers(call).parent?.type === "AwaitExpression";
    return isAwaited ? insertAt(end, ".then((result) => result.getOrThrow())") : undefined;
  }
  const indentation = indentationAt(file, name);
  const isOneCallALine = /[\r\n][ \t]*\.$/.test(file.text.slice(call.range[0], name));
  return insertAt(end, `${isOneCallALine ? styleOf(file).eol + indentation : ""}.getOrThrow()`);
}
