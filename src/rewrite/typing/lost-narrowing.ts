import {
  ancestors,
  contains,
  descendants,
  enclosingFunction,
  ownNodes,
  withWrappers,
  type Node,
} from "../../analysis/ast.ts";
import { isReassigned, variableOf, type Variable } from "../../analysis/bindings.ts";
import { isLoop } from "../../analysis/flow.ts";
import {
  hasFixedType,
  mayEndInNever,
  referenceOf,
  subjectsAssignedBy,
  subjectsNarrowedAt,
  subjectsOfTest,
  subjectsTestedBy,
} from "../../analysis/narrowing.ts";
import { oncePerNode, type SourceFile } from "../../analysis/source-file.ts";
import { isWithin } from "../edits.ts";
import { checksOf } from "../matchers.ts";
import { branchesOf, movedCode, outcomesOf, statementsIn, type Move } from "../move.ts";
import { completes } from "../pieces.ts";
import { methodKindOf, type Position } from "../position.ts";
import { skip, type Skip } from "../skips.ts";

function rootOf(node: Node): Node {
  return descendants([node]).findLast((part) => part.range[0] === node.range[0]) ?? node;
}

/** A use that type-checks however wide the value is, or no read at all. */
function needsNoNarrowing(node: Node): boolean {
  const user = withWrappers(node);
  const { parent } = user;
  if (user.type === "TSNonNullExpression" || !parent) return true;
  switch (parent.type) {
    case "AssignmentExpression":
      return parent.left === user && parent.operator === "=";
    case "MemberExpression":
      return parent.property === user && !parent.computed;
    case "Property":
      return parent.key === user && parent.value !== user && !parent.computed;
    case "TemplateLiteral":
      return parent.parent.type !== "TaggedTemplateExpression";
    case "UnaryExpression":
      return parent.operator === "!" || parent.operator === "typeof";
    case "BinaryExpression":
      return parent.operator.includes("==");
    case "IfStatement":
    case "ThrowStatement":
      return true;
    default:
      return false;
  }
}

function readsAmong(file: SourceFile, nodes: readonly Node[]): Map<string, Node[]> {
  const reads = new Map<string, Node[]>();
  for (const node of nodes) {
    const isReference = node.type === "Identifier" || node.type === "MemberExpression";
    const reference = isReference && !needsNoNarrowing(node) && referenceOf(file, node);
    if (!reference) continue;
    const known = reads.get(reference);
    if (known) known.push(node);
    else reads.set(reference, [node]);
  }
  return reads;
}

const readsOfScope = oncePerNode((file, scope: Node) => readsAmong(file, descendants([scope])));

function firstRead(
  file: SourceFile,
  subjects: readonly Node[],
  code: readonly Node[],
): Node | undefined {
  const reads = subjects.length > 0 ? readsAmong(file, descendants(code)) : undefined;
  return subjects.find((subject) => reads?.has(referenceOf(file, subject) ?? ""));
}

/** TypeScript carries narrowing into a callback only for a name that is past its last assignment. */
function staysNarrowed({ file, anchor, host }: Move, subject: Node): boolean {
  const variable = variableOf(file, subject);
  const definition = variable?.defs[0];
  if (!variable || !definition) return subject.type === "Identifier";
  if (definition.type === "ImportBinding") return false;
  if (definition.type === "Variable" && definition.parent.kind !== "let")
    return definition.parent.kind !== "var";
  if (!isReassigned(variable)) return true;
  const around = ancestors(anchor).findLast((node) => !contains(node, definition.name)) ?? anchor;
  return variable.references.every(
    (reference) =>
      !reference.isWrite() ||
      (reference.identifier.range[0] < around.range[0] &&
        enclosingFunction(reference.identifier) === host),
  );
}

function isFixed(file: SourceFile, subject: Node): boolean {
  const name = variableOf(file, subject)?.identifiers[0];
  return name !== undefined && hasFixedType(name) && !isLoose(name);
}

/** `unknown` and `any` are narrowed by tests, though not by assignments. */
function isLoose(name: Variable["identifiers"][number]): boolean {
  return /Unknown|Any/.test(name.typeAnnotation?.typeAnnotation.type ?? "");
}

/** `let x;` and `const list = []` take their type from the flow, which a callback cannot follow. */
function evolvingName(move: Move): Node | undefined {
  return [...readsAmong(move.file, descendants(movedCode(move))).values()].flat().find((node) => {
    const declarator = variableOf(move.file, node)?.defs[0]?.node;
    if (declarator?.type !== "VariableDeclarator" || isWithin(move.range, declarator)) return false;
    const { id, init, parent } = declarator;
    if (id.typeAnnotation || id.type !== "Identifier" || parent.parent.type.startsWith("For"))
      return false;
    if (init?.type === "ArrayExpression") return init.elements.length === 0;
    const isEmpty = !init || ["null", "undefined"].includes(move.file.text.slice(...init.range));
    return isEmpty && !staysNarrowed(move, node);
  });
}

function lostOnEntry(move: Move): Node | undefined {
  const { file } = move;
  const subjects = subjectsNarrowedAt(file, move.anchor).filter(
    (subject) => !staysNarrowed(move, subject) && !isFixed(file, subject),
  );
  return firstRead(file, subjects, movedCode(move)) ?? evolvingName(move);
}

/** A condition no longer narrows its own branch, nor the ones below it. */
function lostBetweenCallbacks(move: Move): Node | undefined {
  const { file, arms, observer, subject } = move;
  const branches = branchesOf(move);
  const before = (observer?.statements ?? []).flatMap((statement) => [
    ...subjectsTestedBy(file, statement),
    ...subjectsAssignedBy(file, statement),
  ]);
  let lost = firstRead(file, before, statementsIn(branches));
  for (const [index, { matchers }] of arms.entries()) {
    const checks = checksOf(matchers);
    // Comparing `error.code` tells nothing more about an error of one class.
    const isOneClass = matchers.every(
      (matcher) => matcher.kind === "where" && matcher.classes.length === 1,
    );
    const subjects = checks
      .flatMap((check) => subjectsOfTest(file, check))
      .filter(
        (node) => !(isOneClass && variableOf(file, node) === subject && isPropertyRead(node)),
      );
    lost ??= firstRead(file, subjects, arms[index]?.body.statements ?? []);
    // Only a failed test that asks for no class tells the later branches anything.
    const unconditional = checksOf(
      matchers.filter((matcher) => matcher.kind === "where" && matcher.classes.length === 0),
    );
    const passedOn = unconditional
      .flatMap((check) => subjectsOfTest(file, check))
      .filter((node) => variableOf(file, node) !== subject);
    lost ??= firstRead(file, passedOn, statementsIn(branches.slice(index + 1)));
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
  const joinsPaths =
    completing.filter((piece) => !mayEndInNever(file, piece.statements)).length > 1;
  const assigned = movedCode(move)
    .flatMap((node) => subjectsAssignedBy(file, node))
    .filter((node) => !given.includes(node));
  const tested = joinsPaths
    ? []
    : statementsIn(completing).flatMap((node) => subjectsTestedBy(file, node));
  const loop = ancestors(anchor).findLast(
    (node) => isLoop(node) && (!host || contains(host, node)),
  );
  const isLater = (read: Node): boolean =>
    !isWithin(range, read) &&
    (read.range[0] >= range[1] || (loop !== undefined && contains(loop, read)));
  return [...assigned, ...tested].find((subject) => {
    const name = variableOf(file, rootOf(subject))?.identifiers[0];
    if (name && isWithin(range, name)) return false;
    if (name && subject.type === "Identifier" && assigned.includes(subject)) {
      // Even `if (done)` is judged by the flow, and `let x: T` must be seen to be assigned.
      const isOwn = enclosingFunction(name) === host;
      const isInitialised = name.parent.type !== "VariableDeclarator" || name.parent.init !== null;
      if (hasFixedType(name) && (isInitialised || !isOwn)) return false;
      if (isOwn) return true;
    }
    return readsOfScope(file, host ?? file.ast)
      .get(referenceOf(file, subject) ?? "")
      ?.some(isLater);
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
  const name = (node: Node): string => `\`${referenceOf(move.file, node) ?? ""}\``;
  const read = lostOnEntry(move) ?? lostBetweenCallbacks(move);
  if (read) {
    return skip(
      "narrowing",
      `TypeScript may forget what it knows of ${name(read)} inside a callback. Read it into a \`const\` first, or test it inside the branch.`,
    );
  }
  const written = fieldOfConstructor(move) ?? lostOnExit(move, position);
  return (
    written &&
    skip(
      "narrowing",
      `TypeScript would not see that a callback assigns or checks ${name(written)}. Make that the last step of every path, or move it below the \`try\`.`,
    )
  );
}
