import { handlerGroupsIn } from "../../src/analysis/handlers/sibling-handlers.ts";
import {
  assertionFaultOf,
  type AssertionFault,
} from "../../src/analysis/assertions/swallowed-assertions.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { headOf, locationOf } from "../report-location.ts";
import { useAssertFailsWith } from "./assert-fails-with.ts";

export default createRule<[], AssertionFault["kind"] | "useAssertFailsWith">({
  name: "no-swallowed-assertion",
  meta: {
    type: "problem",
    docs: { description: "Disallow handlers that keep a test from failing" },
    hasSuggestions: true,
    schema: [],
    messages: {
      eaten:
        "This assertion cannot fail: the handler on line {{line}} catches its failure like any other error. Move it out of the handler's reach, or use `assertFailsWith`.",
      unreached:
        "These assertions run only if something throws, so the test also passes when nothing does. Use `assertFailsWith`, or fail after the call.",
      useAssertFailsWith: "Use `assertFailsWith` from `catchwise/testing`.",
    },
  },
  create(context) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const group of handlerGroupsIn(file)) {
          const handler = group.find((member) => assertionFaultOf(file, member));
          const fault = handler && assertionFaultOf(file, handler);
          if (!fault) continue;
          const head = headOf(context.sourceCode, handler);
          const edits = handler.kind === "catch" && useAssertFailsWith(file, handler.node);
          context.report({
            loc: fault.kind === "eaten" ? locationOf(context.sourceCode, fault.node) : head,
            messageId: fault.kind,
            data: { line: head.start.line },
            suggest: edits ? [{ messageId: "useAssertFailsWith", fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
