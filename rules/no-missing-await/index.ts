import { isTestFile } from "../../src/analysis/assertions/test-code.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { styleOf } from "../../src/rewrite/style.ts";
import { addAwait } from "../../src/rewrite/suggestions/add-await.ts";
import {
  ancestors,
  calleeName,
  enclosingFunction,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { asyncPredicatesIn, misusedPromisesIn, type MisusedPromise } from "./misused-promises.ts";
import { GATHERS, ungatheredPromisesIn, type Ungathered } from "./ungathered-promises.ts";
import type { ValueUse } from "./value-uses.ts";

type MessageId = ValueUse | Ungathered["how"] | "predicate" | "await" | "gather";

/** `Promise`, unless a type's arguments or `resolve` or `reject` follow it. */
const MAY_GATHER = /\bPromise\b(?!<|\.re[sj])/;

export function mayMissAwait(file: SourceFile): boolean {
  return !isTestFile(file) || MAY_GATHER.test(file.text);
}

/** An `await` in the list of `Promise.all` holds back later entries, and leaves earlier ones unhandled. */
function isInGatheredList(node: Node): boolean {
  return ancestors(node).some(
    (list) =>
      list.type === "ArrayExpression" &&
      list.parent.type === "CallExpression" &&
      GATHERS.test(writtenNameOf(list.parent.callee) ?? "") &&
      enclosingFunction(list) === enclosingFunction(node),
  );
}

/** In `await !load()` the `await` is there already, on the wrong side of the `!`. */
function moveAwait(file: SourceFile, node: Node): Edit[] | undefined {
  const outer = node.parent?.parent;
  if (outer?.type !== "AwaitExpression") return undefined;
  const range: [number, number] = [outer.range[0], node.range[0]];
  return /^await\s*!$/.test(file.text.slice(...range)) ? [{ range, text: "!await " }] : undefined;
}

/** Making a function async would hand its callers a promise in turn. */
function awaitEdits(file: SourceFile, { awaited }: MisusedPromise): Edit[] | undefined {
  if (isInGatheredList(awaited)) return undefined;
  const moved = moveAwait(file, awaited);
  if (moved) return moved;
  if (
    enclosingFunction(awaited)?.async === false ||
    ancestors(awaited).some(({ type }) => type === "AssignmentPattern")
  )
    return undefined;
  const { parent } = awaited;
  const isShorthand = parent?.type === "Property" && parent.shorthand;
  const edits = isShorthand ? undefined : addAwait(file, awaited);
  const whole = withWrappers(awaited);
  const needsParentheses =
    (whole.parent?.type === "MemberExpression" && whole.parent.object === whole) ||
    (whole.parent?.type === "BinaryExpression" && whole.parent.operator === "**");
  if (!edits || !needsParentheses) return edits;
  // A statement that starts with a parenthesis may join the line above.
  const startsStatement = ancestors(awaited).some(
    ({ type, range }) => type === "ExpressionStatement" && range[0] === awaited.range[0],
  );
  const opening = startsStatement && styleOf(file).semicolon === "" ? ";(await " : "(await ";
  return [insertAt(awaited.range[0], opening), insertAt(awaited.range[1], ")")];
}

export default createRule<[], MessageId>(
  {
    name: "no-missing-await",
    meta: {
      type: "problem",
      docs: { description: "Disallow using a promise in place of its resolved value" },
      hasSuggestions: true,
      schema: [],
      messages: {
        condition:
          "`{{call}}` returns a promise, so this condition checks the promise instead of its value and always has the same result. Add `await`.",
        member:
          "`{{call}}` returns a promise, so this reads a property of the promise instead of its value. Add `await`.",
        data: "`{{call}}` returns a promise, which is used here instead of its value. Add `await`.",
        predicate:
          "`{{method}}` does not await its callback, and a promise is always truthy, so every item matches. Await the results first, or use a loop.",
        nestedList:
          "`{{gatherer}}` does not await the promises in a nested array, so their rejections are unhandled. Spread the array, or wrap it in its own `{{gatherer}}`.",
        notReturned:
          "The callback does not return `{{call}}`, so `{{gatherer}}` does not wait for it or see its rejection. Return the promise.",
        notCalled:
          "This function never runs, because `{{gatherer}}` expects promises and does not call functions. Call the function.",
        notAList:
          "`{{gatherer}}` expects a single array of promises, so it does not wait for these. Pass the promises in one array.",
        awaitedList:
          "This `await` does not wait for the promises that the callback returns. Use `await Promise.all(…)` with `map`, or `for…of`.",
        await: "Await the promise.",
        gather: "Make `{{gatherer}}` wait for these promises.",
      },
    },
    create(context) {
      return {
        Program(): void {
          const file = sourceFileOf(context);
          // In a test, a mock may stand in for any function.
          const isTest = isTestFile(file);
          for (const { node, how, gatherer, edits } of ungatheredPromisesIn(file)) {
            if (isTest && how === "awaitedList") continue;
            const data = { gatherer, call: nameFor(file, node) };
            const suggest = edits ? [{ messageId: "gather" as const, data, fix: () => edits }] : [];
            context.report({ node, messageId: how, data, suggest });
          }
          if (isTest) return;
          for (const misuse of misusedPromisesIn(file)) {
            const edits = awaitEdits(file, misuse);
            context.report({
              node: misuse.node,
              messageId: misuse.use,
              data: { call: writtenNameOf(misuse.call.callee) },
              suggest: edits ? [{ messageId: "await", fix: () => edits }] : [],
            });
          }
          for (const call of asyncPredicatesIn(file))
            context.report({
              node: nameOfCall(call),
              messageId: "predicate",
              data: { method: calleeName(call) },
            });
        },
      };
    },
  },
  mayMissAwait,
);
