import { cascadesIn, type Branch, type Cascade } from "../../src/analysis/cascades/branches.ts";
import {
  classesTestedBy,
  testsError,
  type Condition,
} from "../../src/analysis/cascades/conditions.ts";
import { fingerprint } from "../../src/analysis/cascades/equality.ts";
import { subjectOf } from "../../src/analysis/cascades/tested-errors.ts";
import { libraryCallOf, libraryName } from "../../src/libraries/catchwise/calls.ts";
import {
  catchersOf,
  clauseListsIn,
  standInRow,
  testsOnlyClasses,
  type Clause,
} from "../../src/libraries/catchwise/clauses.ts";
import { rangeOfClause } from "../../src/rewrite/suggestions/branch-ranges.ts";
import { isFunction, siblingsOf, statementsOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import { errorOf, isError, type CaughtError } from "../../src/syntax/caught-error.ts";
import { startWithComments } from "../../src/syntax/leading-comments.ts";
import {
  commentsBetween,
  firstEndingAfter,
  type SourceFile,
} from "../../src/syntax/source-file.ts";
import { cascadeSitesIn, type CascadeSite } from "./cascade-sites.ts";
import { excludeEachOther } from "./overlap.ts";

const COVERAGE_DIRECTIVE = /^(?:istanbul|c8|v8) ignore/m;

/** Keeps the work linear. Nobody would move a test past this many others. */
const FARTHEST_MOVE = 50;

/** Two arms with one body, which can be joined where `kept` stands. */
interface Pair<Arm> {
  /** The arms before and after the one that goes. */
  readonly neighbours: readonly [Arm | undefined, Arm | undefined];
  readonly isHandler: boolean;
  readonly first: Arm;
  readonly repeat: Arm;
  readonly kept: Arm;
  readonly between: readonly Arm[];
}

export type RepeatedBranch = Pair<Branch> & {
  readonly kind: "branch";
  readonly error: CaughtError;
};
export type RepeatedClause = Pair<Clause> & { readonly kind: "clause" };

interface Candidate<Arm> {
  readonly arm: Arm;
  readonly condition: Condition | undefined;
  /** Absent where the arm is never reported. */
  readonly print: string | undefined;
}

function pairsOf<Arm>(
  file: SourceFile,
  candidates: readonly Candidate<Arm>[],
  isHandler: boolean,
): Pair<Arm>[] {
  const latest = new Map<string | undefined, number>();
  return candidates.flatMap((repeat, index) => {
    const earlier = latest.get(repeat.print) ?? -1;
    latest.set(repeat.print, index);
    const first = candidates[earlier];
    if (!first || repeat.print === undefined || index - earlier > FARTHEST_MOVE) return [];
    const passed = candidates.slice(earlier + 1, index);
    const canPass = ({ condition }: Candidate<Arm>): boolean =>
      passed.every(
        (other) =>
          condition && other.condition && excludeEachOther(file, condition, other.condition),
      );
    const kept = canPass(repeat) ? first : canPass(first) ? repeat : undefined;
    const between = passed.map(({ arm }) => arm);
    const gone = kept === first ? index : earlier;
    const neighbours = [candidates[gone - 1]?.arm, candidates[gone + 1]?.arm] as const;
    return kept
      ? [{ neighbours, isHandler, first: first.arm, repeat: repeat.arm, kept: kept.arm, between }]
      : [];
  });
}

/** A case's statements without their braces and closing `break`. */
function essenceOf({ node, body }: Branch): readonly Node[] {
  if (node.type !== "SwitchCase") return body;
  const statements = body.flatMap(statementsOf);
  const last = statements.at(-1);
  return last?.type === "BreakStatement" && !last.label ? statements.slice(0, -1) : statements;
}

/** A list of rethrows reads well as it is, and so does an empty body that gives a reason. */
function printOf(
  file: SourceFile,
  error: CaughtError | undefined,
  body: readonly Node[],
  [start, end]: readonly [number, number],
): string | undefined {
  const [only] = body;
  const isRethrow = only?.type === "ThrowStatement" && error && isError(error, only.argument);
  if (isRethrow || (!only && commentsBetween(file, start, end).length > 0)) return undefined;
  return fingerprint(file, body, { error });
}

function branchCandidate(file: SourceFile, site: CascadeSite, arm: Branch): Candidate<Branch> {
  const { node, condition } = arm;
  const isOurs = site.isHandler ? testsError(condition) : classesTestedBy(condition).length > 0;
  const { range } = node.type === "SwitchCase" ? node : node.consequent;
  const print = isOurs ? printOf(file, site.error, essenceOf(arm), range) : undefined;
  // Tests of an error and of what its variable held before say nothing about each other.
  const mixesValues = site.error.isReassigned && site.error.variables.length > 1;
  return { arm, condition: mixesValues ? undefined : condition, print };
}

/** `if (A) run(); if (B) run();` is a cascade too, where nothing is both an A and a B. */
function exclusiveNeighbours(file: SourceFile, cascades: readonly Cascade[]): Branch[][] {
  const lone = new Map<Node | undefined, Branch>();
  for (const { branches, otherwise } of cascades) {
    const [only] = branches;
    if (only?.node.type === "IfStatement" && branches.length === 1 && !otherwise) {
      lone.set(only.node, only);
    }
  }
  return [...lone.values()].flatMap((branch) => {
    const siblings = siblingsOf(branch.node);
    const next = lone.get(siblings[firstEndingAfter(siblings, branch.node.range[1])]);
    const isSame = next && fingerprint(file, branch.body) === fingerprint(file, next.body);
    const areClasses = next && [branch, next].every(({ condition }) => condition.kind === "class");
    return isSame && areClasses && excludeEachOther(file, branch.condition, next.condition)
      ? [[branch, next]]
      : [];
  });
}

/** The comments in a range and right above it. */
function remarksIn(file: SourceFile, [start, end]: readonly [number, number]): string {
  return commentsBetween(file, startWithComments(file, start), end)
    .map(({ value }) => value.trim())
    .join("\n");
}

function remarksOn(file: SourceFile, { node }: Branch): string {
  return remarksIn(file, [
    node.range[0],
    (node.type === "SwitchCase" ? node : node.consequent).range[1],
  ]);
}

/** `break`, `continue`, `return`, `return true` or `return false` */
function isBareExit(step: Node): boolean {
  if (step.type === "BreakStatement" || step.type === "ContinueStatement") return !step.label;
  if (step.type !== "ReturnStatement") return false;
  const { argument } = step;
  return !argument || (argument.type === "Literal" && typeof argument.value === "boolean");
}

/** Branches are apart on purpose if coverage tells them apart, or each only exits for its own reason. */
function areKeptApart(file: SourceFile, { first, repeat }: Pair<Branch>): boolean {
  const remarks = [first, repeat].map((branch) => remarksOn(file, branch));
  if (remarks[0] === remarks[1]) return false;
  const onlyExits = essenceOf(first).every(isBareExit);
  return (
    remarks.some((remark) => COVERAGE_DIRECTIVE.test(remark)) ||
    (onlyExits && !remarks.includes(""))
  );
}

function repeatedBranchesAt(file: SourceFile, site: CascadeSite): RepeatedBranch[] {
  const { error } = site;
  const cascades = cascadesIn(file, error, site.body);
  return [
    ...cascades.map(({ branches }) => branches),
    ...(error.isReassigned ? [] : exclusiveNeighbours(file, cascades)),
  ]
    .filter((branches) => branches.length > 1)
    .map((branches) => branches.map((branch) => branchCandidate(file, site, branch)))
    .flatMap((candidates) => pairsOf(file, candidates, site.isHandler))
    .filter((pair) => !areKeptApart(file, pair))
    .map((pair) => ({ ...pair, kind: "branch", error }));
}

/** The `make` of `throwing(make)`. */
export function makerOf(file: SourceFile, callback: Node): Node | undefined {
  const call = libraryCallOf(file, callback);
  return call?.name === "throwing" ? call.node.arguments[0] : undefined;
}

function printOfCallback(file: SourceFile, written: Node): string | undefined {
  const callback = unwrap(written);
  if (libraryName(file, callback) === "rethrow") return undefined;
  const maker = makerOf(file, callback);
  if (maker) {
    const print = printOfCallback(file, maker);
    return print && `throwing ${print}`;
  }
  if (!isFunction(callback)) {
    // A call such as `retry(3)` may make a handler with a state of its own.
    const isName = callback.type === "Identifier" || callback.type === "MemberExpression";
    return isName ? fingerprint(file, [callback]) : undefined;
  }
  const error = errorOf(file, callback);
  if (!error && callback.params.length > 0) return fingerprint(file, [callback]);
  const statements = statementsOf(callback.body);
  const [only] = statements;
  const body = only?.type === "ReturnStatement" && only.argument ? [only.argument] : statements;
  const print = printOf(file, error, body, callback.range);
  return print && `${callback.type} ${callback.async} ${callback.generator} ${print}`;
}

function clauseCandidate(file: SourceFile, arm: Clause): Candidate<Clause> {
  const { name, node, place, callback } = arm;
  const operands = catchersOf(file, arm).flatMap((catcher): Condition[] =>
    catcher.takes === "everything" ? [] : [{ kind: "class", node, classNode: catcher.classNode }],
  );
  const isOwn = place === node && (name === "on" || name === "onException");
  return {
    arm,
    condition: testsOnlyClasses(file, arm) ? { kind: "or", node, operands } : undefined,
    print: isOwn && callback ? printOfCallback(file, callback) : undefined,
  };
}

/** Clauses that each have a comment of their own, as a migration leaves commented branches. */
function haveOwnReasons(file: SourceFile, { first, repeat }: Pair<Clause>): boolean {
  const [one, other] = [first, repeat].map((clause) =>
    remarksIn(file, rangeOfClause(file, clause)),
  );
  return !!one && !!other && one !== other;
}

/** Every branch or clause that repeats an earlier one's body and could be joined with it. */
export function repeatedBranchesIn(file: SourceFile): (RepeatedBranch | RepeatedClause)[] {
  const found = [
    ...cascadeSitesIn(file).flatMap((site) => repeatedBranchesAt(file, site)),
    ...clauseListsIn(file)
      .filter(({ clauses }) => clauses.length > 1)
      .flatMap(({ clauses, subject }) =>
        pairsOf(
          file,
          clauses.map((clause) => clauseCandidate(file, clause)),
          !subject || subjectOf(file, subject)?.isCaught === true,
        ),
      )
      .filter((pair) => !haveOwnReasons(file, pair))
      .filter(({ first, between, repeat }) => standInRow([first, ...between, repeat]))
      .map((pair): RepeatedClause => ({ ...pair, kind: "clause" })),
  ];
  // A handler's cascade is met again as a cascade of class tests.
  return [...new Map(found.toReversed().map((pair) => [pair.repeat.node, pair])).values()];
}
