import path from "node:path";
import { isTestFile, testAround } from "../../src/analysis/assertions/test-code.ts";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { contains, type Node } from "../../src/syntax/ast.ts";
import { positionOf } from "../../src/syntax/source-file.ts";
import { createRule, sourceFileOf } from "../create-rule.ts";
import { nameFor } from "../message-name.ts";
import { headOf } from "../report-location.ts";
import { mayLoseDetails } from "./error-receivers.ts";
import { isHarmlessJson } from "./harmless-json.ts";
import { keepDetails, type Remedy } from "./keep-details.ts";
import { lostDetailsIn, type LostDetails } from "./lost-details.ts";
import { leavesNoTrace } from "./untraced-failures.ts";

type Options = [{ allowHarmlessJson?: boolean; allowInTests?: boolean }];

type Problem =
  | "stringified"
  | "spread"
  | "response"
  | "pinoKey"
  | "pinoPosition"
  | "pinoPlaceholder"
  | "nestPosition"
  | "winstonOrder"
  | "winstonKey"
  | "winstonPosition"
  | "winstonLone";

function problemOf(lost: LostDetails): Problem {
  if (!("logger" in lost)) return lost.kind;
  if (lost.kind === "lone") return "winstonLone";
  if (lost.kind === "order") return "winstonOrder";
  if (lost.kind === "placeholder") return "pinoPlaceholder";
  if (lost.kind === "position" && "nest" in lost.logger) return "nestPosition";
  return `${lost.logger.library}${lost.kind === "key" ? "Key" : "Position"}`;
}

/** `check` shows the reports of one logger together. */
function sharedCauseOf(lost: LostDetails, cwd: string): string | undefined {
  if (!("logger" in lost)) return undefined;
  if (!lost.logger.setUp) return "the framework's default logger";
  const { file, node } = lost.logger.setUp;
  const name = path.relative(cwd, path.resolve(cwd, file.path)).replaceAll(path.sep, "/");
  return `the logger at ${name}:${positionOf(file, node.range[0]).line}`;
}

export default createRule<Options, Problem | "noTrace" | Remedy["messageId"]>(
  {
    name: "no-lost-details",
    meta: {
      type: "problem",
      docs: { description: "Disallow logging or sending an error in a way that drops its message" },
      hasSuggestions: true,
      schema: [
        {
          type: "object",
          additionalProperties: false,
          properties: {
            allowHarmlessJson: {
              type: "boolean",
              description:
                "Whether to allow JSON of an error that is also logged, or whose JSON is likely to include its message.",
            },
            allowInTests: {
              type: "boolean",
              description: "Whether to skip test code.",
            },
          },
        },
      ],
      defaultOptions: [{ allowHarmlessJson: false, allowInTests: false }],
      messages: {
        stringified:
          "`JSON.stringify` omits the message and stack of `{{name}}`, so a plain `Error` becomes `{}`. Use the error's `message` or `stack` instead.",
        spread:
          "This copy of `{{name}}` omits its message and stack, which are not enumerable. Copy `message` and `stack` explicitly.",
        response:
          "`{{name}}` is sent as JSON, which omits its message, so a plain `Error` arrives as `{}`. Send the message that the client should see.",
        pinoKey:
          "pino logs `{{name}}` without its message and stack when it is under the key `{{key}}`. Use the key `{{errorKey}}`.",
        pinoPosition:
          "pino ignores extra arguments after the log message, so this one is never logged. Pass the error first, as `{ {{errorKey}} }`.",
        pinoPlaceholder:
          "pino formats this placeholder as JSON, which omits the message and stack of `{{name}}`. Pass the error first, as `{ {{errorKey}} }`.",
        nestPosition:
          "This logger uses nestjs-pino, which does not log an error passed after the log message. Pass `{{name}}` first, as `{ {{errorKey}} }`.",
        winstonOrder:
          "winston treats its first argument as the log message, so the message and stack of `{{name}}` are lost. Pass the log message first and the error second.",
        winstonKey:
          "winston logs `{{name}}` without its message and stack when it is under the key `{{key}}`. Pass the error as the second argument, or log its `stack`.",
        winstonPosition:
          "winston ignores this argument, so the error's message is never logged. Pass `{{name}}` itself as the second argument.",
        winstonLone:
          "Without `format.errors()`, winston logs `{{name}}` with no message or stack. Add that format to the logger, or pass a log message before the error.",
        noTrace:
          "This handler responds with status 500 and never reads the error, so there is no record of what failed. Log the error.",
        useKey: "Put the error under the key `{{errorKey}}`.",
        passFirst: "Pass the error first, under the key `{{errorKey}}`.",
        passSecond: "Pass the error as the second argument.",
        useStack: "Log the error's stack, which includes its message.",
        useMessage: "Use the error's message.",
      },
    },
    create(context, [{ allowHarmlessJson, allowInTests }]) {
      return {
        Program(): void {
          const file = sourceFileOf(context);
          const isExcused = (node: Node): boolean =>
            !!allowInTests && (isTestFile(file) || !!testAround(node));
          for (const handler of handlersIn(file)) {
            if (!leavesNoTrace(file, handler)) continue;
            if (isExcused(handler.node)) continue;
            context.report({ loc: headOf(context.sourceCode, handler), messageId: "noTrace" });
          }
          for (const lost of lostDetailsIn(file)) {
            const { argument, share } = lost;
            if (isExcused(argument)) continue;
            if (allowHarmlessJson && isHarmlessJson(file, lost)) continue;
            const remedy = keepDetails(lost);
            const data = {
              name: nameFor(file, share.read),
              key: share.path.join("."),
              errorKey:
                "logger" in lost && lost.logger.library === "pino" ? lost.logger.errorKey : "",
              sharedCause: sharedCauseOf(lost, context.cwd),
            };
            context.report({
              node: contains(argument, share.read) ? share.read : argument,
              messageId: problemOf(lost),
              data,
              suggest: remedy
                ? [{ messageId: remedy.messageId, data, fix: () => remedy.edits }]
                : [],
            });
          }
        },
      };
    },
  },
  mayLoseDetails,
);
