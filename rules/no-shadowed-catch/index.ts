import { isSameClass } from "../../src/analysis/classes/hierarchy.ts";
import { shadowedTestsIn, type ShadowedTest } from "./shadowed-tests.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { dropMember, moveUp } from "./reorder.ts";

type Problem = "subclass" | "narrower" | "sameClass" | "everything" | "redundant" | "repeated";

function problemOf(file: SourceFile, { loser, winner, isRedundant }: ShadowedTest): Problem {
  if (winner.takes === "everything") return "everything";
  const isSame = isSameClass(file, loser.classNode, winner.classNode);
  const isRepeat = isSame && winner.takes === loser.takes;
  if (isRedundant) return isRepeat ? "repeated" : "redundant";
  if (isRepeat) return "sameClass";
  return isSame ? "narrower" : "subclass";
}

export default createRule<[], Problem | "moveUp" | "drop">({
  name: "no-shadowed-catch",
  meta: {
    type: "problem",
    docs: { description: "Disallow a class test that an earlier branch keeps from ever matching" },
    hasSuggestions: true,
    schema: [],
    messages: {
      subclass:
        "`{{loser}}` never matches here: it extends `{{winner}}`, which line {{line}} already handles. Move it above.",
      narrower:
        "This test of `{{loser}}` never matches: line {{line}} already handles every `{{winner}}`. Move it above.",
      sameClass:
        "`{{loser}}` never matches here: line {{line}} already handles the same class, `{{winner}}`. Test another class, or remove this test.",
      everything:
        "`{{loser}}` never matches here: `{{winner}}` on line {{line}} already takes every error. Move it above.",
      redundant:
        "`{{loser}}` is redundant: `{{winner}}` beside it matches the same errors and more. Remove it.",
      repeated: "`{{loser}}` is redundant: `{{winner}}` beside it is the same class. Remove it.",
      moveUp: "Move the `{{loser}}` branch above the `{{winner}}` branch.",
      drop: "Remove `{{loser}}`.",
    },
  },
  create(context) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        for (const shadowed of shadowedTestsIn(file)) {
          const { loser, winner, place, isRedundant } = shadowed;
          const problem = problemOf(file, shadowed);
          const winning = winner.takes === "everything" ? winner.node : winner.classNode;
          const data = {
            loser: textOf(file, loser.classNode),
            winner: textOf(file, winning),
            line: winner.node.loc.start.line,
          };
          const isMovable = !isRedundant && problem !== "sameClass";
          const edits = isMovable ? moveUp(file, shadowed) : isRedundant && dropMember(file, place);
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
