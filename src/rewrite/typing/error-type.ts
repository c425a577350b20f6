import type { TSESTree } from "@typescript-eslint/utils";
import { conditionOf } from "../../analysis/cascades/conditions.ts";
import { extendsError, isNamedLikeError } from "../../analysis/classes/hierarchy.ts";
import { definitionOf } from "../../graph/definitions.ts";
import { declarationOf } from "../../graph/resolver.ts";
import { isStrictAbout, isTypeChecked } from "../../project/configuration.ts";
import {
  ancestors,
  contains,
  dottedName,
  isFunction,
  propertyName,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { functionOf, isGlobal, variableOf } from "../../syntax/bindings.ts";
import { firstEndingAfter, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { classNamesOf, flatten, namesClass, type Matcher } from "../clauses/matchers.ts";
import { inOrder } from "../edits.ts";
import { statementsIn, type Move } from "../move.ts";
import { skip, type Skip } from "../skips.ts";
import { mayBeNarrowedAt } from "./narrowing.ts";

const usesInOrder = new WeakMap<Move["subject"], Node[]>();

/** Each clause asks for its own, so a long cascade must not go through them all every time. */
export function subjectUses({ subject }: Move, code: readonly Node[]): Node[] {
  const uses =
    usesInOrder.get(subject) ?? inOrder(subject.references.map(({ identifier }) => identifier));
  usesInOrder.set(subject, uses);
  const within = ({ range: [start, end] }: Node): Node[] =>
    uses.slice(firstEndingAfter(uses, start), firstEndingAfter(uses, end));
  return inOrder([...new Set(code.flatMap(within))]);
}

/** The type of the parameter that receives an argument, where this file declares it just once. */
function parameterTypeOf(file: SourceFile, argument: Node): string | undefined {
  const call = argument.parent;
  if (call?.type !== "CallExpression") return undefined;
  const { root } = dottedName(call.callee);
  if (isGlobal(file, root, "console") || isGlobal(file, root, "String")) return "unknown";

  const definitions = variableOf(file, call.callee)?.defs ?? [];
  const callee = functionOf(file, call.callee) ?? definitions[0]?.node;
  if (
    definitions.length !== 1 ||
    !callee ||
    !("params" in callee) ||
    !("async" in callee) ||
    callee.typeParameters
  )
    return undefined;
  const parameter =
    callee.params[call.arguments.indexOf(argument as TSESTree.Expression)] ?? callee.params.at(-1);
  const type = parameter && "typeAnnotation" in parameter ? parameter.typeAnnotation : undefined;
  return type && textOf(file, type.typeAnnotation).replace(/\[\]$/, "");
}

/** `error instanceof A ? error.message : …` and the like. */
function isBehindClassTest({ file, error, start }: Move, use: Node): boolean {
  return ancestors(use).some((node) => {
    const isAnd = node.type === "LogicalExpression" && node.operator === "&&";
    const isChoice = node.type === "ConditionalExpression" || node.type === "IfStatement";
    if ((!isAnd && !isChoice) || node.range[0] <= start.range[0]) return false;
    const [test, guarded] =
      node.type === "LogicalExpression" ? [node.left, node.right] : [node.test, node.consequent];
    const condition = conditionOf(file, error, test);
    const parts = condition.kind === "and" ? condition.operands : [condition];
    return contains(guarded, use) && parts.some(({ kind }) => kind === "class");
  });
}

function isBuiltInError(file: SourceFile, node: Node): boolean {
  return (
    node.type === "NewExpression" &&
    node.callee.type === "Identifier" &&
    !variableOf(file, node.callee)
  );
}

/** Whether a use of the error type-checks whatever its type is. */
function takesAnyValue(file: SourceFile, use: Node): boolean {
  const { parent } = use;
  switch (parent?.type) {
    case "ThrowStatement":
    case "TSAsExpression":
    case "TSTypeAssertion":
      return true;
    case "UnaryExpression":
      return parent.operator === "typeof" || parent.operator === "!";

    case "BinaryExpression":
      return parent.operator === "instanceof" || parent.operator.includes("==");
    case "Property":
      return propertyName(parent) === "cause" && isBuiltInError(file, parent.parent.parent);
    default:
      return /^(?:unknown|any)$/.test(parameterTypeOf(file, use) ?? "");
  }
}

function declaredTypeOf({ file, subject }: Move): string | undefined {
  const name = subject.identifiers[0];
  const value = name?.parent.type === "VariableDeclarator" ? name.parent.init : undefined;
  const type =
    name?.typeAnnotation?.typeAnnotation ??
    (value?.type === "TSAsExpression" ? value.typeAnnotation : undefined);
  return type && textOf(file, type);
}

/** Passing the error on compiles under `unknown`, unless this file declares the parameter otherwise. */
function isPassedOn(file: SourceFile, use: Node): boolean {
  if (use.parent?.type === "MemberExpression") return false;
  const isHandedOver = /^(?:Call|New|Array)Expression$|^(?:Property|TemplateLiteral)$/.test(
    use.parent?.type ?? "",
  );
  return isHandedOver && parameterTypeOf(file, use) === undefined;
}

/** Whether the handler already sees the error as a clause without a class does. */
function isUnknown(move: Move, uses: readonly Node[] = []): boolean {
  const { file, subject, owner } = move;
  const declared = declaredTypeOf(move);
  // Without a tsconfig.json TypeScript is strict, unless the code shows otherwise.
  const isStrict =
    isStrictAbout(file, "useUnknownInCatchVariables") ?? uses.every((use) => isPassedOn(file, use));
  const isDeclaredSo = declared ? declared === "unknown" : owner.type === "CatchClause" && isStrict;
  return isDeclaredSo && !mayBeNarrowedAt(file, move.start, subject.name);
}

function demandingUses(move: Move, code: readonly Node[]): Node[] {
  return subjectUses(move, code).filter(
    (use) => !takesAnyValue(move.file, use) && !isBehindClassTest(move, use),
  );
}

/** Whether code needs to know more of the error than that it is `unknown`. */
export function needsOuterType(move: Move, code: readonly Node[]): boolean {
  if (!isTypeChecked(move.file)) return false;
  const uses = demandingUses(move, code);
  return uses.length > 0 && !isUnknown(move, uses);
}

/** `where(guard)` passes the guard an `unknown`, and knows only its last signature. */
function plainGuardOf({ file }: Move, name: Node): FunctionNode | undefined {
  const node = declarationOf(file, name)?.isPlain ? definitionOf(file, name)?.node : undefined;
  if (!node || !isFunction(node) || node.params[0]?.type !== "Identifier") return undefined;
  return /Unknown|Any/.test(node.params[0].typeAnnotation?.typeAnnotation.type ?? "")
    ? node
    : undefined;
}

/** Whether the error has a type before the first test, which a test adds to and does not replace. */
function hasTypeAlready(move: Move): boolean {
  const isOpen = /^(?:unknown|any)$/.test(declaredTypeOf(move) ?? "any");
  return !isOpen || mayBeNarrowedAt(move.file, move.start, move.subject.name);
}

/** Whether the matchers give their clause a parameter as well typed as the error was in the branch. */
export function typesItsError(move: Move, matchers: readonly Matcher[]): boolean {
  const { file } = move;
  // A test for a mere shape leaves an `Error` its message, and a clause gets only the shape.
  const needsErrors = isTypeChecked(file) && hasTypeAlready(move);
  return matchers.every((matcher) => {
    if (matcher.kind !== "guard") {
      const classes = classNamesOf(flatten([matcher]));
      const isError = (name: Node): boolean => isNamedLikeError(name) || extendsError(file, name);
      return classes.length > 0 && (!needsErrors || classes.every(isError));
    }
    const type = plainGuardOf(move, matcher.name)?.returnType?.typeAnnotation;
    if (type?.type !== "TSTypePredicate") return isUnknown(move);
    const guarded = type.typeAnnotation?.typeAnnotation;
    return (
      !needsErrors || (guarded?.type === "TSTypeReference" && isNamedLikeError(guarded.typeName))
    );
  });
}

function untypedCode(move: Move): Node[] {
  const { arms, fallback, observer } = move;
  const predicates = arms
    .flatMap((arm) => arm.matchers)
    .flatMap((matcher): Node[] => {
      if (matcher.kind === "guard") return plainGuardOf(move, matcher.name) ? [] : [matcher.call];
      return matcher.kind === "where" && matcher.classes.length === 0
        ? matcher.checks.map(({ node }) => node)
        : [];
    });
  const bodies = arms.filter((arm) => !typesItsError(move, arm.matchers)).map((arm) => arm.body);
  return [
    ...predicates,
    ...statementsIn([...bodies, ...[fallback, observer].flatMap((piece) => piece ?? [])]),
  ];
}

function errorTypeMessage(move: Move): string {
  const { name } = move.subject;
  const declared = declaredTypeOf(move);
  if (declared !== undefined && declared !== "unknown")
    return `\`${name}\` is used as \`${declared}\`, but would lose that type in a clause. Declare it as \`${name}: unknown\`.`;
  if (hasTypeAlready(move))
    return `Code above the class checks may narrow the type of \`${name}\`, and that narrowing would be lost in a clause. Move that code into the branches.`;
  return declared === undefined && !isUnknown(move)
    ? `\`${name}\` may be used as \`any\`, but would be \`unknown\` in a clause. Declare it as \`${name}: unknown\`${move.owner.type === "CatchClause" ? ", or turn on `strict` and install any config that tsconfig.json extends" : ""}.`
    : `A branch relies on a type guard to narrow \`${name}\`, and that narrowing would be lost in a clause. Give the guard a single signature that takes \`unknown\`.`;
}

/** Why the error's type in a clause would not do, if it would not. */
export function errorTypeSkip(move: Move): Skip | undefined {
  // A mapper without a declared type may be given a union by whoever takes it.
  const declared = declaredTypeOf(move);
  const isPlainType = /^(?:unknown|any|Error)$/.test(declared ?? "any");
  const losesExclusion =
    (!isPlainType || (move.isMapper && !declared)) && needsOuterType(move, untypedCode(move));
  const losesGuard = move.arms.some(({ matchers, body }) =>
    matchers.some((matcher) => {
      if (matcher.kind !== "guard") return false;
      if (plainGuardOf(move, matcher.name) && typesItsError(move, matchers)) return false;
      const isCallSafe = isUnknown(move) || plainGuardOf(move, matcher.name) !== undefined;
      return !isCallSafe || demandingUses(move, body.statements).length > 0;
    }),
  );
  // `instanceof Object` leaves an `any` as it is.
  const losesObject = flatten(move.arms.flatMap((arm) => arm.matchers)).some(
    (matcher) =>
      matcher.kind === "class" &&
      /^(?:Object|Function)$/.test(textOf(move.file, matcher.name)) &&
      !isUnknown(move),
  );
  // Only a clause with a class can lose a type; the outer error has none of what its test proved.
  const losesShape = move.arms.some(
    ({ matchers, body }) =>
      matchers.every((matcher) => namesClass([matcher])) &&
      !typesItsError(move, matchers) &&
      subjectUses(move, body.statements).some((use) => !takesAnyValue(move.file, use)),
  );
  const losesDeclared =
    !isPlainType && needsOuterType(move, statementsIn(move.arms.map((arm) => arm.body)));
  // Inside the kept handler, a callback can read the error under its old type.
  const losesAny = move.form !== "match-error" && needsOuterType(move, untypedCode(move));
  return losesExclusion || losesGuard || losesObject || losesShape || losesDeclared || losesAny
    ? skip("error-type", errorTypeMessage(move))
    : undefined;
}
