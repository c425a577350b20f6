import { isSameClass } from "../../src/analysis/classes/hierarchy.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { callPathOf, placeOf } from "../evidence.ts";
import { locationOf } from "../report-location.ts";
import { covers } from "./catcher-index.ts";
import { nonClassesIn } from "./non-classes.ts";
import { dropMember, moveUp } from "./reorder.ts";
import { shadowedTestsIn, type ShadowedTest } from "./shadowed-tests.ts";
import { wrappedTestsIn } from "./wrapped-errors.ts";

/** Working out a move reads the whole cascade, so only the first reports of a file get one. */
const MAX_MOVES = 20;

type Problem =
  "sameFields" | "subclass" | "narrower" | "sameClass" | "everything" | "redundant" | "repeated";

function problemOf(file: SourceFile, { loser, winner, isRedundant }: ShadowedTest): Problem {
  if (winner.takes === "everything") return "everything";
  const isSame = isSameClass(file, loser.classNode, winner.classNode);
  const isRepeat = isSame && winner.takes === loser.takes;
  if (isRedundant) return isRepeat ? "repeated" : "redundant";
  if (winner.takes === "some") return "sameFields";
  if (isRepeat) return "sameClass";
  return isSame ? "narrower" : "subclass";
}

/** Of two equal `where` tests, a move would only change which one is dead. */
function isMutual(file: SourceFile, { loser, winner }: ShadowedTest): boolean {
  return winner.takes === "some" && covers(file, loser, winner);
}

export default createRule<
  [{ allowRedundant?: boolean }],
  Problem | "factory" | "noPrototype" | "wrapped" | "moveUp" | "drop"
>({
  name: "no-shadowed-catch",
  meta: {
    type: "problem",
    docs: { description: "Disallow error checks that can never match" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowRedundant: {
            type: "boolean",
            description:
              "Whether to allow a subclass next to its parent class in the same `||` or class list.",
          },
        },
      },
    ],
    defaultOptions: [{ allowRedundant: false }],
    messages: {
      subclass:
        "`{{loser}}` never matches here: it extends `{{winner}}`, which line {{line}} already handles. Check for `{{loser}}` first.",
      narrower:
        "This check for `{{loser}}` never matches: line {{line}} already handles every `{{winner}}`. Move this check before that one.",
      sameClass:
        "`{{loser}}` never matches here: line {{line}} already handles the same class, `{{winner}}`. Check for a different class, or remove this check.",
      sameFields:
        "This check for `{{loser}}` never matches: line {{line}} already handles every `{{winner}}` with these fields. Move this check before that one, or remove it.",
      factory:
        "`{{name}}` is not a class but a function that returns an error of another class, so this check never matches. Make it a class, or check a property of the error.",
      noPrototype:
        "`{{name}}` is not a class but a function without a prototype, so this check throws a `TypeError`. Make it a class, or check a property of the error.",
      wrapped:
        "This check never matches: the handler at {{place}} catches the error first and throws `{{wrapper}}` instead. Rethrow the original error there, or keep it as the `cause` and check that.",
      everything:
        "`{{loser}}` never matches here: `{{winner}}` on line {{line}} already catches every error. Check for `{{loser}}` first.",
      redundant:
        "`{{loser}}` is redundant: `{{winner}}` in the same check matches the same errors and more. Remove `{{loser}}`.",
      repeated:
        "`{{loser}}` is redundant: this check already includes the same class, `{{winner}}`. Remove the duplicate.",
      moveUp: "Move the `{{loser}}` branch above the `{{winner}}` branch.",
      drop: "Remove `{{loser}}`.",
    },
  },
  create(context, [{ allowRedundant }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const { node, problem } of nonClassesIn(file)) {
          context.report({ node, messageId: problem, data: { name: textOf(file, node) } });
        }
        for (const { node, wrapper } of wrappedTestsIn(file)) {
          const place = placeOf(wrapper, context.cwd);
          const data = { wrapper: wrapper.error.name, place, callPath: callPathOf(wrapper) };
          context.report({ node, messageId: "wrapped", data });
        }
        for (const [index, shadowed] of shadowedTestsIn(file).entries()) {
          const { loser, winner, place, isRedundant } = shadowed;
          const problem = problemOf(file, shadowed);
          if (allowRedundant && problem === "redundant") continue;
          const winning = winner.takes === "everything" ? winner.node : winner.classNode;
          const data = {
            loser: textOf(file, loser.classNode),
            winner: textOf(file, winning),
            line: locationOf(context.sourceCode, winner.node).start.line,
          };
          const isMovable = !isRedundant && problem !== "sameClass" && !isMutual(file, shadowed);
          const edits = isMovable
            ? index < MAX_MOVES && moveUp(file, shadowed)
            : isRedundant && dropMember(file, place);
          context.report({
            node: place,
            messageId: problem,
            data,
            suggest: edits
              ? [{ messageId: isMovable ? "moveUp" : "drop", data, fix: () => edits }]
              : [],
          });
        }
      },
    };
  },
});
