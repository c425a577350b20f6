import type { TSESTree } from "@typescript-eslint/utils";
import { isTestFile } from "../../src/analysis/assertions/test-code.ts";
import { mayUseLibrary } from "../../src/libraries/catchwise/calls.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import { callsIn } from "../../src/syntax/calls.ts";
import { fateOf } from "../../src/syntax/promise-uses.ts";
import { positionOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { isBestEffort } from "./best-effort.ts";
import { endWithGetOrThrow } from "./end-with-get-or-throw.ts";
import { ignoredResultAt } from "./ignored-results.ts";
import { callsDroppedWith, droppedFailureOf, waitingCatchOf } from "./own-results.ts";

export default createRule<
  [{ allowBestEffort?: boolean }],
  "ignored" | "dropped" | "neverThrown" | "getOrThrow"
>(
  {
    name: "no-ignored-result",
    meta: {
      type: "problem",
      docs: { description: "Disallow discarding a Result without checking it for failure" },
      hasSuggestions: true,
      schema: [
        {
          type: "object",
          additionalProperties: false,
          properties: {
            allowBestEffort: {
              type: "boolean",
              description:
                "Whether to allow discarding a neverthrow or custom Result where a failure would change nothing.",
            },
          },
        },
      ],
      defaultOptions: [{ allowBestEffort: false }],
      messages: {
        ignored:
          "The Result of `{{call}}` is discarded, so a failure goes unnoticed. Add `.getOrThrow()`, or handle the failure.",
        dropped:
          "`{{call}}` returns its failure in a Result, but the Result is discarded, so a failure goes unnoticed. Check the Result.",
        neverThrown:
          "`{{call}}` returns its failure in a Result instead of throwing it, so the `catch` on line {{line}} never sees it. Check the Result.",
        getOrThrow: "Throw the failure with `.getOrThrow()`.",
      },
    },
    create(context, [{ allowBestEffort }]) {
      function checkOwnResult(file: SourceFile, call: TSESTree.CallExpression): void {
        const failure = droppedFailureOf(file, call);
        const handler = failure && waitingCatchOf(call);
        if (failure !== "unseen" && !handler) return;
        if (allowBestEffort && isBestEffort(file, call)) return;
        const line = handler && positionOf(file, handler.range[0]).line;
        const data = { call: writtenNameOf(call.callee), line };
        context.report({ node: call, messageId: handler ? "neverThrown" : "dropped", data });
      }

      return {
        Program(): void {
          const file = sourceFileOf(context);
          for (const call of callsIn(file)) {
            if (fateOf(call) !== "dropped") continue;
            const ignored = ignoredResultAt(file, call);
            if (ignored) {
              const edit = endWithGetOrThrow(file, ignored);
              context.report({
                node: call,
                messageId: "ignored",
                data: { call: nameFor(file, call) },
                suggest: edit ? [{ messageId: "getOrThrow", fix: () => edit }] : [],
              });
              continue;
            }
            if (!isTestFile(file))
              for (const each of callsDroppedWith(file, call)) checkOwnResult(file, each);
          }
        },
      };
    },
  },
  // A test that drops a helper's Result fails on its assertions.
  (file) => !isTestFile(file) || mayUseLibrary(file),
);
