import { lostCausesIn } from "./lost-causes.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { addCause } from "./add-cause.ts";

export default createRule<[], "lost" | "onlyMessage" | "addCause">({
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
      addCause: "Pass the caught error as `cause`.",
    },
  },
  create(context) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const lost of lostCausesIn(file)) {
          const edits = addCause(file, lost);
          context.report({
            node: lost.node,
            messageId: lost.keepsMessage ? "onlyMessage" : "lost",
            data: { name: nameFor(file, lost.node.callee) },
            suggest: edits ? [{ messageId: "addCause", fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
