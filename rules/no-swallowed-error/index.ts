import { assertionFaultOf } from "../../src/analysis/assertions/swallowed-assertions.ts";
import { hasReason } from "../../src/analysis/comments/handler-excuses.ts";
import { handlersIn, parameterOf, type Handler } from "../../src/analysis/handlers/handlers.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { headOf } from "../report-location.ts";
import { rethrowAtEnd } from "./rethrow.ts";
import { swallowOf, type Swallow } from "./swallowing.ts";

type Options = [{ allowComments?: boolean; allowFallbacks?: boolean; allowLogOnly?: boolean }];

function rethrowIn(file: SourceFile, handler: Handler): Edit[] | undefined {
  // A named function may have other callers.
  const isInline = handler.kind === "catch" || handler.owner === handler.callback;
  return isInline && handler.owner ? rethrowAtEnd(file, handler.owner) : undefined;
}

function nameOfError(file: SourceFile, { owner }: Handler): string {
  const parameter = owner && parameterOf(owner);
  if (!parameter) return "error";
  return parameter.type === "Identifier" ? parameter.name : textOf(file, parameter);
}

export default createRule<Options, Swallow | "rethrow">({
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
        },
      },
    ],
    defaultOptions: [{ allowComments: true, allowFallbacks: true, allowLogOnly: true }],
    messages: {
      empty:
        "This handler does nothing, so every error vanishes here. Handle or rethrow it, or {{excuse}}.",
      logsWithout:
        "This handler logs that something failed, but not what. Pass the error to the log call.",
      unused:
        "`{{name}}` is never used, so nobody learns what failed. Log or rethrow it, or {{excuse}}.",
      fallback:
        "This handler goes on after any error, bugs included. Test for the errors you expect and rethrow the rest, or {{excuse}}.",
      logsOnly:
        "This handler only logs `{{name}}`, and the code goes on as if nothing had failed. Recover or rethrow, or use `catchAll`.",
      rethrow: "Rethrow the error.",
    },
  },
  create(context, [{ allowComments, allowFallbacks, allowLogOnly }]) {
    const excuse = allowComments
      ? "say in a comment why it is safe to ignore"
      : "name it `ignored`";
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const handler of handlersIn(file)) {
          const swallow = swallowOf(file, handler);
          if (!swallow) continue;
          if (swallow === "fallback" && allowFallbacks) continue;
          if (swallow === "logsOnly" && allowLogOnly) continue;
          if (allowComments && hasReason(file, handler)) continue;
          // A handler that eats an assertion is one fault, and no-swallowed-assertion says it better.
          if (assertionFaultOf(file, handler)) continue;
          const edits = swallow === "fallback" ? undefined : rethrowIn(file, handler);
          context.report({
            loc: headOf(context.sourceCode, handler),
            messageId: swallow,
            data: { name: nameOfError(file, handler), excuse },
            suggest: edits ? [{ messageId: "rethrow", fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
