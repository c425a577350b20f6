import type { TSESTree } from "@typescript-eslint/utils";
import { mayUseLibrary } from "../../libraries/catchwise/calls.ts";
import { ERROR_VARIABLE } from "../../libraries/conventions.ts";
import { assignmentTo } from "../../project/summary/writes.ts";
import { dottedName, withWrappers, type Node } from "../../syntax/ast.ts";
import { constantDeclarator, variableOf } from "../../syntax/bindings.ts";
import { errorHeldBy, type CaughtError } from "../../syntax/caught-error.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import {
  nodesMatching,
  oncePerFile,
  oncePerNode,
  type SourceFile,
} from "../../syntax/source-file.ts";
import { extendsError, isNamedLikeError } from "../classes/hierarchy.ts";
import { handlersIn } from "../handlers/handlers.ts";

/** A variable, or a property such as `error.cause`, that may hold an error. */
export interface Subject {
  readonly error: CaughtError;
  /** Whether a handler received it. Otherwise only its tests tell whether it is an error. */
  readonly isCaught: boolean;
  /** Where it gets another value. */
  readonly writes: readonly Node[];
  /** Its `instanceof` tests, in source order. */
  readonly tests: readonly TSESTree.BinaryExpression[];
}

/** The `error` behind `const alias = error as Error`. */
function originOf(file: SourceFile, variable: Variable): Variable {
  const declarator = constantDeclarator(variable);
  const aliased =
    declarator?.init && declarator.id.type === "Identifier" && variableOf(file, declarator.init);
  const isEarlier = aliased && (aliased.identifiers[0]?.range[0] ?? 0) < declarator.range[0];
  return isEarlier ? originOf(file, aliased) : variable;
}

/** The `error.cause` around each `error` that is followed by these names. */
function membersOf({ uses }: CaughtError, names: readonly string[]): Node[] {
  return uses.flatMap((use) => {
    const member = names.reduce((node) => withWrappers(node).parent ?? node, use);
    const { root, names: found } = dottedName(member);
    return root === use && found.join() === names.join() ? [member] : [];
  });
}

const caughtVariablesIn = oncePerFile(
  (file) =>
    new Set<Variable>(
      handlersIn(file).flatMap(({ owner }) =>
        owner ? file.scopes.getDeclaredVariables(owner) : [],
      ),
    ),
);

function newSubject(file: SourceFile, variable: Variable, names: string[]): Omit<Subject, "tests"> {
  const holder = errorHeldBy(file, variable);
  const writes: Node[] = variable.references
    .filter((reference) => reference.isWrite() && !reference.init)
    .map(({ identifier }) => identifier);
  const isCaught = caughtVariablesIn(file).has(variable);
  if (names.length === 0) return { error: holder, isCaught, writes };
  const prefixes = names.flatMap((_, index) => membersOf(holder, names.slice(0, index + 1)));
  writes.push(...prefixes.filter(assignmentTo));
  const name = [holder.name, ...names].join(".");
  const uses = membersOf(holder, names);
  const error = { name, variables: [], uses, isReassigned: writes.length > 0 };
  return { error, isCaught, writes };
}

type GrowingSubject = Subject & { readonly tests: TSESTree.BinaryExpression[] };

const subjectsByPath = oncePerNode<Variable, Map<string, GrowingSubject>>(() => new Map());

/** The subject that an expression reads. Its tests are known once `subjectsIn` has run. */
export function subjectOf(file: SourceFile, node: Node): GrowingSubject | undefined {
  const { root, names } = dottedName(node);
  const named = variableOf(file, root);
  if (!named) return undefined;
  const variable = originOf(file, named);
  const known = subjectsByPath(file, variable);
  const subject = known.get(names.join()) ?? { ...newSubject(file, variable, names), tests: [] };
  known.set(names.join(), subject);
  return subject;
}

export const classTestsIn = oncePerFile((file) =>
  nodesMatching(file, /\binstanceof\b/g).filter(
    (node): node is TSESTree.BinaryExpression =>
      node.type === "BinaryExpression" && node.operator === "instanceof",
  ),
);

/** What `instanceof` tests in a file. */
export const subjectsIn = oncePerFile((file): readonly Subject[] => {
  const subjects = new Set<Subject>();
  // A lone test has nothing to be compared with, and most files have no more.
  if (classTestsIn(file).length < 2 && !mayUseLibrary(file)) return [];
  for (const node of classTestsIn(file)) {
    const subject = subjectOf(file, node.left);
    subject?.tests.push(node);
    if (subject) subjects.add(subject);
  }
  return [...subjects];
});

/** Tells a mapper of errors from a visitor of syntax nodes, say. */
export const holdsError = oncePerNode((file, { error, isCaught, tests }: Subject): boolean => {
  if (isCaught || ERROR_VARIABLE.test(error.name)) return true;
  const classes = tests.map(({ right }) => right);
  return classes.some(isNamedLikeError) || classes.some((node) => extendsError(file, node));
});
