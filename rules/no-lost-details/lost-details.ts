import { argumentsOf } from "../../src/analysis/error-flow/caught-value-uses.ts";
import { ancestryOf } from "../../src/analysis/error-flow/constructors.ts";
import { errorAt, isBareError } from "../../src/analysis/error-flow/error-parts.ts";
import { getsNoError, matchersOf } from "../../src/analysis/error-flow/handler-kinds.ts";
import { forksAround, isNoErrorAt, kindsAt } from "../../src/analysis/error-flow/narrowing.ts";
import { isBuiltInError } from "../../src/analysis/error-flow/new-errors.ts";
import {
  fullReach,
  NO_REACH,
  reachInto,
  traceOfCall,
  traceOfHandler,
  type Reach,
  type Trace,
} from "../../src/analysis/error-flow/trace.ts";
import { handlersIn, type Handler } from "../../src/analysis/handlers/handlers.ts";
import { MAY_BE_ERROR_TYPE } from "../../src/libraries/conventions.ts";
import {
  descendants,
  ownNodes,
  propertyName,
  stringValue,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { functionOf, isReassigned } from "../../src/syntax/bindings.ts";
import { parameterOf } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { errorReceiversIn, type ErrorReceiver } from "./error-receivers.ts";
import { jsonLossAt, type JsonLoss } from "./json-losses.ts";
import { logLossAt, type LogLoss } from "./log-losses.ts";

export type LostDetails = (JsonLoss | LogLoss) & {
  readonly trace: Trace;
  readonly handler?: Handler;
};

/** The name or the string that a node is. */
function wordOf(node: Node): string {
  return node.type === "Identifier" ? node.name : (stringValue(node) ?? "");
}

function admitsError(type: Node): boolean {
  return descendants([type]).some(
    (part) =>
      part.type === "TSAnyKeyword" ||
      part.type === "TSUnknownKeyword" ||
      MAY_BE_ERROR_TYPE.test(wordOf(part)),
  );
}

/** Whether the code itself says that what is caught is plain data, or puts another value in its place. */
function mayHoldOtherValue({ owner, given }: Trace): boolean {
  const parameter = parameterOf(owner);
  const type = parameter?.type === "Identifier" ? parameter.typeAnnotation : undefined;
  const isFirst = [...given.values()][0]?.some(isBareError);
  return (
    (!!type && !!isFirst && !admitsError(type)) ||
    [...given].some(
      ([holder, shares]) => holder !== "this" && shares.length > 0 && isReassigned(holder),
    )
  );
}

/** `throw result.error` counts too: a failure that came as data is seldom an `Error`. */
function throwsPlainValue({ kind, node }: Handler): boolean {
  return (
    kind === "catch" &&
    ownNodes([node.parent.block]).some(
      (part) =>
        part.type === "ThrowStatement" &&
        /^(?:Object|Member)|Literal$/.test(unwrap(part.argument).type),
    )
  );
}

/** `toJSON() {…}`, or a `message` that is defined anew, which makes it enumerable. */
function mayShowMessage(member: Node): boolean {
  if (member.type === "PropertyDefinition" && propertyName(member) === "message") return true;
  return descendants([member]).some((node) =>
    node.type === "CallExpression"
      ? node.callee.type === "Super" && node.arguments.length === 0
      : /^(?:toJSON|enumerable)$/.test(wordOf(node)),
  );
}

/** Whether a class is known to leave its message out of its JSON. */
function hidesMessage(file: SourceFile, kind: Node): boolean {
  const { classes, builtIn } = ancestryOf(file, kind);
  return builtIn !== undefined && !classes.some((each) => each.node.body.body.some(mayShowMessage));
}

/** An error of a known kind may have a `toJSON`, or fields that are all that its reader wants. */
function isLostForKinds(
  loss: JsonLoss | LogLoss,
  file: SourceFile,
  kinds: readonly Node[],
): boolean {
  if (loss.kind === "position") return true;
  return kinds.every((kind) =>
    "logger" in loss ? hidesMessage(file, kind) : isBuiltInError(file, kind),
  );
}

function lostIn(trace: Trace, outerKinds: readonly Node[], reach: Reach): LostDetails[] {
  const { file, owner } = trace;
  if (mayHoldOtherValue(trace)) return [];
  return descendants([owner.body]).flatMap((node): LostDetails[] => {
    if (node.type !== "CallExpression" && node.type !== "SpreadElement") return [];
    const isCall = node.type === "CallExpression";
    const loss = jsonLossAt(trace, node) ?? (isCall ? logLossAt(trace, node) : undefined);
    const helper = isCall && !loss ? functionOf(file, node.callee) : undefined;
    if ((!loss && !helper) || isNoErrorAt(trace, node)) return [];
    const kinds = [...outerKinds, ...kindsAt(trace, node)];
    if (loss) {
      const all = [...kinds, ...kindsAt(trace, loss.share.read)];
      return isLostForKinds(loss, file, all) ? [{ ...loss, trace }] : [];
    }
    const received = isCall ? argumentsOf(trace, node) : undefined;
    if (!helper || !received?.flat().some(isBareError)) return [];
    const within = reachInto(reach, helper);
    return within
      ? lostIn(traceOfCall({ file, node: helper }, received, NO_REACH), kinds, within)
      : [];
  });
}

/** Whether a place is reached by way of a test of the error's status. http-errors' JSON has the message. */
function followsStatusTest({ trace, share }: LostDetails): boolean {
  return descendants(forksAround(trace, share.read).map(({ test }) => test)).some(
    (part) =>
      part.type === "MemberExpression" &&
      trace.isError(part.object) &&
      /^(?:status|statusCode|expose)$/.test(propertyName(part) ?? ""),
  );
}

function lostByReceiver(
  file: SourceFile,
  { node, kinds, isOfEmitter }: ErrorReceiver,
): LostDetails[] {
  const trace = traceOfCall({ file, node }, [[errorAt(node)]], NO_REACH);
  return lostIn(trace, kinds, fullReach()).filter(
    (lost) => "logger" in lost || (!isOfEmitter && !followsStatusTest(lost)),
  );
}

/** The places where a caught or received error is written out without its message and stack. */
export function lostDetailsIn(file: SourceFile): LostDetails[] {
  const lost = handlersIn(file).flatMap((handler) => {
    const trace = traceOfHandler(file, handler, NO_REACH);
    if (!trace || trace.given.size === 0) return [];
    const found = lostIn(trace, matchersOf(handler), fullReach());
    return found.length === 0 || getsNoError(file, handler) || throwsPlainValue(handler)
      ? []
      : found.map((each) => ({ ...each, handler }));
  });
  const received = errorReceiversIn(file).flatMap((receiver) => lostByReceiver(file, receiver));
  return [...new Map([...received, ...lost].map((loss) => [loss.argument, loss])).values()];
}
