import type { TSESTree } from "@typescript-eslint/utils";
import {
  argumentsOf,
  callsGlobal,
  heldBy,
  heldByInstance,
  traceInto,
} from "../../src/analysis/error-flow/caught-value-uses.ts";
import { errorAt, isBareError, keepsIdentity } from "../../src/analysis/error-flow/error-parts.ts";
import { getsNoError } from "../../src/analysis/error-flow/handler-kinds.ts";
import { forksAround, isNoErrorAt } from "../../src/analysis/error-flow/narrowing.ts";
import {
  codeOfCallee,
  isBuiltInError,
  isLibraryFactory,
  makesError,
  resultsOf,
  type NewError,
} from "../../src/analysis/error-flow/new-errors.ts";
import {
  fullReach,
  traceOfCall,
  traceOfHandler,
  type HelperTrace,
  type Trace,
} from "../../src/analysis/error-flow/trace.ts";
import { isDismissedByName } from "../../src/analysis/handlers/error-parameter.ts";
import { handlersIn, type Handler } from "../../src/analysis/handlers/handlers.ts";
import { isLogging, nodesOfHandler } from "../../src/analysis/handlers/reactions.ts";
import { ERROR_HINT, FAILING_CALL } from "../../src/libraries/conventions.ts";
import {
  calleeName,
  contains,
  descendants,
  statementsOf,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, importOf } from "../../src/syntax/bindings.ts";
import { canComplete, returnsIn } from "../../src/syntax/flow.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { resultsRaisedFrom, valuesRaisedIn } from "./raised-values.ts";

/** A new error, in the handler or in a helper, that has less than it should of the caught one. */
export interface LostCause {
  readonly trace: Trace;
  readonly node: NewError;
  readonly keepsMessage: boolean;
  /** An argument that brings the error to where the constructor does not look. */
  readonly ignored: Node | undefined;
  /** Where the handler names the helper that makes the error. */
  readonly via?: Node;
}

/** What holds a call whose result goes into nothing else. */
const STEP = /^(?:Expression|Return|Throw)Statement$|^(?:Await|ArrowFunction)Expression$/;

/** The calls and `new`s that a value may come from, each with the expression that holds its result. */
function originsOf(file: SourceFile, raised: Node): { node: NewError; holder: Node }[] {
  const value = constantValue(file, raised);
  const isWritten = value === unwrap(raised);
  if (value.type === "ConditionalExpression" && isWritten) {
    return [value.consequent, value.alternate].flatMap((arm) => originsOf(file, arm));
  }
  if (value.type !== "NewExpression" && value.type !== "CallExpression") return [];
  const [first] = value.arguments;
  const target =
    first && callsGlobal(file, value, "Object.assign") ? constantValue(file, first) : value;
  const isMade = target.type === "NewExpression" || target.type === "CallExpression";
  return isMade ? [{ node: target, holder: raised }] : [];
}

function ignoredArgumentOf(trace: Trace, node: NewError): Node | undefined {
  const { file, reach } = trace;
  const received = argumentsOf(trace, node) ?? [];
  return node.arguments.find((_, index) => {
    const shares = received[index]?.filter(({ form }) => form === "whole") ?? [];
    // A constructor may only look at an error that comes first, to choose its own message.
    if (shares.length === 0 || (index === 0 && shares.some(isBareError))) return false;
    const alone = received.map((_, other) => (other === index ? shares : []));
    return heldByInstance(file, node.callee, alone, reach).length === 0;
  });
}

function lostVia(via: Node, lost: readonly LostCause[]): LostCause[] {
  return lost.slice(0, 1).map((cause) => ({ ...cause, via }));
}

function lostByFactory(trace: Trace, node: TSESTree.CallExpression, holder: Node): LostCause[] {
  // `const wrapper = make(); wrapper.cause = error;`
  if (unwrap(holder) !== node && heldBy(trace, holder).some(keepsIdentity)) return [];
  const inner = traceInto(trace, node);
  if (!inner || isDismissedByName(inner.file, inner.owner)) return [];
  return lostVia(
    node.callee,
    resultsOf(inner.owner).flatMap((result) => lostInValue(inner, result)),
  );
}

function lostInValue(trace: Trace, raised: Node): LostCause[] {
  const { file, owner } = trace;
  const isHelper = trace.reach.callers.length > 0;
  return originsOf(file, raised).flatMap(({ node, holder }) => {
    // An error made before the handler ran, and thrown from it, is not new.
    if (!contains(owner, node)) return [];
    const isWrapping = isNoErrorAt(trace, node);
    if (
      node.type === "CallExpression" &&
      !isBuiltInError(file, node.callee) &&
      !isLibraryFactory(file, node.callee)
    ) {
      return isWrapping ? [] : lostByFactory(trace, node, holder);
    }
    const shares = heldBy(trace, holder);
    if (shares.some(({ form }) => form === "whole" || form === "derived")) return [];
    // What is no `Error` has no class or stack to lose.
    if (isWrapping && (isHelper || shares.length > 0)) return [];
    const ignored = ignoredArgumentOf(trace, node);
    if ((!ignored && shares.some(keepsIdentity)) || (isHelper && !makesError(file, node)))
      return [];
    return [{ trace, node, ignored, keepsMessage: shares.length > 0 }];
  });
}

function neverReturns({ owner: { body } }: HelperTrace): boolean {
  const statements = statementsOf(body);
  return !canComplete(statements) && returnsIn(statements).length === 0;
}

/** A helper may also throw for reasons of its own, which have nothing to do with the error. */
function lostByHelper(inner: HelperTrace): LostCause[] {
  if (isDismissedByName(inner.file, inner.owner)) return [];
  const isGiven = inner.received.flat().some(isBareError);
  const alwaysThrows = neverReturns(inner);
  if (!isGiven && !alwaysThrows) return [];
  const readsError = (test: Node): boolean =>
    descendants([test]).some(
      (part) =>
        part.type === "Identifier" && heldBy(inner, part).some(({ form }) => form !== "derived"),
    );
  return lostIn(
    inner,
    (node) => alwaysThrows || forksAround(inner, node).every(({ test }) => readsError(test)),
  );
}

/** Whether a call may be there to throw. Opening a file for every call in a handler is too slow. */
function mayThrowForError(trace: Trace, node: Node): node is TSESTree.CallExpression {
  const { file, isError } = trace;
  if (node.type !== "CallExpression" || isLogging(file, node)) return false;
  const isStep = STEP.test(withWrappers(node).parent?.type ?? "");
  const name = calleeName(node) ?? "";
  const isHinted = node.arguments.some(isError) || FAILING_CALL.test(name) || ERROR_HINT.test(name);
  return isStep && (isHinted || !importOf(file, node.callee));
}

function lostIn(trace: Trace, counts: (node: Node) => boolean = () => true): LostCause[] {
  const { file, owner } = trace;
  const own = valuesRaisedIn(file, owner)
    .filter(counts)
    .flatMap((raised) => lostInValue(trace, raised));
  const ofHelpers = nodesOfHandler(owner).flatMap((node) => {
    const inner =
      mayThrowForError(trace, node) &&
      counts(node) &&
      !isNoErrorAt(trace, node) &&
      traceInto(trace, node);
    return inner ? lostVia(node.callee, lostByHelper(inner)) : [];
  });
  return [...own, ...ofHelpers];
}

/** `.catch(giveUp)`, with a function from another file */
function lostByImported(file: SourceFile, name: Node): LostCause[] {
  const helper = codeOfCallee(file, name);
  const inner =
    helper && traceOfCall(helper, [[errorAt(name)]], { ...fullReach(), callers: [helper.node] });
  return inner ? lostVia(name, lostByHelper(inner)) : [];
}

function lostBy(file: SourceFile, handler: Handler): LostCause[] {
  const trace = traceOfHandler(file, handler);
  if (!trace) return handler.kind === "catch" ? [] : lostByImported(file, handler.callback);
  if (isDismissedByName(file, trace.owner)) return [];
  const lost = [
    ...lostIn(trace),
    ...resultsRaisedFrom(file, handler).flatMap((result) => lostInValue(trace, result)),
  ];
  return lost.filter(({ keepsMessage }) => !keepsMessage || !getsNoError(file, handler));
}

/** The new errors that handlers raise with nothing of the caught one, or only its text. */
export function lostCausesIn(file: SourceFile): LostCause[] {
  const lost = handlersIn(file).flatMap((handler) => lostBy(file, handler));
  const direct = new Set(lost.flatMap(({ node, via }) => (via ? [] : [node])));
  const once = lost.filter(({ node, via }) => !via || !direct.has(node));
  return [...new Map(once.map((cause) => [cause.via ?? cause.node, cause])).values()];
}
