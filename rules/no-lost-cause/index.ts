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
    docs: { description: "Require a new error from a handler to carry the caught one" },
    hasSuggestions: true,
    schema: [],
    messages: {
      lost: "This `{{name}}` carries nothing of the caught error. Pass that as its `cause`.",
      onlyMessage:
        "This `{{name}}` keeps only the text of the caught error, and loses its class and stack. Pass the error as its `cause`.",
      ignored:
        "`{{name}}` ignores the caught error in `{{argument}}`, so that is lost. Make it the `cause`.",
      lostInHelper:
        "The `{{name}}` that `{{helper}}` makes at {{place}} carries nothing of the caught error. Pass that on as its `cause`.",
      onlyMessageInHelper:
        "The `{{name}}` that `{{helper}}` makes at {{place}} keeps only the text of the caught error. Pass the error on as its `cause`.",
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
