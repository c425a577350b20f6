import { asyncBlocksIn, escapedPromisesIn } from "./escaped-promises.ts";
import { nameOfCall } from "../../src/analysis/library/clauses.ts";
import { libraryCallOf } from "../../src/analysis/library/calls.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { addAwait, useAsyncTwin } from "./add-await.ts";

type MessageId = "returned" | "dropped" | "asyncBlock" | "asyncCallback" | "await" | "useTwin";

export default createRule<[], MessageId>({
  name: "no-bypassed-catch",
  meta: {
    type: "problem",
    docs: { description: "Disallow promises whose rejection misses the catch around them" },
    hasSuggestions: true,
    schema: [],
    messages: {
      returned:
        "`{{promise}}` is returned without `await`, so its rejection misses {{guard}} on line {{line}}. Await it.",
      dropped:
        "`{{promise}}` is not awaited, so its rejection misses {{guard}} on line {{line}}. Await it, or give it its own `.catch`.",
      asyncBlock:
        "`{{name}}` does not wait for the promise that this block gives, and so never sees it reject. Use `{{name}}Async`.",
      asyncCallback:
        "`{{name}}` does not wait for the promise that this callback gives, and so never sees it reject. Start the chain with `runCatchingAsync`.",
      await: "Await the promise.",
      useTwin: "Use `{{name}}Async`.",
    },
  },
  create(context) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const { node, how, guard } of escapedPromisesIn(file)) {
          const edits = addAwait(file, node);
          const call = libraryCallOf(file, guard);
          context.report({
            node,
            messageId: how,
            data: {
              promise: nameFor(file, node),
              guard: call ? `\`${call.name}\`` : "the `catch`",
              line: guard.loc.start.line,
            },
            suggest: edits ? [{ messageId: "await", fix: () => edits }] : [],
          });
        }
        for (const { call } of asyncBlocksIn(file)) {
          const isMethod = !libraryCallOf(file, call.node);
          const edits = isMethod ? undefined : useAsyncTwin(file, call);
          const data = { name: call.name };
          context.report({
            node: nameOfCall(call.node),
            messageId: isMethod ? "asyncCallback" : "asyncBlock",
            data,
            suggest: edits ? [{ messageId: "useTwin", data, fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
