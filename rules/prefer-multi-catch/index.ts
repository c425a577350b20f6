import { resolveImportFrom } from "../../src/libraries/catchwise/calls.ts";
import type { Range } from "../../src/rewrite/edits.ts";
import type { Form, Target } from "../../src/rewrite/plan.ts";
import { planFile, type Plan } from "../../src/rewrite/planner.ts";
import { disabledOffsetOf } from "../../src/rewrite/safety/disabled.ts";
import { sitesIn } from "../../src/rewrite/sites.ts";
import { canReadOtherFiles } from "../../src/syntax/oxc.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";

type Options = [{ to?: Target; minClasses?: number; importFrom?: string; all?: boolean }];

const REPLACEMENTS: Record<Form, string> = {
  "multi-catch": "`multiCatch`",
  result: "a `runCatching` chain",
  "match-error": "`matchError`",
};

/** In a component file or a Markdown sample we cannot tell the language, nor where an import goes. */
function isEmbedded(filename: string): boolean {
  return /\.\w+$/.test(filename) && !/\.[cm]?[jt]sx?$/i.test(filename);
}

/**
 * What to report. A site under a disable comment is reported on that comment's line, where ESLint
 * hides it: otherwise `--fix` would remove the comment as unused, and then rewrite the site.
 */
function reportedRange({ site, kind }: Plan): Range | undefined {
  if (kind === "rewritten")
    return (site.start.type === "IfStatement" ? site.start.test : site.start).range;
  const offset = disabledOffsetOf(site, "eslint");
  return offset === undefined ? undefined : [offset, offset];
}

export default createRule<Options, "prefer">({
  name: "prefer-multi-catch",
  meta: {
    type: "suggestion",
    docs: {
      description:
        "Enforce `multiCatch`, `matchError` or a Result chain instead of a series of `instanceof` checks",
    },
    fixable: "code",
    schema: [
      {
        type: "object",
        properties: {
          to: {
            type: "string",
            enum: ["multi-catch", "result"],
            description:
              "The form to rewrite to, where that is safe. By default, the most readable form.",
          },
          minClasses: {
            type: "integer",
            minimum: 1,
            description: "The minimum number of classes that a reported handler checks for.",
          },
          all: {
            type: "boolean",
            description:
              "Whether to report all code that can be rewritten safely, even if the result is no easier to read.",
          },
          importFrom: {
            type: "string",
            minLength: 1,
            description:
              "The module name or file path to import the library from. Defaults to `settings.catchwise.importFrom`, then to `catchwise-runtime` or `catchwise`, whichever the nearest package.json lists.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ minClasses: 2, all: false }],
    messages: { prefer: "Replace these `instanceof` checks on `{{error}}` with {{replacement}}." },
  },
  create(context, [{ to, minClasses = 2, all = false, importFrom }]) {
    return {
      Program() {
        if (isEmbedded(context.filename)) return;
        const shared = sourceFileOf(context);
        if (sitesIn(shared).length === 0 || !canReadOtherFiles()) return;
        const module =
          importFrom === undefined ? shared.importFrom : resolveImportFrom(importFrom, context.cwd);
        // The fix must be the CLI's text, and ESLint's parsers differ in their ranges and scopes.
        const parsed = parseSource(shared.path, shared.text, module);
        if (parsed.kind === "failed") return;
        for (const plan of planFile(parsed.file, { to, minClasses, all, importFrom: module })) {
          const range = reportedRange(plan);
          if (!range) continue;
          const { form, edits } =
            plan.kind === "rewritten" ? plan : { form: to ?? "multi-catch", edits: undefined };
          context.report({
            loc: {
              start: context.sourceCode.getLocFromIndex(range[0]),
              end: context.sourceCode.getLocFromIndex(range[1]),
            },
            messageId: "prefer",
            data: { error: plan.site.error.name, replacement: REPLACEMENTS[form] },
            fix: () => edits ?? null,
          });
        }
      },
    };
  },
});
