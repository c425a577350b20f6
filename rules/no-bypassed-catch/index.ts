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
          requireEvidence: {
            type: "boolean",
            description:
              "Whether to skip a function that shows no rejection, or that the `catch` is not meant for.",
          },
        },
      },
    ],
    defaultOptions: [{ allowBackgroundWork: false, requireEvidence: false }],
    messages: {
      returned:
        "{{subject}} is returned without `await`, so its rejection misses {{guard}} on line {{line}}. Await it.",
      dropped:
        "{{subject}} is not awaited, so its rejection misses {{guard}} on line {{line}}. Await it, or give it its own `.catch`.",
      neverRuns:
        "{{subject}} is not awaited, so it never runs and no failure reaches {{guard}} on line {{line}}. Await it.",
      forEach:
        "`forEach` does not wait for its async callback, so a rejection misses {{guard}} on line {{line}}. Use `for…of`, or await `Promise.all` of a `map`.",
      map: "Nothing waits for the promises in `{{promise}}`, so a rejection misses {{guard}} on line {{line}}. Await `Promise.all` of them.",
      settled:
        "`Promise.allSettled` never rejects and its outcomes are dropped, so no failure reaches {{guard}} on line {{line}}. Read the outcomes, or use `Promise.all`.",
      outlives:
        "`{{promise}}` is returned without `await`, so the `finally` on line {{line}} runs before it has ended. Await it.",
      outlivesUsing:
        "`{{promise}}` is returned without `await`, so `{{resource}}` from line {{line}} is disposed of before it has ended. Await it.",
      droppedChain:
        "`{{promise}}` can reject{{origin}}, but this chain does not pass that to `reject`, so the promise on line {{line}} never settles. End the chain with `.catch(reject)`, or return it in place of `new Promise`.",
      sideBranch:
        "If `{{promise}}` rejects{{origin}}, so does the new promise that this `.{{method}}` makes, and line {{line}} takes care only of the first. That is an unhandled rejection. Use one chain, or give this branch a `.catch`.",
      asyncExecutor:
        "The executor on line {{line}} is async, so a failure here does not reject its promise, which then never settles. Catch it and call `reject`, or drop `new Promise`.",
      lateThrow:
        "This runs after the executor on line {{line}} has returned, so it does not reject the promise, which then never settles. Call `reject`.",
      asyncBlock:
        "`{{name}}` does not wait for the promise that this block gives, and so never sees it reject. Use `{{name}}Async`.",
      asyncCallback:
        "`{{name}}` does not wait for the promise that this callback gives, and so never sees it reject. Start the chain with `runCatchingAsync`.",
      await: "Await the promise.",
      reject: "Pass the rejection to `reject`.",
      endBranch: "Ignore the rejection on this branch.",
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
