import type { TSESTree } from "@typescript-eslint/utils";
import { conditionOf } from "../../src/analysis/cascades/conditions.ts";
import {
  holdsError,
  subjectOf,
  subjectsIn,
  type Subject,
} from "../../src/analysis/cascades/tested-errors.ts";
import { functionBehind } from "../../src/analysis/paths/routes.ts";
import {
  catchersOf,
  clauseListsIn,
  type Catcher,
  type Clause,
} from "../../src/libraries/catchwise/clauses.ts";
import { contains, withWrappers, type Node } from "../../src/syntax/ast.ts";
import { isReassigned, variableOf } from "../../src/syntax/bindings.ts";
import { errorOf, type CaughtError } from "../../src/syntax/caught-error.ts";
import { oncePerFile, oncePerNode, type SourceFile } from "../../src/syntax/source-file.ts";
import { asCatcher, CatcherIndex, covers, type ClassCatcher } from "./catcher-index.ts";
import { ruledOutAt } from "./ruled-out.ts";

/** A class test that adds nothing, because `winner` takes all that it would match. */
export interface ShadowedTest {
  readonly loser: ClassCatcher;
  readonly winner: Catcher;
  /** Whether both are members of one `||` or one list. */
  readonly isRedundant: boolean;
  /** Where to report: the loser, unless that is shared with other places. */
  readonly place: Node;
  /** What the two are branches of. */
  readonly within:
    | { readonly kind: "tests"; readonly subject: Subject }
    | { readonly kind: "clauses"; readonly passed: () => readonly Clause[] };
}

/** The members of one `||` or one list. */
interface Union {
  readonly positions: ReadonlyMap<Node, number>;
  readonly members: CatcherIndex<Catcher>;
}

function unionOf(file: SourceFile, catchers: readonly Catcher[]): Union {
  const members = new CatcherIndex<Catcher>(file);
  if (catchers.length > 1) members.add(catchers);
  return { members, positions: new Map(catchers.map(({ node }, index) => [node, index])) };
}

/** The member of a union that makes another needless. Of two equal ones, the second goes. */
function coverInUnion(file: SourceFile, union: Union, loser: ClassCatcher): Catcher | undefined {
  const positionOf = ({ node }: Catcher): number => union.positions.get(node) ?? -1;
  return union.members.coverOf(
    loser,
    (other) =>
      other.node !== loser.node &&
      (positionOf(other) < positionOf(loser) ||
        other.takes === "everything" ||
        !covers(file, loser, other)),
  );
}

const unionsOn = oncePerNode<Subject, Map<Node, Union>>(() => new Map());

/** The class tests that stand beside a node in one `||`. */
function unionAround(file: SourceFile, subject: Subject, node: Node): Union {
  let top = withWrappers(node);
  while (top.parent?.type === "LogicalExpression" && top.parent.operator === "||") top = top.parent;
  const known = unionsOn(file, subject).get(top);
  if (known) return known;
  const condition = conditionOf(file, subject.error, top);
  const tests = condition.kind === "or" ? condition.operands : [];
  const union = unionOf(
    file,
    tests.flatMap((test) => (test.kind === "class" ? [asCatcher(test)] : [])),
  );
  unionsOn(file, subject).set(top, union);
  return union;
}

/** Where a test decides something: itself, or the reads of the constant that holds its answer. */
function placesOf(file: SourceFile, test: TSESTree.BinaryExpression): Node[] {
  const { parent } = withWrappers(test);
  const holder = parent?.type === "VariableDeclarator" ? variableOf(file, parent.id) : undefined;
  return holder && !isReassigned(holder)
    ? holder.references.filter((reference) => reference.isRead()).map((read) => read.identifier)
    : [test];
}

type Listed = Catcher & { readonly position: number };

/** The members of all matchers of a list, each with the position of its clause. */
const catchersAmong = oncePerNode((file, clauses: readonly Clause[]) => {
  const index = new CatcherIndex<Listed>(file);
  for (const [position, clause] of clauses.entries()) {
    index.add(catchersOf(file, clause).map((catcher) => ({ ...catcher, position })));
  }
  return index;
});

/** For the error of each inline handler, its list and the position of its clause. */
const clausesOfErrorsIn = oncePerFile((file) => {
  const found = new Map<CaughtError | undefined, [readonly Clause[], number]>();
  for (const { clauses } of clauseListsIn(file)) {
    for (const [position, { callback, node, place }] of clauses.entries()) {
      const owner = place === node && callback ? functionBehind(file, callback) : undefined;
      if (owner && contains(node, owner)) found.set(errorOf(file, owner), [clauses, position]);
    }
  }
  return found;
});

function shadowedTestsOf(file: SourceFile, subject: Subject): ShadowedTest[] {
  const { error, tests, writes } = subject;
  const [clauses, own = 0] = (writes.length === 0 && clausesOfErrorsIn(file).get(error)) || [];
  if (tests.length + own < 2 || !holdsError(file, subject)) return [];
  const within = { kind: "tests", subject } as const;
  const isTakenEarlier = ({ takes, position }: Listed): boolean =>
    takes === "subclasses" && position < own;
  return tests.flatMap((test) =>
    placesOf(file, test).flatMap((place): ShadowedTest[] => {
      const loser = asCatcher({ node: test, classNode: test.right });
      const union = unionAround(file, subject, place);
      const isApart = (node: Node): boolean => node !== test && !union.positions.has(node);
      const shadow =
        (clauses && catchersAmong(file, clauses).coverOf(loser, isTakenEarlier)) ??
        ruledOutAt(file, subject, place, loser, isApart);
      const winner = shadow ?? coverInUnion(file, union, loser);
      return winner ? [{ loser, winner, place, within, isRedundant: !shadow }] : [];
    }),
  );
}

/** `argument` is the error that `matchError` is given, which the code around it may have tested. */
function shadowedClausesOf(
  file: SourceFile,
  clauses: readonly Clause[],
  argument: Node | undefined,
): ShadowedTest[] {
  const subject = argument && subjectOf(file, argument);
  return clauses.flatMap((clause, index) => {
    const catchers = catchersOf(file, clause);
    const union = unionOf(file, catchers);
    return catchers.flatMap((loser): ShadowedTest[] => {
      if (loser.takes === "everything") return [];
      const outside = subject && ruledOutAt(file, subject, argument, loser);
      const earlier = outside
        ? undefined
        : catchersAmong(file, clauses).coverOf(loser, ({ position }) => position < index);
      const shadow = outside ?? earlier;
      const winner = shadow ?? coverInUnion(file, union, loser);
      if (!winner) return [];
      const passed = (): Clause[] => (earlier ? clauses.slice(earlier.position, index + 1) : []);
      const shared = clause.place === clause.node ? (clause.matcher ?? clause.node) : clause.place;
      const place = !shadow || contains(clause.place, loser.node) ? loser.node : shared;
      return [{ loser, winner, place, isRedundant: !shadow, within: { kind: "clauses", passed } }];
    });
  });
}

/** Every class test in a file that an earlier branch, or its own union, makes pointless. */
export function shadowedTestsIn(file: SourceFile): ShadowedTest[] {
  const found = [
    ...subjectsIn(file).flatMap((subject) => shadowedTestsOf(file, subject)),
    ...clauseListsIn(file).flatMap(({ clauses, subject }) =>
      shadowedClausesOf(file, clauses, subject),
    ),
  ];
  // A shared list or clause is met once for each use.
  return [...new Map(found.map((shadowed) => [shadowed.place, shadowed])).values()];
}
