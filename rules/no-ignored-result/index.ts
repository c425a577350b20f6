import { withWrappers } from "../../src/syntax/ast.ts";
import { nameOfCall } from "../../src/analysis/library/clauses.ts";
import { forgetsFailure, ignoredResultsIn, type IgnoredResult } from "./ignored-results.ts";
import { commentsBetween, type SourceFile } from "../../src/syntax/source-file.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";

function endWithGetOrThrow(file: SourceFile, { call, isWrapped }: IgnoredResult): Edit | undefined {
  const end = call.range[1];
  const name = nameOfCall(call).range[0];
  if (forgetsFailure(call)) {
    const hasComments = commentsBetween(file, name, end).length > 0;
    return hasComments ? undefined : { range: [name, end], text: "getOrThrow()" };
  }
  if (isWrapped) {
    const isAwaited = withWrappers(call).parent?.type === "AwaitExpression";
    return isAwaited ? insertAt(end, ".then((result) => result.getOrThrow())") : undefined;
  }
  const indentation = indentationAt(file, name);
  const isOneCallALine = /[\r\n][ \t]*\.$/.test(file.text.slice(call.range[0], name));
  return insertAt(end, `${isOneCallALine ? styleOf(file).eol + indentation : ""}.getOrThrow()`);
}

export default createRule<[], "ignored" | "getOrThrow">({
  name: "no-ignored-result",
  meta: {
    type: "problem",
    docs: { description: "Disallow dropping a Result whose failure nobody looks at" },
    hasSuggestions: true,
    schema: [],
    messages: {
      ignored:
        "If `{{call}}` fails, nobody learns of it: its Result is dropped. End it with `.getOrThrow()`, or handle the failure.",
      getOrThrow: "Throw the failure with `.getOrThrow()`.",
    },
  },
  create(context) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const ignored of ignoredResultsIn(file)) {
          const edit = endWithGetOrThrow(file, ignored);
          context.report({
            node: ignored.call,
            messageId: "ignored",
            data: { call: nameFor(file, ignored.call) },
            suggest: edit ? [{ messageId: "getOrThrow", fix: () => edit }] : [],
          });
        }
      },
    };
  },
});
