import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { calleeName, contains, type Node } from "../../src/syntax/ast.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { locationOf } from "../report-location.ts";
import { asyncBlocksIn } from "./async-blocks.ts";
import { useAsyncTwin } from "./async-twin.ts";
import { isBackgroundWork } from "./background-work.ts";
import { droppedChainsIn, passToReject } from "./dropped-chains.ts";
import { escapedPromisesIn } from "./escaped-promises.ts";
import { evidenceFor } from "./evidence.ts";
import { strandedFailuresIn, type StrandedFailure } from "./executors.ts";
import type { EscapedPromise } from "./exits.ts";
import { endBranch, sideBranchesIn } from "./side-branches.ts";
import { waitFor } from "./wait-for.ts";
import { lacksEvidence } from "./weak-evidence.ts";

type MessageId =
  | EscapedPromise["how"]
  | StrandedFailure["kind"]
  | "asyncBlock"
  | "asyncCallback"
  | "droppedChain"
  | "sideBranch"
  | "await"
  | "reject"
  | "endBranch"
  | "useTwin";

export default createRule<
  [{ allowBackgroundWork?: boolean; requireEvidence?: boolean }],
  MessageId
>({
  name: "no-bypassed-catch",
  meta: {
    type: "problem",
    docs: { description: "Disallow promises whose rejection bypasses the surrounding catch" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowBackgroundWork: {
            type: "boolean",
            description:
              "Whether to allow an unawaited promise that looks intentional, such as an event or a commented call.",
          },
          requireEvidence: {
            type: "boolean",
            description:
              "Whether to skip calls that are unlikely to reject, or that the `catch` is not meant for.",
          },
        },
      },
    ],
    defaultOptions: [{ allowBackgroundWork: false, requireEvidence: false }],
    messages: {
      returned:
        "{{subject}} is returned without `await`, so {{guard}} on line {{line}} cannot handle its rejection. Add `await`.",
      dropped:
        "{{subject}} is not awaited, so {{guard}} on line {{line}} cannot handle its rejection. Add `await`, or give the promise its own `.catch`.",
      neverRuns:
        "{{subject}} is not awaited, so it never runs and no error reaches {{guard}} on line {{line}}. Add `await`.",
      forEach:
        "`forEach` does not wait for its async callback, so {{guard}} on line {{line}} cannot handle a rejection. Use `for…of`, or `await Promise.all(…)` with `map`.",
      map: "The promises in `{{promise}}` are not awaited, so {{guard}} on line {{line}} cannot handle their rejections. Use `await Promise.all(…)`.",
      settled:
        "`Promise.allSettled` never rejects and its results are ignored, so no error reaches {{guard}} on line {{line}}. Check the results, or use `Promise.all`.",
      outlives:
        "`{{promise}}` is returned without `await`, so the `finally` on line {{line}} runs before the promise settles. Add `await`.",
      outlivesUsing:
        "`{{promise}}` is returned without `await`, so `{{resource}}` from line {{line}} is disposed of before the promise settles. Add `await`.",
      droppedChain:
        "`{{promise}}` can reject{{origin}}, but this chain does not pass the error to `reject`, so the promise on line {{line}} would never settle. End the chain with `.catch(reject)`, or return the chain instead of `new Promise`.",
      sideBranch:
        "If `{{promise}}` rejects{{origin}}, this `.{{method}}` causes an unhandled rejection: it creates a second promise, and line {{line}} covers only the original. Use a single chain, or add a `.catch` to this one.",
      asyncExecutor:
        "The `new Promise` on line {{line}} has an async executor, so an error here does not reject the promise, and it never settles. Catch the error and call `reject`, or remove `new Promise`.",
      lateThrow:
        "This code runs after the `new Promise` executor on line {{line}} has returned, so an error here does not reject the promise, and it never settles. Pass the error to `reject`.",
      asyncBlock:
        "`{{name}}` does not await the promise that its callback returns, so it cannot handle a rejection. Use `{{name}}Async`.",
      asyncCallback:
        "`{{name}}` does not await the promise that its callback returns, so it cannot handle a rejection. Start the chain with `runCatchingAsync`.",
      await: "Await the promise.",
      reject: "Pass the rejection to `reject`.",
      endBranch: "Ignore the rejection in this chain.",
      useTwin: "Use `{{name}}Async`.",
    },
  },
  create(context, [{ allowBackgroundWork, requireEvidence }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        const lineOf = (node: Node): number => locationOf(context.sourceCode, node).start.line;
        const reported: Node[] = [];
        for (const { node, kind, promise } of strandedFailuresIn(file, requireEvidence)) {
          reported.push(node);
          context.report({ node, messageId: kind, data: { line: lineOf(promise) } });
        }
        for (const escaped of escapedPromisesIn(file)) {
          const { node, how, guard } = escaped;
          reported.push(node);
          if (allowBackgroundWork && isBackgroundWork(file, escaped)) continue;
          if (requireEvidence && lacksEvidence(file, escaped)) continue;
          const edits = waitFor(file, escaped);
          const call = libraryCallOf(file, guard);
          context.report({
            node,
            messageId: how,
            data: {
              ...evidenceFor(file, node, context.cwd),
              guard: call ? `\`${call.name}\`` : "the `catch`",
              resource: guard.type === "Identifier" ? guard.name : "",
              line: lineOf(guard),
            },
            suggest: edits ? [{ messageId: "await", fix: () => edits }] : [],
          });
        }
        const isNew = ({ node }: { node: Node }): boolean =>
          !reported.some((earlier) => contains(node, earlier));
        for (const chain of droppedChainsIn(file).filter(isNew)) {
          const { node, source, executor } = chain;
          const edits = passToReject(file, chain);
          const data = { ...evidenceFor(file, source, context.cwd), line: lineOf(executor.parent) };
          reported.push(node);
          context.report({
            node,
            messageId: "droppedChain",
            data,
            suggest: edits ? [{ messageId: "reject", fix: () => edits }] : [],
          });
        }
        for (const branch of sideBranchesIn(file).filter(isNew)) {
          const { node, link, promise, source, mainUse } = branch;
          const edits = endBranch(branch);
          const data = {
            ...evidenceFor(file, source ?? promise, context.cwd),
            promise: nameFor(file, promise),
            method: calleeName(link),
            line: lineOf(mainUse),
          };
          context.report({
            node,
            messageId: "sideBranch",
            data,
            suggest: edits ? [{ messageId: "endBranch", fix: () => edits }] : [],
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
