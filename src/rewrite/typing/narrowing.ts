import type { TSESTree } from "@typescript-eslint/utils";
import { isLogging } from "../../analysis/handlers/reactions.ts";
import { functionCalledBy } from "../../graph/callees.ts";
import { MAY_ASSERT, MAY_GUARD, NEVER_GUARDS } from "../../libraries/rewrite-conventions.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  isDeferred,
  ownNodes,
  propertyName,
  receiverOf,
  siblingsOf,
  statementsOf,
  unwrap,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, importOf, variableOf } from "../../syntax/bindings.ts";
import { canComplete, isLoop } from "../../syntax/flow.ts";
import { oncePerNode, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { callOfStatement, mayEndInNever } from "../closing-calls.ts";

// Without types we cannot tell what TypeScript narrows, so these list all that it might.

/** The text by which TypeScript follows a reference such as `this.user.name` or `rows[index]`. */
export function referenceOf(file: SourceFile, node: Node): string | undefined {
  const value = unwrap(node);
  if (value.type === "Identifier") return value.name;
  if (/^(?:ThisExpression|JSXIdentifier|JSXMemberExpression|TSQualifiedName)$/.test(value.type))
    return textOf(file, value);
  if (value.type !== "MemberExpression") return undefined;
  const base = referenceOf(file, value.object);
  return base && `${base}.${propertyName(value) ?? `[${textOf(file, value.property)}]`}`;
}

/** `a.b.c`, `a.b` and `a`. */
export function stepsOf(chain: Node): Node[] {
  return descendants([chain]).filter((part) => part.range[0] === chain.range[0]);
}

/** A test of `a.kind` also narrows `a`, and a test of `a?.b?.c` narrows every step. */
function withOwners(node: Node): Node[] {
  const value = unwrap(node);
  if (value.type !== "MemberExpression") return [value];
  if (node.type === "ChainExpression") return stepsOf(value);
  return propertyName(value) === "length" ? [value] : [value, value.object];
}

function subjectsOfCall(call: TSESTree.CallExpression): Node[] {
  const callee = unwrap(call.callee);
  if (callee.type !== "MemberExpression") return call.arguments.flatMap(withOwners);
  const name = propertyName(callee) ?? "";
  if (NEVER_GUARDS.test(name)) {
    return callee.optional ? [callee.object] : [];
  }
  return [...call.arguments.flatMap(withOwners), callee.object];
}

/** In `const { kind, value } = message`, a test of `kind` narrows `value` and `message` too. */
function destructuredBeside(file: SourceFile, name: Node): Node[] {
  const { parent } = variableOf(file, name)?.identifiers[0] ?? {};
  const pattern = parent?.type === "Property" ? parent.parent : parent;
  if (pattern?.type !== "ObjectPattern" && pattern?.type !== "ArrayPattern") return [];
  const source = pattern.parent.type === "VariableDeclarator" ? pattern.parent.init : null;
  return [...targetsOf(pattern), ...(source ? [source] : [])];
}

/** The expressions that a test may narrow. */
export function subjectsOfTest(file: SourceFile, test: Node): Node[] {
  const node = unwrap(test);
  switch (node.type) {
    case "UnaryExpression":
      return subjectsOfTest(file, node.argument);
    case "AssignmentExpression":
      return [node.left, ...subjectsOfTest(file, node.right)];
    case "BinaryExpression":
      if (node.operator === "instanceof") return withOwners(node.left);
      if (node.operator === "in") return [node.right];
      if (!node.operator.includes("==") && node.operator !== "!=") return [];
      return [node.left, node.right].flatMap((side) => subjectsOfTest(file, side));
    case "LogicalExpression":
      return [node.left, node.right].flatMap((side) => subjectsOfTest(file, side));
    case "CallExpression":
      return [...subjectsOfCall(node), ...(test.type === "ChainExpression" ? stepsOf(node) : [])];
    case "Identifier": {
      // const isReady = this.socket !== null; if (isReady) …
      const value = constantValue(file, node);
      const isEarlierTest = value.range[1] < node.range[0] && value.type !== "CallExpression";
      const isGuard = value.type === "CallExpression" && MAY_GUARD.test(calleeName(value) ?? "");
      if (isGuard) return [node, ...subjectsOfCall(value)];
      return [
        node,
        ...(isEarlierTest ? subjectsOfTest(file, value) : destructuredBeside(file, node)),
      ];
    }
    default:
      return withOwners(test);
  }
}

/** By its declaration. Of those out of sight, any function may, and a method by its name. */
function mayAssert(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const callee = functionCalledBy(file, call.callee);
  if (callee) return callee.summary.asserts;
  if (MAY_ASSERT.test(referenceOf(file, call.callee) ?? "")) return true;
  return !isLogging(file, call) && importOf(file, call.callee) !== undefined && !receiverOf(call);
}

function subjectsOfAssertion(file: SourceFile, statement: Node): Node[] {
  const call = callOfStatement(statement);
  if (!call || !mayAssert(file, call)) return [];
  const receiver = call.callee.type === "MemberExpression" ? [call.callee.object] : [];
  return [...receiver, ...call.arguments.flatMap((argument) => subjectsOfTest(file, argument))];
}

function leavesOnOneSide(
  file: SourceFile,
  { consequent, alternate }: TSESTree.IfStatement,
): boolean {
  return [consequent, ...(alternate ? [alternate] : [])].some(
    (side) => !canComplete([side]) || mayEndInNever(file, statementsOf(side)),
  );
}

/** The expressions that the tests and assertions in a statement may leave narrowed after it. */
export const subjectsTestedBy = oncePerNode((file, statement: Node): Node[] =>
  ownNodes([statement]).flatMap((node) => {
    if (node.type === "IfStatement") {
      return leavesOnOneSide(file, node) ? subjectsOfTest(file, node.test) : [];
    }
    if (node.type === "SwitchStatement") return subjectsOfTest(file, node.discriminant);
    if (isLoop(node) && "test" in node && node.test) return subjectsOfTest(file, node.test);
    return subjectsOfAssertion(file, node);
  }),
);

function targetsOf(pattern: Node): Node[] {
  if (pattern.type === "ArrayPattern")
    return pattern.elements.flatMap((item) => (item ? targetsOf(item) : []));
  if (pattern.type === "ObjectPattern") return pattern.properties.flatMap(targetsOf);
  if (pattern.type === "Property") return targetsOf(pattern.value);
  if (pattern.type === "RestElement") return targetsOf(pattern.argument);
  return pattern.type === "AssignmentPattern" ? targetsOf(pattern.left) : [pattern];
}

/** The expressions that a statement assigns. Arithmetic such as `+=` narrows nothing. */
export const subjectsAssignedBy = oncePerNode((_file, statement: Node): Node[] =>
  ownNodes([statement]).flatMap((node) => {
    if (node.type === "AssignmentExpression") {
      return ["=", "??=", "||=", "&&="].includes(node.operator) ? targetsOf(node.left) : [];
    }
    const isAssigningLoop = node.type === "ForOfStatement" || node.type === "ForInStatement";
    return isAssigningLoop && node.left.type !== "VariableDeclaration" ? targetsOf(node.left) : [];
  }),
);

/** `let user: User | undefined = first` starts out narrowed. */
function subjectsDeclaredBy(statement: Node): Node[] {
  if (statement.type !== "VariableDeclaration" || statement.kind === "const") return [];
  return statement.declarations.flatMap(({ id, init }) => (init && id.typeAnnotation ? [id] : []));
}

function testAround(parent: Node): Node | null | undefined {
  if (parent.type === "SwitchStatement") return parent.discriminant;
  return "test" in parent ? parent.test : undefined;
}

/** For each reference, the first statement of a list that may narrow it. */
const narrowingsAmong = oncePerNode((file, statements: readonly Node[]) => {
  const first = new Map<string | undefined, Node>();
  for (const statement of statements) {
    const subjects = [
      ...subjectsTestedBy(file, statement),
      ...subjectsAssignedBy(file, statement),
      ...subjectsDeclaredBy(statement),
    ];
    for (const reference of subjects.map((subject) => referenceOf(file, subject))) {
      if (!first.has(reference)) first.set(reference, statement);
    }
  }
  return first;
});

/** Whether a reference may be narrowed when a statement starts. */
export function mayBeNarrowedAt(file: SourceFile, statement: Node, reference: string): boolean {
  for (const node of [statement, ...ancestors(statement)]) {
    // A function that is called on the spot sees what is known around it.
    const { parent } = withWrappers(node);
    const isCalled = parent?.type === "CallExpression" && unwrap(parent.callee) === node;
    if (isDeferred(node) && !isCalled) break;
    const test = node === statement ? undefined : testAround(node);
    const tested = test && !contains(test, statement) ? subjectsOfTest(file, test) : [];
    if (tested.some((subject) => referenceOf(file, subject) === reference)) return true;
    const siblings = siblingsOf(node);
    const first = siblings.length > 1 ? narrowingsAmong(file, siblings).get(reference) : undefined;
    if (first && first.range[1] <= node.range[0]) return true;
  }
  return false;
}

/** Whether no assignment narrows a variable: `let count = 0`, `let text: string`. */
export function hasFixedType({ typeAnnotation, optional, parent }: TSESTree.Identifier): boolean {
  const type = typeAnnotation?.typeAnnotation.type;
  if (type) return !optional && /^TS(?:(?:String|Number|Any|Unknown)Keyword|ArrayType)$/.test(type);
  const value = parent.type === "VariableDeclarator" ? parent.init : null;
  return value?.type === "Literal" && ["string", "number"].includes(typeof value.value);
}
