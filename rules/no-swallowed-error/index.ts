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
    docs: { description: "Disallow handlers that drop an error without a trace or a reason" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowBestEffort: {
            type: "boolean",
            description:
              "Whether a handler is excused by where it stands, by what can fail, or by telling the user.",
          },
          allowComments: {
            type: "boolean",
            description: "Whether a comment that gives a reason excuses a handler.",
          },
          allowFallbacks: {
            type: "boolean",
            description: "Whether a handler may fall back without looking at the error.",
          },
          allowLogOnly: {
            type: "boolean",
            description: "Whether logging the error, and nothing else, counts as handling it.",
          },
          allowServerErrors: {
            type: "boolean",
            description:
              "Whether a handler that answers with status 500 is left to `no-lost-details`.",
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
        "This handler does nothing, so every error vanishes here. Handle or rethrow it, or {{excuse}}.",
      logsWithout:
        "This handler logs that something failed, but not what. Pass the error to the log call.",
      unused:
        "`{{name}}` is never used, so nobody learns what failed. Log or rethrow it, or {{excuse}}.",
      rolledBack:
        "This handler rolls back and goes on, so the caller takes the failure for success. Rethrow the error.",
      serverError:
        "This handler answers with status 500 and drops the error, so nobody learns what failed. Log it.",
      forgotten: "This error is built and never thrown, so the failure vanishes here. Throw it.",
      throw: "Throw the error.",
      fallback:
        "This handler goes on after any error, bugs included. Test for the errors you expect and rethrow the rest, or {{excuse}}.",
      logsOnly:
        "This handler only logs `{{name}}`, and the code goes on as if nothing had failed. Recover or rethrow, or use `catchAll`.",
      rethrow: "Rethrow the error.",
      passToLog: "Pass the error to the log call.",
    },
  },
  create(
    context,
    [{ allowBestEffort, allowComments, allowFallbacks, allowLogOnly, allowServerErrors }],
  ) {
    const excuse = allowComments
      ? "say in a comment why it is safe to ignore"
      : "name it `ignored`";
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
