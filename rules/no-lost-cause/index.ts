import path from "node:path";
import { positionOf } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { addCause } from "./add-cause.ts";
import { lostCausesIn, type LostCause } from "./lost-causes.ts";

type Problem = "lost" | "onlyMessage" | "ignored" | "lostInHelper" | "onlyMessageInHelper";

function problemOf({ via, ignored, keepsMessage }: LostCause): Problem {
  if (via) return keepsMessage ? "onlyMessageInHelper" : "lostInHelper";
  if (ignored) return "ignored";
  return keepsMessage ? "onlyMessage" : "lost";
}

export default createRule<[], Problem | "addCause">({
  name: "no-lost-cause",
  meta: {
    type: "problem",
    docs: {
      description: "Require an error thrown from a handler to keep the caught error as its cause",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      lost: "This `{{name}}` does not include the caught error. Pass the caught error as its `cause`.",
      onlyMessage:
        "This `{{name}}` keeps only the text of the caught error, not its class or stack trace. Pass the caught error as its `cause`.",
      ignored:
        "`{{name}}` ignores the caught error in the argument `{{argument}}`. Make the caught error the new error's `cause`.",
      lostInHelper:
        "The `{{name}}` that `{{helper}}` creates at {{place}} does not include the caught error. Pass the caught error as its `cause`.",
      onlyMessageInHelper:
        "The `{{name}}` that `{{helper}}` creates at {{place}} keeps only the text of the caught error. Pass the caught error as its `cause`.",
      addCause: "Pass the caught error as `cause`.",
    },
  },
  create(context) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const lost of lostCausesIn(file)) {
          const { node, via, ignored } = lost;
          const home = lost.trace.file;
          const edits = addCause(file, lost);
          context.report({
            node: via ?? node,
            messageId: problemOf(lost),
            data: {
              name: nameFor(home, node.callee),
              argument: ignored && nameFor(home, ignored),
              helper: via && nameFor(file, via),
              place: via && `${path.basename(home.path)}:${positionOf(home, node.range[0]).line}`,
            },
            suggest: edits ? [{ messageId: "addCause", fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
