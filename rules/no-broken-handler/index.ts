import type { TSESTree } from "@typescript-eslint/utils";
import { handlersIn, mayHandleErrors, type Handler } from "../../src/analysis/handlers/handlers.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import { receiverOf, type Node } from "../../src/syntax/ast.ts";
import { nodesMatching, positionOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { locationOf } from "../report-location.ts";
import { unguardedReadsIn } from "./assumed-response.ts";
import { interceptorsIn } from "./interceptors.ts";
import { chainOptionally } from "./optional-chaining.ts";
import { doubleAnswersIn } from "./second-response.ts";
import { outOfScopeReadsIn, unsetReadsIn } from "./try-variables.ts";

type MessageId =
  "noResponse" | "outOfScope" | "unset" | "secondResponse" | "chainOptionally" | "addReturn";

interface Fault {
  readonly node: Node;
  readonly messageId: MessageId;
  readonly line?: number;
  readonly suggestion?: { readonly messageId: MessageId; readonly edits: Edit[] } | undefined;
}

function faultsOfTry(file: SourceFile, handler: Node, statement: TSESTree.TryStatement): Fault[] {
  return [
    ...outOfScopeReadsIn(file, handler, statement).map((node): Fault => ({
      node,
      messageId: "outOfScope",
    })),
    ...unsetReadsIn(file, handler, statement).map((node): Fault => ({ node, messageId: "unset" })),
  ];
}

function variableFaultsOf(file: SourceFile, handler: Handler): Fault[] {
  if (handler.kind === "catch") return faultsOfTry(file, handler.node, handler.node.parent);
  const guarded =
    receiverOf(handler.node) ?? libraryCallOf(file, handler.node.parent)?.node.arguments[0];
  const reads = guarded ? outOfScopeReadsIn(file, handler.callback, guarded) : [];
  return reads.map((node) => ({ node, messageId: "outOfScope" }));
}

function faultsOf(file: SourceFile, handler: Handler): Fault[] {
  const faults = variableFaultsOf(file, handler);
  const reads = unguardedReadsIn(file, handler);
  if (reads[0] && handler.owner) {
    const edits = chainOptionally(file, handler.owner.body, reads);
    faults.push({
      node: reads[0],
      messageId: "noResponse",
      suggestion: edits && { messageId: "chainOptionally", edits },
    });
  }
  for (const { first, second, edit } of doubleAnswersIn(file, handler)) {
    faults.push({
      node: first.node,
      messageId: "secondResponse",
      line: positionOf(file, second.range[0]).line,
      suggestion: edit && { messageId: "addReturn", edits: [edit] },
    });
  }
  return faults;
}

function faultsIn(file: SourceFile): Fault[] {
  const faults = [
    ...[...handlersIn(file), ...interceptorsIn(file)].flatMap((handler) => faultsOf(file, handler)),
    ...nodesMatching(file, /\bfinally\b/g).flatMap((node) =>
      node.type === "TryStatement" && node.finalizer ? faultsOfTry(file, node.finalizer, node) : [],
    ),
  ];
  // Handlers can share a function, or lie in one another.
  return [...new Map(faults.map((fault) => [fault.node, fault])).values()];
}

export default createRule<[], MessageId>(
  {
    name: "no-broken-handler",
    meta: {
      type: "problem",
      docs: { description: "Disallow error handlers that can themselves fail" },
      hasSuggestions: true,
      schema: [],
      messages: {
        noResponse:
          "`{{code}}` throws a TypeError if the error has no `response`, such as after a timeout or a lost connection. That hides the original error. Check that `response` exists first.",
        outOfScope:
          "`{{code}}` is declared in another block and is not in scope here, so this throws a ReferenceError that hides the original error. Declare the variable before the code that can fail.",
        unset:
          "`{{code}}` has no value if the `try` fails before assigning it, so this throws a TypeError that hides the original error. Check the variable first, or assign it before the `try`.",
        secondResponse:
          "`{{code}}` responds to the failed request, but the route continues and responds again on line {{line}}. Return from the route after the first response.",
        chainOptionally: "Read `response` with `?.`.",
        addReturn: "Return this response.",
      },
    },
    create(context) {
      return {
        Program(): void {
          const file = sourceFileOf(context);
          for (const { node, messageId, line, suggestion } of faultsIn(file)) {
            context.report({
              loc: locationOf(context.sourceCode, node),
              messageId,
              data: { code: nameFor(file, node), line },
              suggest: suggestion
                ? [{ messageId: suggestion.messageId, fix: () => suggestion.edits }]
                : [],
            });
          }
        },
      };
    },
  },
  (file) => mayHandleErrors(file) || file.text.includes("interceptors"),
);
