import { rejectionOf } from "../../src/analysis/promises/rejections.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { callPathOf, placeOf } from "../evidence.ts";
import { nameFor } from "../message-name.ts";
import { locationOf } from "../report-location.ts";
import { useAsyncTwin } from "./add-await.ts";
import { asyncBlocksIn } from "./async-blocks.ts";
import { isBackgroundWork } from "./background-work.ts";
import { escapedPromisesIn, type EscapedPromise } from "./escaped-promises.ts";
import { strandedFailuresIn, type StrandedFailure } from "./executors.ts";
import { waitFor } from "./wait-for.ts";

type MessageId =
  | EscapedPromise["how"]
  | StrandedFailure["kind"]
  | "asyncBlock"
  | "asyncCallback"
  | "await"
  | "useTwin";

export default createRule<[{ allowBackgroundWork?: boolean }], MessageId>({
  name: "no-bypassed-catch",
  meta: {
    type: "problem",
    docs: { description: "Disallow promises whose rejection misses the catch around them" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowBackgroundWork: {
            type: "boolean",
            description:
              "Whether a promise may be left to run where a comment says so, or it only emits an event.",
          },
        },
      },
    ],
    defaultOptions: [{ allowBackgroundWork: false }],
    messages: {
      returned:
        "{{subject}} is returned without `await`, so its rejection misses {{guard}} on line {{line}}. Await it.",
      dropped:
        "{{subject}} is not awaited, so its rejection misses {{guard}} on line {{line}}. Await it, or give it its own `.catch`.",
      forEach:
        "`forEach` does not wait for its async callback, so a rejection misses {{guard}} on line {{line}}. Use `for…of`, or await `Promise.all` of a `map`.",
      map: "Nothing waits for the promises in `{{promise}}`, so a rejection misses {{guard}} on line {{line}}. Await `Promise.all` of them.",
      settled:
        "`Promise.allSettled` never rejects and its outcomes are dropped, so no failure reaches {{guard}} on line {{line}}. Read the outcomes, or use `Promise.all`.",
      outlives:
        "`{{promise}}` is returned without `await`, so the `finally` on line {{line}} runs before it has ended. Await it.",
      asyncExecutor:
        "The executor on line {{line}} is async, so a failure here does not reject its promise, which then never settles. Catch it and call `reject`, or drop `new Promise`.",
      lateThrow:
        "This runs after the executor on line {{line}} has returned, so it does not reject the promise, which then never settles. Call `reject`.",
      asyncBlock:
        "`{{name}}` does not wait for the promise that this block gives, and so never sees it reject. Use `{{name}}Async`.",
      asyncCallback:
        "`{{name}}` does not wait for the promise that this callback gives, and so never sees it reject. Start the chain with `runCatchingAsync`.",
      await: "Await the promise.",
      useTwin: "Use `{{name}}Async`.",
    },
  },
  create(context, [{ allowBackgroundWork }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const { node, kind, promise } of strandedFailuresIn(file)) {
          context.report({
            node,
            messageId: kind,
            data: { line: locationOf(context.sourceCode, promise).start.line },
          });
        }
        for (const escaped of escapedPromisesIn(file)) {
          if (allowBackgroundWork && isBackgroundWork(file, escaped)) continue;
          const { node, how, guard } = escaped;
          const edits = waitFor(file, escaped);
          const call = libraryCallOf(file, guard);
          const promise = nameFor(file, node);
          const rejection = rejectionOf(file, node);
          // A failure that is the promise's own call, as in `fetch(url)`, needs no words.
          const failure =
            rejection.kind === "seen" && rejection.failure.trail.next
              ? rejection.failure
              : undefined;
          const evidence =
            failure &&
            ` can reject (\`${failure.origin.name}\` at ${placeOf(failure, context.cwd)}), but it`;
          context.report({
            node,
            messageId: how,
            data: {
              promise,
              subject: `\`${promise}\`${evidence ?? ""}`,
              callPath: callPathOf(failure),
              guard: call ? `\`${call.name}\`` : "the `catch`",
              line: locationOf(context.sourceCode, guard).start.line,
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
