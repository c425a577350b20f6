import { assertionFaultOf } from "../../src/analysis/assertions/swallowed-assertions.ts";
import { hasReason } from "../../src/analysis/comments/handler-excuses.ts";
import { forgottenErrorsIn } from "../../src/analysis/error-flow/forgotten-errors.ts";
import { handlersIn, type Handler } from "../../src/analysis/handlers/handlers.ts";
import type { Node } from "../../src/syntax/ast.ts";
import { parameterOf } from "../../src/syntax/caught-error.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { headOf } from "../report-location.ts";
import { standsHarmlessly } from "./harmless-places.ts";
import { passToLog } from "./pass-to-log.ts";
import { rethrowIn, throwForgotten } from "./rethrow.ts";
import { swallowOf, throwsByHelper, type Swallow } from "./swallowing.ts";
import { tellsUser } from "./told-elsewhere.ts";

type Options = [
  {
    allowComments?: boolean;
    allowFallbacks?: boolean;
    allowLogOnly?: boolean;
    allowBestEffort?: boolean;
    allowServerErrors?: boolean;
  },
];

/** Elsewhere a rethrow would be all that the handler does, or would follow its answer. */
const REMEDIES: Partial<Record<Swallow, typeof rethrowIn>> = {
  logsWithout: passToLog,
  logsOnly: rethrowIn,
  rolledBack: rethrowIn,
  unused: rethrowIn,
};

function nameOfError(file: SourceFile, { owner }: Handler): string {
  const parameter = owner && parameterOf(owner);
  if (!parameter) return "error";
  return parameter.type === "Identifier" ? parameter.name : textOf(file, parameter);
}

export default createRule<Options, Swallow | "forgotten" | "throw" | "rethrow" | "passToLog">({
  name: "no-swallowed-error",
  meta: {
    type: "problem",
    docs: { description: "Disallow handlers that silently discard an error" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowBestEffort: {
            type: "boolean",
            description:
              "Whether to allow discarding errors in best-effort code, such as cleanup and tests.",
          },
          allowComments: {
            type: "boolean",
            description:
              "Whether to allow a handler with a comment that explains why the error is ignored.",
          },
          allowFallbacks: {
            type: "boolean",
            description:
              "Whether to allow a handler that uses a fallback without checking the error.",
          },
          allowLogOnly: {
            type: "boolean",
            description: "Whether to allow a handler that only logs the error.",
          },
          allowServerErrors: {
            type: "boolean",
            description:
              "Whether to skip handlers that respond with status 500, which `no-lost-details` also reports.",
          },
        },
      },
    ],
    defaultOptions: [
      {
        allowBestEffort: false,
        allowComments: true,
        allowFallbacks: true,
        allowLogOnly: true,
        allowServerErrors: false,
      },
    ],
    messages: {
      empty:
        "This handler does nothing, so it hides every error. Handle or rethrow the error, or {{excuse}}.",
      logsWithout:
        "This handler logs a message, but not the error itself. Pass the error to the log call.",
      unused:
        "`{{name}}` is never used, so the reason for the failure is lost. Log or rethrow it, or {{excuse}}.",
      rolledBack:
        "This handler rolls back but does not throw, so the caller assumes success. Rethrow the error.",
      serverError:
        "This handler responds with status 500 and discards the error, so the reason is lost. Log the error.",
      forgotten: "This error is created but never thrown, so the failure goes unnoticed. Throw it.",
      throw: "Throw the error.",
      fallback:
        "This handler ignores every error, including bugs. Check for the errors you expect and rethrow the rest, or {{excuse}}.",
      logsOnly:
        "This handler only logs `{{name}}`, and the code continues as if nothing had failed. Recover or rethrow, or use `catchAll`.",
      rethrow: "Rethrow the error.",
      passToLog: "Pass the error to the log call.",
    },
  },
  create(
    context,
    [{ allowBestEffort, allowComments, allowFallbacks, allowLogOnly, allowServerErrors }],
  ) {
    const excuse = allowComments
      ? "explain in a comment why it is safe to ignore"
      : "name the caught error `ignored`";
    return {
      Program(): void {
        const file = sourceFileOf(context);
        const forgotten = new Set<Node>();
        for (const handler of handlersIn(file)) {
          for (const node of forgottenErrorsIn(file, handler)) {
            if (forgotten.has(node)) continue;
            forgotten.add(node);
            const edits = throwForgotten(node);
            const suggest = edits ? [{ messageId: "throw" as const, fix: () => edits }] : [];
            context.report({ node, messageId: "forgotten", suggest });
          }
          const swallow = swallowOf(file, handler);
          if (!swallow) continue;
          if (swallow === "fallback" && allowFallbacks) continue;
          if (swallow === "logsOnly" && allowLogOnly) continue;
          if (swallow === "serverError" && allowServerErrors) continue;
          if (allowComments && hasReason(file, handler)) continue;
          // A handler that eats an assertion is one fault, and no-swallowed-assertion says it better.
          if (assertionFaultOf(file, handler)) continue;
          if (allowBestEffort && swallow !== "serverError" && tellsUser(file, handler)) continue;
          if (allowBestEffort && standsHarmlessly(file, handler)) continue;
          if (throwsByHelper(file, handler)) continue;
          const remedy = swallow === "logsWithout" ? "passToLog" : "rethrow";
          const edits = REMEDIES[swallow]?.(file, handler);
          context.report({
            loc: headOf(context.sourceCode, handler),
            messageId: swallow,
            data: { name: nameOfError(file, handler), excuse },
            suggest: edits ? [{ messageId: remedy, fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
