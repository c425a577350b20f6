import type { TSESTree } from "@typescript-eslint/utils";
import { contains, isFunction, withWrappers, type Node } from "../../src/syntax/ast.ts";
import { isReassigned, variableOf } from "../../src/syntax/bindings.ts";
import { errorOf, type CaughtError } from "../../src/analysis/handlers/caught-error.ts";
import { isSameClass, isSubclass } from "../../src/analysis/classes/hierarchy.ts";
import {
  catchersOf,
  clauseListsIn,
  type Catcher,
  type Clause,
} from "../../src/analysis/library/clauses.ts";
import { conditionOf } from "../../src/analysis/cascades/conditions.ts";
import { ruledOutAt } from "./ruled-out.ts";
import { oncePerFile, type SourceFile } from "../../src/syntax/source-file.ts";
import {
  holdsError,
  subjectOf,
  subjectsIn,
  type Subject,
} from "../../src/analysis/cascades/tested-errors.ts";

type ClassCatcher = Catcher & { classNode: Node };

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
    | { readonly kind: "clauses"; readonly passed: readonly Clause[] };
}

function covers(file: SourceFile, winner: Catcher, loser: ClassCatcher): boolean {
  if (winner.takes === "everything") return true;
  if (winner.takes === "subclasses") {
    return isSubclass(file, loser.classNode, winner.classNode) === "yes";
  }
  return (
    winner.takes === "exactly" &&
    loser.takes === "exactly" &&
    isSameClass(file, loser.classNode, winner.classNode)
  );
}

/** The member of a union that makes another needless. Of two equal ones, the second goes. */
function coverInUnion(
  file: SourceFile,
  union: Catcher[],
  loser: ClassCatcher,
): Catcher | undefined {
  const position = union.findIndex(({ node }) => node === loser.node);
  return union.find(
    (other, index) =>
      other.node !== loser.node &&
      covers(file, other, loser) &&
      (index < position || other.takes === "everything" || !covers(file, loser, other)),
  );
}

function asCatcher({ node, classNode }: { node: Node; classNode: Node }): ClassCatcher {
  return { node, classNode, takes: "subclasses" };
}

/** The class tests that stand beside a node in one `||`. */
function unionAround(file: SourceFile, subject: Subject, node: Node): Catcher[] {
  let top = withWrappers(node);
  while (top.parent?.type === "LogicalExpression" && top.parent.operator === "||") top = top.parent;
  const condition = conditionOf(file, subject.error, top);
  return condition.kind === "or"
    ? condition.operands.flatMap((test) => (test.kind === "class" ? [asCatcher(test)] : []))
    : [];
}

/** Where a test decides something: itself, or the reads of the constant that holds its answer. */
function placesOf(file: SourceFile, test: TSESTree.BinaryExpression): Node[] {
  const { parent } = withWrappers(test);
  const holder = parent?.type === "VariableDeclarator" ? variableOf(file, parent.id) : undefined;
  return holder && !isReassigned(holder)
    ? holder.references.filter((reference) => reference.isRead()).map((read) => read.identifier)
    : [test];
}

/** For the error of each inline handler, the clauses that come before it. */
const clausesBeforeIn = oncePerFile((file) => {
  const earlier = new Map<CaughtError | undefined, readonly Clause[]>();
  for (const { clauses } of clauseListsIn(file)) {
    for (const [index, { callback, node, place }] of clauses.entries()) {
      const isInline = place === node && callback && isFunction(callback);
      if (isInline) earlier.set(errorOf(file, callback), clauses.slice(0, index));
    }
  }
  return earlier;
});

/** What the clauses before a handler have taken from the error that it receives. */
function takenBeforeHandler(file: SourceFile, { error, writes }: Subject): Catcher[] {
  const earlier = writes.length === 0 ? clausesBeforeIn(file).get(error) : undefined;
  return (earlier ?? [])
    .flatMap((clause) => catchersOf(file, clause))
    .filter(({ takes }) => takes === "subclasses");
}

function shadowedTestsOf(file: SourceFile, subject: Subject): ShadowedTest[] {
  const inherited = subject.isCaught ? takenBeforeHandler(file, subject) : [];
  if (subject.tests.length + inherited.length < 2 || !holdsError(file, subject)) return [];
  const within = { kind: "tests", subject } as const;
  return subject.tests.flatMap((test) =>
    placesOf(file, test).flatMap((place): ShadowedTest[] => {
      const loser = asCatcher({ node: test, classNode: test.right });
      const union = unionAround(file, subject, place);
      const earlier = [...inherited, ...ruledOutAt(file, subject, place).map(asCatcher)].filter(
        ({ node }) => node !== test && !union.some((member) => member.node === node),
      );
      const shadow = earlier.find((other) => covers(file, other, loser));
      const winner = shadow ?? coverInUnion(file, union, loser);
      return winner ? [{ loser, winner, place, within, isRedundant: !shadow }] : [];
    }),
  );
}

function shadowedClausesOf(
  file: SourceFile,
  clauses: readonly Clause[],
  before: readonly Catcher[],
): ShadowedTest[] {
  const unions = clauses.map((clause) => catchersOf(file, clause));
  return clauses.flatMap((clause, index) => {
    const union = unions[index] ?? [];
    const earlier = [...before, ...unions.slice(0, index).flat()];
    return union.flatMap((loser): ShadowedTest[] => {
      if (loser.takes === "everything") return [];
      const shadow = earlier.find((other) => covers(file, other, loser));
      const winner = shadow ?? coverInUnion(file, union, loser);
      if (!winner) return [];
      const first = unions.findIndex((members) => members.includes(winner));
      const passed = first < 0 ? [] : clauses.slice(first, index + 1);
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
    ...clauseListsIn(file).flatMap(({ clauses, subject: argument }) => {
      const subject = argument && subjectOf(file, argument);
      const before = subject ? ruledOutAt(file, subject, argument).map(asCatcher) : [];
      return shadowedClausesOf(file, clauses, before);
    }),
  ];
  // A shared list or clause is met once for each use.
  return [...new Map(found.map((shadowed) => [shadowed.place, shadowed])).values()];
}
