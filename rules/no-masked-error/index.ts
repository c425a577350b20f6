import { handlersIn, type Handler } from "../../src/analysis/handlers/handlers.ts";
import { trapsIn, type Trap } from "../../src/analysis/paths/guarded-code.ts";
import { functionBehind } from "../../src/analysis/paths/routes.ts";
import { contains } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { callPathOf, placeOf } from "../evidence.ts";
import { headOf } from "../report-location.ts";
import { isIndirect } from "./indirect-errors.ts";
import { letThrough } from "./let-through.ts";
import { maskedBy, type Masked } from "./masked-errors.ts";

/** Of a list of clauses, the one in which the error ends. */
function handlerOf(file: SourceFile, trap: Trap, { routes: [route] }: Masked): Handler | undefined {
  if (trap.handler || !route) return trap.handler;
  return handlersIn(file).find((handler) => {
    const owner = handler.kind === "clause" && functionBehind(file, handler.callback);
    return owner && contains(owner, route.end);
  });
}

export default createRule<
  [{ allowIndirect?: boolean }],
  "serverError" | "controlFlow" | "letThrough"
>({
  name: "no-masked-error",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow handling a deliberate 4xx error or redirect as an unexpected failure",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowIndirect: {
            type: "boolean",
            description:
              "Whether to skip a 4xx that is thrown two or more calls deep and is unlikely to occur.",
          },
        },
      },
    ],
    defaultOptions: [{ allowIndirect: false }],
    messages: {
      serverError:
        "This handler turns `{{name}}` ({{status}}), thrown at {{place}}, into a 500. Rethrow that error, or respond with its status.",
      controlFlow:
        "`{{name}}` at {{place}} works by throwing, but this handler catches it before {{framework}} can act on it. Rethrow the error, or move the call out of the `try` or promise chain.",
      letThrough: "Rethrow `{{name}}`.",
    },
  },
  create(context, [{ allowIndirect }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        const seen = new Set<unknown>();
        for (const trap of trapsIn(file).values()) {
          const masked = maskedBy(file, trap).filter(
            ({ thrown }) => !(allowIndirect && isIndirect(file, trap, thrown)),
          );
          const [first] = masked;
          const handler = first && handlerOf(file, trap, first);
          if (!handler || seen.has(handler)) continue;
          seen.add(handler);
          const { name, status, framework } = first.thrown.error;
          const data = {
            name,
            status,
            framework,
            place: placeOf(first.thrown, context.cwd),
            callPath: callPathOf(first.thrown),
          };
          const edits = letThrough(file, handler, masked);
          context.report({
            loc: headOf(context.sourceCode, handler),
            messageId: first.becomes === "server error" ? "serverError" : "controlFlow",
            data,
            suggest: edits ? [{ messageId: "letThrough", data, fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
