import { resolveImportFrom } from "../../src/analysis/library/calls.ts";
import type { Form, Target } from "../../src/rewrite/plan.ts";
import { planFile } from "../../src/rewrite/planner.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";

type Options = [{ to?: Target; minClasses?: number; importFrom?: string }];

const REPLACEMENTS: Record<Form, string> = {
  "multi-catch": "`multiCatch`",
  result: "a `runCatching` chain",
  "match-error": "`matchError`",
};

/** In a component file or a Markdown sample we cannot tell the language, nor where an import goes. */
function isEmbedded(filename: string): boolean {
  return /\.\w+$/.test(filename) && !/\.[cm]?[jt]sx?$/.test(filename);
}

export default createRule<Options, "prefer">({
  name: "prefer-multi-catch",
  meta: {
    type: "suggestion",
    docs: {
      description: "Enforce `multiCatch` or a Result chain in place of `instanceof` cascades",
    },
    fixable: "code",
    schema: [
      {
        type: "object",
        properties: {
          to: {
            type: "string",
            enum: ["multi-catch", "result"],
            description: "The form to rewrite to.",
          },
          minClasses: {
            type: "integer",
            minimum: 1,
            description: "How many classes a handler must test.",
          },
          importFrom: {
            type: "string",
            minLength: 1,
            description:
              "The module, or the path of the file, to import from. By default `settings.catchwise.importFrom`, or else `catchwise`.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ to: "multi-catch", minClasses: 2 }],
    messages: { prefer: "Replace these `instanceof` tests of `{{error}}` with {{replacement}}." },
  },
  create(context, [{ to = "multi-catch", minClasses = 2, importFrom }]) {
    return {
      Program() {
        if (isEmbedded(context.filename)) return;
        const shared = sourceFileOf(context);
        const module =
          importFrom === undefined ? shared.importFrom : resolveImportFrom(importFrom, context.cwd);
        // The CLI has no type information, and the fix must be the CLI's text.
        const file = { ...shared, importFrom: module, types: undefined, facts: new Map() };
        for (const plan of planFile(file, {
          to,
          minClasses,
          importFrom: module,
        })) {
          if (plan.kind !== "rewritten") continue;
          const { site, form, edits } = plan;
          context.report({
            node: site.start.type === "IfStatement" ? site.start.test : site.start,
            messageId: "prefer",
            data: { error: site.error.name, replacement: REPLACEMENTS[form] },
            fix: (fixer) =>
              edits?.().map(({ range, text }) => fixer.replaceTextRange(range, text)) ?? null,
          });
        }
      },
    };
  },
});
