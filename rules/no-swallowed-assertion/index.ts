import type { TSESLint } from "@typescript-eslint/utils";
import {
  assertionFaultOf,
  type AssertionFault,
} from "../../src/analysis/assertions/swallowed-assertions.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { handlerGroupsIn } from "../../src/analysis/handlers/sibling-handlers.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { headOf, locationOf } from "../report-location.ts";
import { useAssertFailsWith } from "./assert-fails-with.ts";
import { failureTestOf } from "./failure-test.ts";
import { failAfterTry, useRunnerForm } from "./runner-forms.ts";

type MessageId = AssertionFault["kind"] | "useAssertFailsWith" | "useRunnerForm" | "failAfterTry";

function suggestionsFor(
  file: SourceFile,
  handler: Handler,
): TSESLint.SuggestionReportDescriptor<MessageId>[] {
  const test = handler.kind === "catch" && failureTestOf(file, handler.node);
  if (!test) return [];
  const ours = useAssertFailsWith(file, test);
  const found = ours ?? useRunnerForm(file, test);
  if (found) {
    const messageId = ours ? "useAssertFailsWith" : "useRunnerForm";
    return [{ messageId, data: { form: found.form }, fix: () => found.edits }];
  }
  const edits = failAfterTry(file, test);
  return edits ? [{ messageId: "failAfterTry", fix: () => edits }] : [];
}

export default createRule<[{ allowIndirectChecks?: boolean }], MessageId>({
  name: "no-swallowed-assertion",
  meta: {
    type: "problem",
    docs: { description: "Disallow handlers that prevent a test from failing" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowIndirectChecks: {
            type: "boolean",
            description:
              "Whether to allow catching a failed assertion if other assertions still run, or if a script prints the failure.",
          },
        },
      },
    ],
    defaultOptions: [{ allowIndirectChecks: false }],
    messages: {
      eaten:
        "This assertion cannot fail the test, because the handler on line {{line}} catches the error it throws. Move the assertion after the handler, or check which error was caught.",
      unreached:
        "These assertions run only if an error is thrown, so the test also passes without one. Assert that the call throws or rejects.",
      useAssertFailsWith: "Use the catchwise test helper `{{form}}`.",
      useRunnerForm: "Use `{{form}}` to require an error.",
      failAfterTry: "Fail the test after the `try` if nothing was thrown.",
    },
  },
  create(context, [{ allowIndirectChecks }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const group of handlerGroupsIn(file)) {
          const handler = group.find((member) => assertionFaultOf(file, member));
          const fault = handler && assertionFaultOf(file, handler);
          if (!fault || (allowIndirectChecks && fault.kind === "eaten" && fault.isIndirect))
            continue;
          const head = headOf(context.sourceCode, handler);
          context.report({
            loc: fault.kind === "eaten" ? locationOf(context.sourceCode, fault.node) : head,
            messageId: fault.kind,
            data: { line: head.start.line },
            suggest: suggestionsFor(file, handler),
          });
        }
      },
    };
  },
});
