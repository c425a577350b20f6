import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { headOf } from "../report-location.ts";
import { repeatsIn, sizeOf, type Repeat } from "./repeated-handlers.ts";
import { isWorthSharing } from "./savings.ts";

function isSmall(file: SourceFile, { kind, members }: Repeat): boolean {
  const [sample] = members;
  if (!sample || members.every(({ first }) => isTestCode(file, first.node))) return true;
  const differingValues = kind === "logging" ? 1 : 0;
  return !isWorthSharing({ count: members.length, tokens: sizeOf(file, sample), differingValues });
}

export default createRule<[{ minTokens?: number; allowSmallRepeats?: boolean }], Repeat["kind"]>({
  name: "no-duplicate-catch-body",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow duplicate handlers in a file" },
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowSmallRepeats: {
            type: "boolean",
            description:
              "Whether to allow duplicates in tests, and duplicates too small to be worth extracting.",
          },
          minTokens: {
            type: "integer",
            minimum: 1,
            description: "The minimum size of a reported handler body, in tokens.",
          },
        },
      },
    ],
    defaultOptions: [{ minTokens: 20, allowSmallRepeats: false }],
    messages: {
      body: "This handler is repeated {{count}} times in this file, on lines {{lines}}. Extract it into a shared function or `on(…)` clause.",
      logging:
        "The {{count}} handlers on lines {{lines}} only log, and are identical except for their strings. Replace each with `catchAll(logger, what, block)`.",
    },
  },
  create(context, [{ minTokens = 0, allowSmallRepeats }]) {
    const { sourceCode } = context;

    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const repeat of repeatsIn(file, minTokens)) {
          if (allowSmallRepeats && isSmall(file, repeat)) continue;
          const { kind, members } = repeat;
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
