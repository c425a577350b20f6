import type { TSESTree } from "@typescript-eslint/utils";
import {
  conditionOf,
  conditionOfCase,
  testsError,
  testsForAnyError,
  type Test,
} from "../../src/analysis/cascades/conditions.ts";
import { isSubclass } from "../../src/analysis/classes/hierarchy.ts";
import { hasReasonBetween, speaksOfOtherErrors } from "../../src/analysis/comments/wording.ts";
import { receivedError } from "../../src/analysis/handlers/error-parameter.ts";
import {
  isFallback,
  isLogging,
  showsFailure,
  signalsFailure,
  waitsToRetry,
} from "../../src/analysis/handlers/reactions.ts";
import { ALWAYS, combined, fails, type Answer } from "../../src/analysis/paths/answers.ts";
import {
  answerForCase,
  answerToTest,
  describesError,
  type UnknownError,
} from "../../src/analysis/paths/unknown-error.ts";
import { walk, type Progress, type Turn } from "../../src/analysis/paths/walk.ts";
import { thrownByFramework } from "../../src/graph/known-values.ts";
import { PREDICATE } from "../../src/libraries/conventions.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import {
  calleeName,
  contains,
  descendants,
  ownNodes,
  statementsOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import { lineEndAt, type SourceFile } from "../../src/syntax/source-file.ts";
import { precedesDefault, reachesOwnFallback } from "./code-after.ts";
import { isLooseGuard } from "./loose-guard.ts";
import { kindsWithInnerTests, type Kind } from "./matched-kinds.ts";
import { announcesFailure, passesOnDefault, schedulesRetry } from "./other-reactions.ts";
import { passes } from "./possible-errors.ts";

/** A place where the error fails a test. */
export interface Miss extends Turn {
  /** Whether it goes the way of the expected error there, since it is not even of its type. */
  readonly passesForExpected: boolean;
}

/** The way of an error through a handler, as long as nothing has dealt with it. */
interface Path extends Progress {
  /** The latest miss first. Paths share their earlier misses, so a long cascade is not copied. */
  readonly trail?: { readonly miss: Miss; readonly before: Path["trail"] } | undefined;
  /** Whether a comment on the way says why. */
  readonly isExplained: boolean;
  /** Whether it has passed the test of its kind. */
  readonly isRecognised: boolean;
  /** Whether something is logged, counted or done for it alone, though without the error. */
  readonly hasReaction: boolean;
}

/** The errors that a handler loses. */
export interface Loss {
  readonly misses: readonly Miss[];
  readonly isExplained: boolean;
  readonly hasReaction: boolean;
  /** Whether only values that are no `Error` are lost. */
  readonly sparesErrors: boolean;
  /** Set where the lost errors do match a class or a guard, and only fail the tests within it. */
  readonly kind: Kind | undefined;
}

interface Walk extends UnknownError {
  readonly owner: ErrorOwner;
  /** Reads of the error, and of the constants that hold its properties. */
  readonly reads: Set<Node>;
  readonly kind: Kind | undefined;
  /** What the guarded code is known to throw. */
  readonly known: KnownError | undefined;
}

/** Spares the handlers without a condition, which are most, any further work. */
const FORKS = new Set([
  "IfStatement",
  "SwitchStatement",
  "ConditionalExpression",
  "LogicalExpression",
]);

/** An error of a matched kind has failed the tests above that kind's, and passes those of its parents. */
function answerOfKind(state: Walk, test: Test): Answer {
  const { file, error, kind, known } = state;
  if (known && test.kind !== "property" && passes(file, error, known, test)) return ALWAYS;
  if (kind?.node === test.node) return ALWAYS;
  if (!kind || test.node.range[0] < kind.node.range[0] || test.kind !== "class") {
    return answerToTest(state, test);
  }
  const isOther = kind.classNode && isSubclass(file, kind.classNode, test.classNode) === "no";
  return isOther ? fails(test.node) : ALWAYS;
}

function afterTurn({ file, error, kind, isAnError }: Walk, path: Path, turn: Turn): Path {
  const { node, tests, taken } = turn;
  if (kind && !path.isRecognised) {
    return { ...path, isRecognised: node === kind.fork };
  }
  if (tests.length === 0) return path;
  const passesForExpected = !kind && isAnError && isLooseGuard(file, error, node, taken);
  const miss = { ...turn, passesForExpected };
  return { ...path, trail: { miss, before: path.trail } };
}

function join(before: Path, open: readonly Path[]): Path | undefined {
  const isLost = ({ trail, isExplained }: Path): boolean => !!trail && !isExplained;
  const worst =
    open.find((arm) => isLost(arm) && !arm.hasReaction) ??
    open.find(isLost) ??
    open.find((arm) => arm.trail) ??
    open[0];
  // `if (isLastAttempt) throw error` has thought of all errors: a test no longer decides their fate.
  const isDeliberate = worst && open.length === 1 && worst.trail === before.trail;
  return isDeliberate ? { ...worst, trail: undefined } : worst;
}

/** `const { code } = error` and `const timedOut = error instanceof Timeout` only prepare tests. */
function preparesTest(state: Walk, { init }: TSESTree.VariableDeclarator): boolean {
  if (!init) return false;
  if (describesError(state, init)) return true;
  const value = unwrap(init);
  // Any call that takes the error reads as a guard, but `describe(error)` is a use.
  if (value.type === "CallExpression" && !PREDICATE.test(calleeName(value) ?? "")) return false;
  return testsError(conditionOf(state.file, state.error, init));
}

/** `if (known) answer(); return;` ends the handler for all errors, and is no fallback for the others. */
function isSharedReturn(node: Node, { taken, matchesExit }: Miss): boolean {
  const isBare = node.type === "ReturnStatement" && !node.argument;
  return isBare && !matchesExit && !(taken && contains(taken, node));
}

function isReaction({ file, owner }: Walk, part: Node, miss: Miss | undefined): boolean {
  if (announcesFailure(file, part) || schedulesRetry(part)) return true;
  if (part.type === "UpdateExpression") return true;
  if (part.type === "AssignmentExpression") return part.operator === "+=";
  if (part.type !== "CallExpression" || !miss) return false;
  if (passesOnDefault(file, owner, part)) return true;
  return isLogging(file, part) || miss.matchesExit || (!!miss.taken && contains(miss.taken, part));
}

function step(state: Walk, path: Path, node: Node): Path | undefined {
  const { file, owner, reads, kind } = state;
  if (node.type === "VariableDeclarator" && preparesTest(state, node)) {
    for (const { references } of file.scopes.getDeclaredVariables(node)) {
      for (const use of references) if (use.isRead()) reads.add(use.identifier);
    }
    return path;
  }
  if (descendants([node]).some((part) => reads.has(part))) return undefined;
  const miss = path.trail?.miss;
  // What a branch does for its whole kind handles every error of that kind.
  if (kind && path.isRecognised && !miss) return undefined;
  const parts = ownNodes([node]);
  const hasReaction = path.hasReaction || parts.some((part) => isReaction(state, part, miss));
  const isFailure = (part: Node): boolean =>
    signalsFailure(part) || (part.type === "CallExpression" && !!thrownByFramework(file, part));
  if (miss && parts.some(isFailure)) return undefined;
  // What follows such a guard was written for the expected error.
  if (miss?.passesForExpected) {
    return canComplete([node]) ? path : { ...path, leftBy: "return" };
  }
  // `return console.log("failed")` gives no fallback.
  const returnsLog =
    node.type === "ReturnStatement" && node.argument && isLogging(file, node.argument);
  if (miss && (returnsLog || isSharedReturn(node, miss))) {
    return { ...path, hasReaction, leftBy: "return" };
  }
  if (!canComplete([node])) return undefined;
  // What runs before the tests runs for every error, so it is no answer to the unmatched ones.
  const dealsWithIt = (part: Node): boolean =>
    showsFailure(file, part) || isFallback(part, owner) || waitsToRetry(part, owner);
  return miss && parts.some(dealsWithIt) ? undefined : { ...path, hasReaction };
}

/** Takes in the comments between an offset and what comes next on the path. */
function withComments(file: SourceFile, path: Path, start: number, next: Node | number): Path {
  const end = typeof next === "number" ? next : next.range[0];
  const lastMiss = path.trail?.miss;
  // A comment above a test, or on the last line of a branch, is mostly about that branch.
  const isAboveTest = typeof next !== "number" && /^(?:If|Switch)Statement$/.test(next.type);
  const isOwn = lastMiss !== undefined && !lastMiss.passesForExpected && !isAboveTest;
  const ownStart = (): number =>
    lastMiss?.node.range[1] === start ? Math.min(lineEndAt(file, start), end) : start;
  const isExplained =
    path.isExplained ||
    speaksOfOtherErrors(file, start, end) ||
    (isOwn && hasReasonBetween(file, ownStart(), end));
  return { ...path, isExplained };
}

function lossOf(state: Walk): Loss | undefined {
  const { file, error, owner, kind, isAnError } = state;
  const answerTo = (test: Test): Answer => answerOfKind(state, test);
  const path = walk<Path>(
    {
      body: owner.body,
      answerTo: (test) => combined(conditionOf(file, error, test), answerTo),
      answerToCase: (node, test) =>
        kind && node.discriminant.type === "Literal"
          ? combined(conditionOfCase(file, error, node, test), answerTo)
          : answerForCase(state, node, test),
      step: (before, node) => step(state, before, node),
      turn: (before, turn) => afterTurn(state, before, turn),
      gap: (before, start, next) => withComments(file, before, start, next),
      join,
    },
    { isExplained: false, hasReaction: false, isRecognised: !!kind && !kind.fork },
  );
  const misses: Miss[] = [];
  for (let trail = path?.trail; trail; trail = trail.before) misses.push(trail.miss);
  misses.reverse();
  if (!path || misses.length === 0) return undefined;
  const isMistaken = misses.at(-1)?.passesForExpected;
  const goesOnAlone = !path.leftBy && !isMistaken && misses.every((miss) => miss.matchesExit);
  if (goesOnAlone && reachesOwnFallback(owner)) return undefined;
  const { isExplained } = path;
  const hasReaction = path.hasReaction || (!path.leftBy && !isMistaken && precedesDefault(owner));
  return { misses, isExplained, hasReaction, kind, sparesErrors: !isAnError };
}

/**
 * The ways in which errors fail a handler's tests and are then lost. `matcher` is that of a
 * library's clause, which gets no other errors. With `known`, only that error is followed.
 */
export function lossesOf(
  file: SourceFile,
  owner: ErrorOwner,
  matcher?: Node,
  known?: KnownError,
): Loss[] {
  const nodes = descendants([owner.body]);
  const error = nodes.some(({ type }) => FORKS.has(type)) ? receivedError(file, owner) : undefined;
  if (!error || error.uses.length === 0) return [];
  const [only] = statementsOf(owner.body);
  // Any other expression body is a returned value, and so a fallback.
  if (only === owner.body && unwrap(only).type !== "LogicalExpression") return [];
  const lossFor = (isAnError: boolean, kind?: Kind): Loss | [] =>
    lossOf({ file, owner, error, isAnError, kind, known, reads: new Set(error.uses) }) ?? [];
  const kinds = kindsWithInnerTests(file, owner, error, matcher);
  const ofKinds = kinds.flatMap((kind) => lossFor(true, kind));
  if (matcher) return ofKinds;
  return [
    lossFor(true),
    ofKinds,
    !known && nodes.some(testsForAnyError) ? lossFor(false) : [],
  ].flat();
}
