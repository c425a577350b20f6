import type { Branch } from "../../src/analysis/cascades/branches.ts";
import type { Clause } from "../../src/libraries/catchwise/clauses.ts";
import type { Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { locationOf } from "../report-location.ts";
import { join } from "./join-branches.ts";
import { repeatedBranchesIn } from "./repeated-branches.ts";
import { areTableRows } from "./tables.ts";

function testOf(arm: Branch | Clause): Node {
  return ("condition" in arm ? arm.node.test : arm.matcher) ?? arm.node;
}

function nameOf(file: SourceFile, arm: Branch | Clause): string {
  const isClassTest = "condition" in arm && arm.condition.kind === "class";
  return nameFor(file, isClassTest ? arm.condition.classNode : testOf(arm));
}

function meansOfJoining(arm: Branch | Clause): string {
  if (!("condition" in arm)) return "into one clause with an array";
  return arm.node.type === "SwitchCase" ? "by stacking their `case` labels" : "with `||`";
}

export default createRule<[{ allowTables?: boolean }], "duplicate" | "join">({
  name: "no-duplicate-catch-branch",
  meta: {
    type: "suggestion",
    docs: { description: "Disallow duplicate branches in a handler" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          allowTables: {
            type: "boolean",
            description:
              "Whether to allow duplicate one-statement branches in code that reads as a lookup table.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowTables: false }],
    messages: {
      duplicate:
        "The branch for `{{repeat}}` has the same body as the one for `{{first}}` on line {{line}}. Merge them {{means}}.",
      join: "Merge the two branches {{means}}.",
    },
  },
  create(context, [{ allowTables = false }]) {
    return {
      Program(): void {
        const file = sourceFileOf(context);
        const pairs = repeatedBranchesIn(file).filter(
          (pair) => !allowTables || !areTableRows(file, pair),
        );
        const repeats = new Set(pairs.map(({ repeat }) => repeat.node));
        for (const pair of pairs) {
          const { first, repeat } = pair;
          // The report on a group's first repeat stands for the later ones.
          if (allowTables && repeats.has(first.node)) continue;
          const joined = join(file, pair);
          const data = {
            first: nameOf(file, first),
            repeat: nameOf(file, repeat),
            line: locationOf(context.sourceCode, testOf(first)).start.line,
            means: meansOfJoining(repeat),
          };
          context.report({
            node: testOf(repeat),
            messageId: "duplicate",
            data,
            fix: () => (joined?.isSafe ? joined.edits : null),
            suggest:
              joined && !joined.isSafe
                ? [{ messageId: "join", data, fix: () => joined.edits }]
                : [],
          });
        }
      },
    };
  },
});
