import { stepsOf } from "../../src/analysis/handlers/reactions.ts";
import { repeatsIn, type Handling, type Repeat } from "./repeated-handlers.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { headOf } from "../report-location.ts";

export default createRule<[{ minTokens?: number }], Repeat["kind"]>({
  name: "no-duplicate-catch-body",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow repeating a handler's body within a file" },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          minTokens: {
            type: "integer",
            minimum: 1,
            description: "How many tokens a body needs before its repeat is reported.",
          },
        },
      },
    ],
    defaultOptions: [{ minTokens: 20 }],
    messages: {
      body: "The same handler stands {{count}} times in this file, on lines {{lines}}. Move it into one function, or into one clause that they share.",
      logging:
        "The {{count}} handlers on lines {{lines}} only log, and differ only in their strings. Write `catchAll(logger, what, block)` for each step.",
    },
  },
  create(context, [{ minTokens = 0 }]) {
    const { sourceCode } = context;

    function isLong({ handlers }: Handling): boolean {
      const steps = handlers.flatMap(({ owner }) => stepsOf(owner));
      return steps.flatMap((step) => sourceCode.getTokens(step)).length >= minTokens;
    }

    return {
      Program(): void {
        for (const { kind, members } of repeatsIn(sourceFileOf(context), isLong)) {
          const heads = members.map(({ first }) => headOf(sourceCode, first));
          const [, firstRepeat] = heads;
          if (!firstRepeat) continue;
          context.report({
            loc: firstRepeat,
            messageId: kind,
            data: { count: heads.length, lines: heads.map(({ start }) => start.line).join(", ") },
          });
        }
      },
    };
  },
});
