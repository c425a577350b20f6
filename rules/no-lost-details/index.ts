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
                "Whether JSON is excused where the error is also logged, or the likely errors keep their message in it.",
            },
            allowInTests: {
              type: "boolean",
              description: "Whether test code may lose an error's details.",
            },
          },
        },
      ],
      defaultOptions: [{ allowHarmlessJson: false, allowInTests: false }],
      messages: {
        stringified:
          "`JSON.stringify` leaves out the message and stack of `{{name}}`, and writes a plain `Error` as `{}`. Write out its message or stack.",
        spread: "A copy of `{{name}}` has neither its message nor its stack. Add them by name.",
        response:
          "`{{name}}` is sent as JSON, which leaves out its message: a plain `Error` arrives as `{}`. Send the text that the client should see.",
        pinoKey:
          "Under `{{key}}`, pino logs `{{name}}` without its message and stack. Put it under `{{errorKey}}`.",
        pinoPosition:
          "pino drops what follows the message, so this never gets into the log. Pass the error first, as `{ {{errorKey}} }`.",
        pinoPlaceholder:
          "pino fills this placeholder with JSON, which leaves out the message and stack of `{{name}}`. Pass the error first, as `{ {{errorKey}} }`.",
        nestPosition:
          "This logger writes through nestjs-pino, which does not write an error that follows the message. Pass `{{name}}` first, as `{ {{errorKey}} }`.",
        winstonOrder:
          "winston takes its first argument for the message, so the message and stack of `{{name}}` are lost. Pass the text first, and the error second.",
        winstonKey:
          "Under `{{key}}`, winston logs `{{name}}` without its message and stack. Pass it as the second argument, or log its stack.",
        winstonPosition:
          "winston drops this argument, so the error's message never gets into the log. Pass `{{name}}` itself as the second argument.",
        winstonLone:
          "Without `format.errors()`, winston logs `{{name}}` with neither message nor stack. Add that format, or pass a message first.",
        noTrace:
          "This handler answers with status 500 and never reads the error, so nobody learns what failed. Log it.",
        useKey: "Put the error under `{{errorKey}}`.",
        passFirst: "Pass the error first, under `{{errorKey}}`.",
        passSecond: "Pass the error as the second argument.",
        useStack: "Log the error's stack, which holds its message.",
        useMessage: "Write out the error's message.",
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
