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
import { ERROR_KEY } from "../../src/libraries/logging/pino.ts";
import {
  calleeName,
  descendants,
  dottedName,
  stringValue,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, isGlobal } from "../../src/syntax/bindings.ts";
import { isClientComponent, type SourceFile } from "../../src/syntax/source-file.ts";
import { logCallOf, type LogCall, type Logger } from "./loggers.ts";

export interface LogLoss extends LogCall {
  /** `key`: written as `{}`. `position`: not written at all. `lone`: winston's only argument. */
  readonly kind: "key" | "position" | "lone";
  readonly argument: Node;
  readonly share: Share;
}

type Loss = Pick<LogLoss, "kind" | "argument" | "share">;
type Fate = LogLoss["kind"] | "printed";

const PLACEHOLDER = /%[a-zO]/;

/** With these, each library loses all that it ever does. */
const PLAINEST: readonly Logger[] = [
  { library: "pino", errorKey: ERROR_KEY, serialised: [ERROR_KEY] },
  { library: "winston", printsLoneError: false },
];

export function isText(file: SourceFile, node: Node): boolean {
  const value = constantValue(file, node);
  if (value.type === "BinaryExpression") return value.operator === "+";
  return (
    value.type === "TemplateLiteral" ||
    (value.type === "Literal" && typeof value.value === "string")
  );
}

function hasPlaceholder(file: SourceFile, node: Node): boolean {
  if (!isText(file, node)) return false;
  const names = descendants([node]).filter(({ type }) => type === "Identifier");
  return descendants([node, ...names.map((name) => constantValue(file, name))]).some((part) =>
    PLACEHOLDER.test(part.type === "TemplateElement" ? part.value.raw : (stringValue(part) ?? "")),
  );
}

function fateIn(
  file: SourceFile,
  logger: Logger,
  given: readonly Node[],
  index: number,
  share: Share,
): Fate {
  const [key] = share.path;
  const [first, second] = given;
  const isUnderKey = share.form === "whole" && key !== undefined && key !== ANY_KEY;
  if (given.slice(0, index).some((earlier) => hasPlaceholder(file, earlier))) return "printed";
  if (logger.library === "pino") {
    const { serialised } = logger;
    if (index === 0)
      return isUnderKey && serialised !== "all" && !serialised.includes(key) ? "key" : "printed";
    const mayBeMessage = index === 1 && !!first && !isText(file, first) && share.form !== "whole";
    return mayBeMessage ? "printed" : "position";
  }
  const isBareText = share.form === "text" && key === undefined;
  if ((index > 0 && isBareText) || (index > 1 && share.form === "whole")) return "position";
  // An object before a text is how other libraries are called.
  if (index === 0 && second) return "printed";
  if (isUnderKey) return key === "message" ? "printed" : "key";
  return index === 0 && isBareError(share) && !logger.printsLoneError ? "lone" : "printed";
}

/** What a logger loses of a call, unless the message or stack gets into the same entry. */
function lossIn(trace: Trace, logger: Logger, given: readonly Node[]): Loss | undefined {
  const fates = given.flatMap((argument, index) =>
    heldBy(trace, argument)
      .filter(mayGiveMessage)
      .map((share) => ({ argument, share, kind: fateIn(trace.file, logger, given, index, share) })),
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
