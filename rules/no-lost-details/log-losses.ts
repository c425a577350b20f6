import type { TSESTree } from "@typescript-eslint/utils";
import { heldBy } from "../../src/analysis/error-flow/caught-value-uses.ts";
import {
  ANY_KEY,
  isBareError,
  mayGiveMessage,
  type Share,
} from "../../src/analysis/error-flow/error-parts.ts";
import type { Trace } from "../../src/analysis/error-flow/trace.ts";
import { LOG_FUNCTION, LOG_LEVEL } from "../../src/libraries/conventions.ts";
import {
  ERROR_KEY,
  PLACEHOLDERS,
  WRITES_ARGUMENT,
  WRITES_JSON,
} from "../../src/libraries/logging/pino.ts";
import {
  calleeName,
  childrenOf,
  dottedName,
  stringValue,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, isGlobal } from "../../src/syntax/bindings.ts";
import { isClientComponent, type SourceFile } from "../../src/syntax/source-file.ts";
import { logCallOf, type LogCall, type Logger } from "./loggers.ts";
import type { Pino } from "./pino.ts";
import type { Winston } from "./winston.ts";

export interface LogLoss extends LogCall {
  /**
   * `key` and `placeholder`: written as `{}`. `position`: not written at all.
   * `lone`: winston's only argument. `order`: given to winston before the text.
   */
  readonly kind: "key" | "placeholder" | "position" | "lone" | "order";
  readonly argument: Node;
  readonly share: Share;
}

type Loss = Pick<LogLoss, "kind" | "argument" | "share">;
type Fate = LogLoss["kind"] | "printed";

/** With these, each library loses all that it ever does. */
const PLAINEST: readonly Logger[] = [
  { library: "pino", errorKey: ERROR_KEY, serialised: [ERROR_KEY] },
  { library: "winston", printsLoneError: false, serialised: [], dropsFields: false },
];

export function isText(file: SourceFile, node: Node): boolean {
  const value = constantValue(file, node);
  if (value.type === "BinaryExpression") return value.operator === "+";
  return (
    value.type === "TemplateLiteral" ||
    (value.type === "Literal" && typeof value.value === "string")
  );
}

/** What is known of a text, in order. Only earlier constants are followed, so a cycle of them ends. */
function knownText(file: SourceFile, expression: Node): string {
  const named = constantValue(file, expression);
  const node = named.range[0] < expression.range[0] ? named : unwrap(expression);
  if (node.type === "TemplateElement") return node.value.raw;
  if (!/^(?:TemplateLiteral|(?:Binary|Conditional|Logical)Expression)$/.test(node.type))
    return stringValue(node) ?? " ";
  return childrenOf(node)
    .sort((a, b) => a.range[0] - b.range[0])
    .map((part) => knownText(file, part))
    .join("");
}

/** The placeholders of a text, one for each argument that it uses up. */
export function placeholdersIn(file: SourceFile, text: Node | undefined): string[] {
  const found = text && knownText(file, text).match(PLACEHOLDERS);
  return found?.filter((placeholder) => placeholder !== "%%") ?? [];
}

/** An argument of a call, and one thing of the error in it. */
interface Place {
  readonly file: SourceFile;
  readonly given: readonly Node[];
  readonly index: number;
  readonly share: Share;
}

/** The key of an object under which the error itself lies. */
function keyOf({ form, path: [key] }: Share): string | undefined {
  return form === "whole" && key !== ANY_KEY ? key : undefined;
}

function fateInPino({ serialised, nest }: Pino, { file, given, index, share }: Place): Fate {
  const key = keyOf(share);
  const isWhole = share.form === "whole";
  if (index === 0)
    return key !== undefined && serialised !== "all" && !serialised.includes(key)
      ? "key"
      : "printed";
  const isContext = nest?.hasContext === false && index === given.length - 1;
  if (isContext)
    return isWhole && serialised !== "all" && !serialised.includes("context")
      ? "position"
      : "printed";
  if (nest?.takesStack && index === 1 && share.form === "derived") return "printed";
  const [first] = given;
  const textIndex =
    first && (isText(file, first) || placeholdersIn(file, first).length > 0) ? 0 : 1;
  if (index === textIndex) return isWhole ? "position" : "printed";
  const placeholder = placeholdersIn(file, given[textIndex])[index - textIndex - 1] ?? "";
  if (!WRITES_ARGUMENT.test(placeholder)) return "position";
  return isWhole && WRITES_JSON.test(placeholder) ? "placeholder" : "printed";
}

function fateInWinston(logger: Winston, { file, given, index, share }: Place): Fate {
  const placeholders = given.slice(0, index).flatMap((text) => placeholdersIn(file, text));
  if (placeholders.some((placeholder) => /[a-zO]/.test(placeholder))) return "printed";
  const key = keyOf(share);
  const isBareText = share.form === "text" && share.path.length === 0;
  if ((index > 0 && isBareText) || (index > 1 && share.form === "whole")) return "position";
  const isLost =
    key === undefined
      ? index === 0 && isBareError(share) && !logger.printsLoneError
      : key !== "message";
  if (!isLost) return "printed";
  // A first argument may become the entry's message, and does so if another follows.
  if (index === 0 && logger.serialised.includes("message")) return "printed";
  if (index === 0 && given.length > 1) return "order";
  if (key === undefined) return "lone";
  return logger.serialised.includes(key) ? "printed" : "key";
}

function fateIn(logger: Logger, place: Place): Fate {
  return logger.library === "pino" ? fateInPino(logger, place) : fateInWinston(logger, place);
}

/** What a logger loses of a call, unless the message or stack gets into the same entry. */
function lossIn(trace: Trace, logger: Logger, given: readonly Node[]): Loss | undefined {
  const fates = given.flatMap((argument, index) =>
    heldBy(trace, argument)
      .filter(mayGiveMessage)
      .map((share) => ({
        argument,
        share,
        kind: fateIn(logger, { file: trace.file, given, index, share }),
      })),
  );
  if (!fates.every((fate): fate is Loss => fate.kind !== "printed")) return undefined;
  return fates.find(({ share }) => share.form === "whole") ?? fates[0];
}

/** The error that a call hands to pino or winston in a place where its message and stack are dropped. */
export function logLossAt(trace: Trace, call: TSESTree.CallExpression): LogLoss | undefined {
  const { file } = trace;
  const name = calleeName(call) ?? "";
  const given = call.arguments;
  if (!LOG_LEVEL.test(name) && !LOG_FUNCTION.test(name)) return undefined;
  if (isGlobal(file, dottedName(call.callee).root, "console")) return undefined;
  if (given.some(({ type }) => type === "SpreadElement")) return undefined;
  // Finding the logger opens other files, so it comes last.
  if (!PLAINEST.some((logger) => lossIn(trace, logger, given))) return undefined;
  const logCall = logCallOf(file, call.callee, given);
  // pino's build for browsers hands its arguments to the console, which shows an error whole.
  if (logCall?.logger.library === "pino" && isClientComponent(file)) return undefined;
  const loss = logCall && lossIn(trace, logCall.logger, logCall.given);
  return loss && { ...logCall, ...loss };
}
