import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { endWithGetOrThrow } from "./end-with-get-or-throw.ts";
import { ignoredResultsIn } from "./ignored-results.ts";
import { mayMeetResults } from "./library-users.ts";

export default createRule<[], "ignored" | "getOrThrow">(
  {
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
  },
  mayMeetResults,
);
