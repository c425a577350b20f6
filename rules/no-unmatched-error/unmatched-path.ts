import type { TSESTree } from "@typescript-eslint/utils";
import { conditionOf, testsError } from "../../src/analysis/cascades/conditions.ts";
import { hasReasonBetween, speaksOfOtherErrors } from "../../src/analysis/comments/wording.ts";
import { PREDICATE } from "../../src/analysis/conventions.ts";
import { receivedError } from "../../src/analysis/handlers/error-parameter.ts";
import type { ErrorOwner } from "../../src/analysis/handlers/handlers.ts";
import {
  isFallback,
  isLogging,
  showsFailure,
  signalsFailure,
  waitsToRetry,
} from "../../src/analysis/handlers/reactions.ts";
import {
  calleeName,
  contains,
  ownNodes,
  siblingsOf,
  statementsOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import { lineEndAt, textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { answerFor, answerForCase, describesError, type UnknownError } from "./unknown-error.ts";

/** A place where the unknown error fails a test. */
export interface Miss {
  /** The `if`, `switch`, ternary, `&&` or `||`. */
  readonly node: Node;
  readonly tests: readonly Node[];
  /** The branch that the error enters instead, if there is one. */
  readonly taken: Node | undefined;
  /** Whether the errors that match leave the handler, and so never meet this path again. */
  readonly matchesExit: boolean;
}

/** The way of an unknown error through a handler, as long as nothing has dealt with it. */
export interface Path {
  readonly misses: readonly Miss[];
  /** Whether a comment on the way says why. */
  readonly isExplained: boolean;
  /** Set while the path skips statements: to the end of a `switch`, or of the handler. */
  readonly leftBy?: "break" | "return" | undefined;
}

interface Walk extends UnknownError {
  readonly owner: ErrorOwner;
  /** Reads of the error, and of the constants that hold its properties. */
  readonly reads: Node[];
}

interface Fork {
  readonly node: Node;
  readonly test: Node;
  readonly whenTrue: Node | undefined;
  readonly whenFalse: Node | undefined;
}

/** Spares the handlers without a condition, which are most, any further work. */
const MAY_FORK = /\bif\b|\bswitch\b|&&|\|\||\?(?![.?])/;

function forkAt(node: Node): Fork | undefined {
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") {
    const { test, consequent, alternate } = node;
    return { node, test, whenTrue: consequent, whenFalse: alternate ?? undefined };
  }
  if (node.type !== "LogicalExpression" || node.operator === "??") return undefined;
  const [whenTrue, whenFalse] = node.operator === "&&" ? [node.right] : [undefined, node.right];
  return { node, test: node.left, whenTrue, whenFalse };
}

function after(path: Path, miss: Miss): Path {
  return miss.tests.length > 0 ? { ...path, misses: [...path.misses, miss] } : path;
}

function throughFork(walk: Walk, fork: Fork, path: Path): Path | undefined {
  const { file, error } = walk;
  const { node, whenTrue, whenFalse } = fork;
  const { value, failed } = answerFor(walk, conditionOf(file, error, fork.test));
  const enter = (taken: Node | undefined, skipped: Node | undefined): Path | undefined => {
    const matchesExit = skipped !== undefined && !canComplete([skipped]);
    const next = after(path, { node, tests: failed, taken, matchesExit });
    if (!taken) return next;
    const start = skipped && taken === whenFalse ? skipped.range[1] : fork.test.range[1];
    return through(walk, taken, withComments(walk, next, start, taken));
  };
  if (value !== undefined) return value ? enter(whenTrue, whenFalse) : enter(whenFalse, whenTrue);
  const arms = [enter(whenTrue, whenFalse), enter(whenFalse, whenTrue)];
  const open = arms.filter((arm) => arm !== undefined);
  const isLost = ({ misses, isExplained }: Path): boolean => misses.length > 0 && !isExplained;
  const worst = open.find(isLost) ?? open.find((arm) => arm.misses.length > 0) ?? open[0];
  // `if (isLastAttempt) throw error` has thought of all errors: a test no longer decides their fate.
  const isDeliberate = open.length === 1 && worst?.misses.length === path.misses.length;
  return isDeliberate ? { ...worst, misses: [] } : worst;
}

function throughSwitch(walk: Walk, node: TSESTree.SwitchStatement, path: Path): Path | undefined {
  const answers = node.cases.flatMap(({ test }) => (test ? [answerForCase(walk, node, test)] : []));
  if (answers.some(({ value }) => value !== false)) return throughPlain(walk, node, path);
  const taken = node.cases.find(({ test }) => !test);
  const tests = answers.flatMap(({ failed }) => failed);
  const matchesExit = node.cases.every(
    (label) =>
      label === taken || ownNodes(label.consequent).every(({ type }) => type !== "BreakStatement"),
  );
  const lastCompletes = canComplete(node.cases.at(-1)?.consequent ?? []);
  let next: Path | undefined = after(path, {
    node,
    tests,
    taken,
    matchesExit: matchesExit && !lastCompletes,
  });
  for (const label of taken ? node.cases.slice(node.cases.indexOf(taken)) : []) {
    const end = node.cases[node.cases.indexOf(label) + 1]?.range[0] ?? node.range[1];
    next &&= throughList(walk, label.consequent, [label.range[0], end], next);
  }
  return next?.leftBy === "break" ? { ...next, leftBy: undefined } : next;
}

/** `const { code } = error` and `const timedOut = error instanceof Timeout` only prepare tests. */
function preparesTest(walk: Walk, { init }: TSESTree.VariableDeclarator): boolean {
  if (!init) return false;
  if (describesError(walk, init)) return true;
  const value = unwrap(init);
  // Any call that takes the error reads as a guard, but `describe(error)` is a use.
  if (value.type === "CallExpression" && !PREDICATE.test(calleeName(value) ?? "")) return false;
  return testsError(conditionOf(walk.file, walk.error, init));
}

function throughDeclarator(
  walk: Walk,
  node: TSESTree.VariableDeclarator,
  path: Path,
): Path | undefined {
  if (!preparesTest(walk, node)) return throughPlain(walk, node, path);
  for (const { references } of walk.file.scopes.getDeclaredVariables(node)) {
    walk.reads.push(...references.filter((use) => use.isRead()).map((use) => use.identifier));
  }
  return path;
}

function throughPlain({ file, owner, reads }: Walk, node: Node, path: Path): Path | undefined {
  if (reads.some((read) => contains(node, read))) return undefined;
  // `return console.log("failed")` gives no fallback.
  if (node.type === "ReturnStatement" && node.argument && isLogging(file, node.argument)) {
    return path.misses.length > 0 ? { ...path, leftBy: "return" } : undefined;
  }
  if (!canComplete([node])) return undefined;
  // What runs before the tests runs for every error, so it is no answer to the unmatched ones.
  const dealsWithIt = (part: Node): boolean =>
    signalsFailure(part) ||
    showsFailure(file, part) ||
    isFallback(part, owner) ||
    waitsToRetry(part, owner);
  return path.misses.length > 0 && ownNodes([node]).some(dealsWithIt) ? undefined : path;
}

/** Takes in the comments between an offset and what comes next on the path. */
function withComments({ file }: Walk, path: Path, start: number, next: Node | number): Path {
  const end = typeof next === "number" ? next : next.range[0];
  const lastMiss = path.misses.at(-1);
  // A comment above a test, or on the last line of a branch, is mostly about that branch.
  const isAboveTest = typeof next !== "number" && /^(?:If|Switch)Statement$/.test(next.type);
  const ownStart =
    lastMiss?.node.range[1] === start ? Math.min(lineEndAt(file, start), end) : start;
  const isExplained =
    path.isExplained ||
    speaksOfOtherErrors(file, start, end) ||
    (lastMiss !== undefined && !isAboveTest && hasReasonBetween(file, ownStart, end));
  return { ...path, isExplained };
}

function throughList(
  walk: Walk,
  statements: readonly Node[],
  [start, end]: TSESTree.Range,
  first: Path,
): Path | undefined {
  let path: Path | undefined = first;
  let offset = start;
  if (first.leftBy) return first;
  for (const statement of statements) {
    if (!path.leftBy) path = through(walk, statement, withComments(walk, path, offset, statement));
    if (!path) return undefined;
    offset = statement.range[1];
  }
  return withComments(walk, path, offset, end);
}

/** The path after a node, or `undefined` once the node has dealt with the error. */
function through(walk: Walk, node: Node, path: Path): Path | undefined {
  const fork = forkAt(node);
  if (fork) return throughFork(walk, fork, path);
  switch (node.type) {
    case "BlockStatement":
      return throughList(walk, node.body, node.range, path);
    case "ExpressionStatement":
      return through(walk, unwrap(node.expression), path);
    case "SwitchStatement":
      return throughSwitch(walk, node, path);
    case "BreakStatement":
      return isFallback(node, walk.owner) ? undefined : { ...path, leftBy: "break" };
    case "TryStatement": {
      const next = through(walk, node.block, path);
      return next && node.finalizer ? through(walk, node.finalizer, next) : next;
    }
    case "VariableDeclaration":
      return node.declarations.reduce<Path | undefined>(
        (next, declarator) => next && throughDeclarator(walk, declarator, next),
        path,
      );
    default:
      return throughPlain(walk, node, path);
  }
}

/** Whether the code after the `try` gives unmatched errors a fallback of their own, or throws. */
function reachesOwnFallback(owner: ErrorOwner, { misses, leftBy }: Path): boolean {
  if (leftBy) return false;
  if (owner.type !== "CatchClause" || !misses.every((miss) => miss.matchesExit)) return false;
  const siblings = siblingsOf(owner.parent);
  const following = siblings.slice(siblings.indexOf(owner.parent) + 1);
  return (
    following[0]?.type === "ThrowStatement" ||
    (!canComplete(owner.parent.block.body) && !canComplete(following))
  );
}

/** The path on which an error fails every test of a handler and is then lost, if there is one. */
export function unmatchedPathOf(file: SourceFile, owner: ErrorOwner): Path | undefined {
  if (!MAY_FORK.test(textOf(file, owner.body))) return undefined;
  const error = receivedError(file, owner);
  if (!error || error.uses.length === 0) return undefined;
  const [only] = statementsOf(owner.body);
  // Any other expression body is a returned value, and so a fallback.
  if (only === owner.body && unwrap(only).type !== "LogicalExpression") return undefined;
  const kinds = /instanceof Error\b/.test(textOf(file, owner.body)) ? [true, false] : [true];
  const paths = kinds.flatMap((isAnError) => {
    const walk = { file, owner, error, isAnError, reads: [...error.uses] };
    const path = through(walk, unwrap(owner.body), { misses: [], isExplained: false });
    return path?.misses.length && !reachesOwnFallback(owner, path) ? [path] : [];
  });
  return paths.find((path) => !path.isExplained) ?? paths[0];
}
