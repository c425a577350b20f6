import {
  ancestors,
  contains,
  descendants,
  enclosingFunction,
  ownNodes,
  type Node,
} from "../../syntax/ast.ts";
import { isReassigned, lookUp, variableOf } from "../../syntax/bindings.ts";
import { isLoop } from "../../syntax/flow.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import { oncePerNode, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { checksOf, flatten } from "../clauses/matchers.ts";
import { completes } from "../clauses/pieces.ts";
import { isWithin } from "../edits.ts";
import { branchesOf, movedCode, outcomesOf, statementsIn, type Move } from "../move.ts";
import { methodKindOf, type Position } from "../position.ts";
import { skip, type Skip } from "../skips.ts";
import {
  hasFixedType,
  mayBeNarrowedAt,
  referenceOf,
  stepsOf,
  subjectsAssignedBy,
  subjectsOfTest,
  subjectsTestedBy,
} from "./narrowing.ts";
import { demandingReadsIn, readsIn } from "./reads.ts";

function firstRead(
  file: SourceFile,
  subjects: readonly Node[],
  code: readonly Node[],
): string | undefined {
  const reads = subjects.length > 0 ? demandingReadsIn(file, code) : undefined;
  return subjects
    .map((subject) => referenceOf(file, subject))
    .find((reference) => reference && reads?.has(reference));
}

/** Where a variable is last assigned, and in which functions it is. */
const writesOf = oncePerNode((_file, variable: Variable) => {
  const writes = variable.references.filter((reference) => reference.isWrite());
  return {
    last: writes.reduce((last, { identifier }) => Math.max(last, identifier.range[0]), 0),
    hosts: new Set(writes.map(({ identifier }) => enclosingFunction(identifier))),
  };
});

/** TypeScript carries narrowing into a callback only for a name that is past its last assignment. */
function staysNarrowed({ file, anchor, host }: Move, read: Node): boolean {
  const variable =
    read.type === "JSXIdentifier" ? lookUp(file, read.name, read) : variableOf(file, read);
  const definition = variable?.defs[0];
  if (!variable || !definition) return textOf(file, read) === "undefined";
  if (definition.type === "ImportBinding") return false;
  if (definition.type === "Variable") {
    const { kind, parent } = definition.parent;
    if (kind !== "let") return kind !== "var";
    if (parent.type === "ExportNamedDeclaration") return false;
  }
  const around = ancestors(anchor).findLast((node) => !contains(node, definition.name)) ?? anchor;
  const { last, hosts } = writesOf(file, variable);
  return !isReassigned(variable) || (last < around.range[0] && hosts.size === 1 && hosts.has(host));
}

/** `let x;` and `const list = []` take their type from the flow, which a callback cannot follow. */
function losesEvolvingType(move: Move, read: Node): boolean {
  const declarator = variableOf(move.file, read)?.defs[0]?.node;
  if (declarator?.type !== "VariableDeclarator" || isWithin(move.range, declarator)) return false;
  const { id, init, parent } = declarator;
  const isInferred =
    id.type === "Identifier" && !id.typeAnnotation && !parent.parent.type.startsWith("For");
  if (init?.type === "ArrayExpression") return isInferred && init.elements.length === 0;
  const isEmpty = !init || /^(?:null|undefined)$/.test(textOf(move.file, init));
  return isInferred && isEmpty && !staysNarrowed(move, read);
}

function lostOnEntry(move: Move): string | undefined {
  const { file, anchor } = move;
  for (const [reference, [read]] of demandingReadsIn(file, movedCode(move))) {
    if (!read) continue;
    const isLost = !staysNarrowed(move, read) && mayBeNarrowedAt(file, anchor, reference);
    if (isLost || losesEvolvingType(move, read)) return reference;
  }
  return undefined;
}

/** A condition no longer narrows its own branch, nor the ones below it. */
function lostBetweenCallbacks(move: Move): string | undefined {
  const { file, arms, observer, subject } = move;
  const branches = branchesOf(move);
  const before = (observer?.statements ?? []).flatMap((statement) => [
    ...subjectsTestedBy(file, statement),
    ...subjectsAssignedBy(file, statement),
  ]);
  let lost = firstRead(file, before, statementsIn(branches));
  for (const [index, { matchers }] of arms.entries()) {
    // Comparing `error.code`, or ruling out a subclass, tells nothing more about an error of one class.
    const isOneClass = matchers.every(
      (matcher) => matcher.kind === "where" && matcher.classes.length === 1,
    );
    const subjects = matchers
      .flatMap((matcher) => (matcher.kind === "where" ? matcher.checks : []))
      .flatMap(({ node, isNegated }) =>
        subjectsOfTest(file, node).filter((tested) => {
          const isIdle =
            isPropertyRead(tested) ||
            (isNegated && node.type === "BinaryExpression" && node.operator === "instanceof");
          return !(isOneClass && isIdle && variableOf(file, tested) === subject);
        }),
      );
    lost ??= firstRead(file, subjects, arms[index]?.body.statements ?? []);
    // A failed test tells later code something only if no class test may have failed in its stead.
    const later = flatten(arms.slice(index + 1).flatMap((arm) => arm.matchers));
    const passedOn = matchers
      .flatMap((matcher) =>
        matcher.kind === "where" && matcher.classes.every((each) => later.includes(each))
          ? matcher.checks
          : [],
      )
      .flatMap(({ node, isNegated }) =>
        subjectsOfTest(file, node).filter(
          (tested) => isNegated || variableOf(file, tested) !== subject,
        ),
      );
    const laterChecks = checksOf([...matchers.slice(1), ...later]);
    lost ??= firstRead(file, passedOn, [
      ...laterChecks,
      ...statementsIn(branches.slice(index + 1)),
    ]);
  }
  return lost;
}

function isPropertyRead({ parent }: Node): boolean {
  return (
    parent?.type === "MemberExpression" &&
    !(parent.parent.type === "CallExpression" && parent.parent.callee === parent)
  );
}

/** What the moved code assigns or proves is no longer known after it. */
function lostOnExit(move: Move, position: Position): Node | undefined {
  const { file, host, anchor, range } = move;
  const given: readonly Node[] =
    position.kind === "assignment" ? position.assignments.map(({ left }) => left) : [];
  const completing = outcomesOf(move).filter(completes);
  const assigned = movedCode(move)
    .flatMap((node) => subjectsAssignedBy(file, node))
    .filter((node) => !given.includes(node));
  const proving = completing.length > 0 ? [...statementsIn(completing), ...move.cascade.nodes] : [];
  const tested = proving.flatMap((node) => subjectsTestedBy(file, node));
  const loop = ancestors(anchor).findLast(
    (node) => isLoop(node) && (!host || contains(host, node)),
  );
  const isLater = (read: Node): boolean =>
    !isWithin(range, read) &&
    (read.range[0] >= range[1] || (loop !== undefined && contains(loop, read)));
  return [...assigned, ...tested].find((subject) => {
    const name = variableOf(file, stepsOf(subject).at(-1) ?? subject)?.identifiers[0];
    const isOutOfScope = name === move.subject.identifiers[0] && !move.hasSharedTail && !!name;
    if (isOutOfScope || (name && isWithin(range, name))) return false;
    if (name && subject.type === "Identifier" && assigned.includes(subject)) {
      // Even `if (done)` is judged by the flow, and `let x: T` must be seen to be assigned.
      const isOwn = enclosingFunction(name) === host;
      const isInitialised = name.parent.type !== "VariableDeclarator" || name.parent.init !== null;
      if (hasFixedType(name) && (isInitialised || !isOwn)) return false;
      if (isOwn) return true;
    }
    return readsIn(file, host ?? file.ast)
      .get(referenceOf(file, subject) ?? "")
      ?.findLast(isLater);
  });
}

/** Only the constructor's own body may set a readonly field, or counts as setting a field at all. */
function fieldOfConstructor(move: Move): Node | undefined {
  if (methodKindOf(move.host) !== "constructor") return undefined;
  const updated = ownNodes(movedCode(move)).flatMap((node) => {
    if (node.type === "UpdateExpression") return [node.argument];
    return node.type === "AssignmentExpression" ? [node.left] : [];
  });
  return descendants(updated).find(
    (node) => node.type === "MemberExpression" && node.object.type === "ThisExpression",
  );
}

/** Why TypeScript might know less about a value after the move, if it might. */
export function narrowingSkip(move: Move, position: Position): Skip | undefined {
  const earlier = lostOnEntry(move);
  const read = earlier ?? lostBetweenCallbacks(move);
  if (read) {
    const remedy = earlier
      ? "Copy it into a `const` first."
      : "Check it inside the branch that uses it.";
    return skip(
      "narrowing",
      `TypeScript may lose the narrowed type of \`${read}\` inside a callback. ${remedy}`,
    );
  }
  const written = fieldOfConstructor(move) ?? lostOnExit(move, position);
  return (
    written &&
    skip(
      "narrowing",
      `TypeScript would not see that a callback assigns or checks \`${textOf(move.file, written)}\`. Make that the last step of every path, or move it below the \`try\`.`,
    )
  );
}
