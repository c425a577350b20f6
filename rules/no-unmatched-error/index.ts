import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { isUsedElsewhere, takesAnyError } from "../../src/analysis/handlers/sibling-handlers.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import type { Node } from "../../src/syntax/ast.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { headOf } from "../report-location.ts";
import { setsFlag } from "./code-after.ts";
import { isHarmless, precedesFailure } from "./harmless-losses.ts";
import { isWatchedElsewhere } from "./other-reactions.ts";
import { possibleErrors } from "./possible-errors.ts";
import { rethrowUnmatched } from "./rethrow-unmatched.ts";
import { lossesOf, type Loss } from "./unmatched-path.ts";

const LISTED_TESTS = 3;

function listOfTests(file: SourceFile, tests: readonly Node[]): string {
  const names = tests.map((test) => {
    const isClassTest = test.type === "BinaryExpression" && test.operator === "instanceof";
    const text = nameFor(file, isClassTest ? test.right : test);
    return `\`${text.replace(/ !(==?) /, " =$1 ")}\``;
  });
  const distinct = [...new Set(names)];
  const more = distinct.length - LISTED_TESTS;
  return distinct.slice(0, LISTED_TESTS).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

interface Options {
  allowComments?: boolean;
  allowNonErrors?: boolean;
  allowReactions?: boolean;
}

type Problem = "unmatched" | "withinKind" | "looseGuard";

function problemOf({ kind, misses }: Loss): Problem {
  if (kind) return "withinKind";
  return misses.at(-1)?.passesForExpected ? "looseGuard" : "unmatched";
}

export default createRule<[Options], Problem | "rethrow">({
  name: "no-unmatched-error",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow handlers that check for some errors and silently discard the rest",
    },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        additionalProperties: false,
        properties: {
          allowComments: {
            type: "boolean",
            description:
              "Whether to allow a handler with a comment that explains why the other errors are ignored.",
          },
          allowNonErrors: {
            type: "boolean",
            description:
              "Whether to allow discarding thrown values that are not instances of `Error`.",
          },
          allowReactions: {
            type: "boolean",
            description:
              "Whether to allow a handler that reacts to the other errors without using the error object.",
          },
        },
      },
    ],
    defaultOptions: [{ allowComments: true, allowNonErrors: false, allowReactions: false }],
    messages: {
      unmatched:
        "This handler checks for {{tests}}, and silently discards every other error. Rethrow or log the other errors.",
      withinKind:
        "Among the errors that match `{{kind}}`, this handler checks for {{tests}}, and silently discards the rest. Rethrow or log the rest.",
      looseGuard:
        "An error that fails the check {{first}} is treated as the expected error and is not rethrown. Negate the whole condition to rethrow all other errors.",
      rethrow: "Rethrow all other errors.",
    },
  },
  create(context, [{ allowComments, allowNonErrors, allowReactions }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        const seen = new Set<ErrorOwner>();
        for (const handler of handlersIn(file)) {
          const { owner } = handler;
          const matcher = handler.kind === "clause" ? handler.matcher : undefined;
          if (!owner || seen.has(owner) || !(matcher || takesAnyError(handler))) continue;
          seen.add(owner);
          const isAllowed = ({
            isExplained,
            sparesErrors,
            hasReaction,
          }: Loss): boolean | undefined =>
            (allowComments && isExplained) ||
            (allowNonErrors && sparesErrors) ||
            (allowReactions &&
              (hasReaction || precedesFailure(file, owner) || setsFlag(file, owner)));
          const lossesFor = (known?: KnownError): Loss[] =>
            lossesOf(file, owner, matcher, known).filter((loss) => !isAllowed(loss));
          const losses = lossesFor();
          const [loss] = losses;
          if (!loss || isUsedElsewhere(file, handler)) continue;
          if (isHarmless(file, handler, owner)) continue;
          if (allowReactions && isWatchedElsewhere(file, owner)) continue;
          if (possibleErrors(file, owner)?.every((known) => lossesFor(known).length === 0))
            continue;
          const edits = rethrowUnmatched(file, owner, losses);
          const { kind, misses } = loss;
          context.report({
            loc: headOf(context.sourceCode, handler),
            messageId: problemOf(loss),
            data: {
              tests: listOfTests(
                file,
                misses.flatMap((miss) => miss.tests),
              ),
              first: listOfTests(file, misses.at(-1)?.tests.slice(0, 1) ?? []),
              kind: kind && nameFor(file, kind.classNode ?? kind.node),
            },
            suggest: edits ? [{ messageId: "rethrow", fix: () => edits }] : [],
          });
        }
      },
    };
  },
});
