import { isUsedElsewhere, takesAnyError } from "../../src/analysis/handlers/sibling-handlers.ts";
import { handlersIn, type ErrorOwner } from "../../src/analysis/handlers/handlers.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { unmatchedPathOf, type Path } from "./unmatched-path.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { headOf } from "../report-location.ts";
import { rethrowUnmatched } from "./rethrow-unmatched.ts";

const LISTED_TESTS = 3;

function listOfTests(file: SourceFile, { misses }: Path): string {
  const names = misses
    .flatMap((miss) => miss.tests)
    .map((test) => {
      const isClassTest = test.type === "BinaryExpression" && test.operator === "instanceof";
      const text = nameFor(file, isClassTest ? test.right : test);
      return `\`${text.replace(/ !(==?) /, " =$1 ")}\``;
    });
  const distinct = [...new Set(names)];
  const more = distinct.length - LISTED_TESTS;
  return distinct.slice(0, LISTED_TESTS).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export default createRule<[{ allowComments?: boolean }], "unmatched" | "rethrow">({
  name: "no-unmatched-error",
  meta: {
    type: "problem",
    docs: { description: "Disallow losing the errors that match none of a handler's tests" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowComments: {
            type: "boolean",
            description: "Whether a comment on the unmatched path excuses a handler.",
          },
        },
      },
    ],
    defaultOptions: [{ allowComments: true }],
    messages: {
      unmatched:
        "This handler tests for {{tests}}, and any other error is lost without a trace. Rethrow or log the others.",
      rethrow: "Rethrow the errors that no test matches.",
    },
  },
  create(context, [{ allowComments }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        const seen = new Set<ErrorOwner>();
        for (const handler of handlersIn(file)) {
          const { owner } = handler;
          if (!owner || seen.has(owner) || !takesAnyError(handler)) continue;
          seen.add(owner);
          const path = unmatchedPathOf(file, owner);
          if (!path || (allowComments && path.isExplained)) continue;
          if (isUsedElsewhere(file, handler)) continue;
          const edits = rethrowUnmatched(file, owner, path.misses);
          context.report({
            loc: headOf(context.sourceCode, handler),
            messageId: "unmatched",
            data: { tests: listOfTests(file, path) },
            suggest: edits ? [{ messageId: "rethrow", fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
