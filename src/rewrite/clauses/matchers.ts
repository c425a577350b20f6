import { conditionOf, type Condition } from "../../analysis/cascades/conditions.ts";
import { isSubclass } from "../../analysis/classes/hierarchy.ts";
import { unwrap, type Node } from "../../syntax/ast.ts";
import { isError } from "../../syntax/caught-error.ts";
import { commentsBetween, type SourceFile } from "../../syntax/source-file.ts";
import type { Range } from "../edits.ts";
import type { Site } from "../sites.ts";
import { isStableAt } from "../stable-names.ts";
import { answersAtOnce } from "../value-kinds.ts";

/** A part of a condition that stays an expression. */
export interface Check {
  readonly node: Node;
  readonly isNegated: boolean;
}

export type Matcher =
  /** `Class` */
  | { readonly kind: "class"; readonly name: Node; readonly subject: Node }
  /** `where(isTimeout)` */
  | { readonly kind: "guard"; readonly name: Node; readonly call: Node }
  /** `where(Class, (error) => …)`, or `where((error) => …)` without classes */
  | {
      readonly kind: "where";
      readonly classes: readonly Matcher[];
      readonly checks: readonly Check[];
    };

/** A condition as written in the `if`, with `!` pushed inwards. */
interface Signed {
  readonly condition: Condition;
  readonly node: Node;
  readonly isNegated: boolean;
}

function signed(site: Site, node: Node, isNegated: boolean): Signed {
  if (node.type === "UnaryExpression" && node.operator === "!") {
    return signed(site, node.argument, !isNegated);
  }
  return { condition: conditionOf(site.file, site.error, node), node, isNegated };
}

/** The operands that the operator joins, by De Morgan's laws where the whole is negated. */
function operandsOf(site: Site, whole: Signed, operator: "&&" | "||"): Signed[] {
  const { node, isNegated } = whole;
  if (node.type !== "LogicalExpression" || node.operator === "??") return [whole];
  if ((node.operator === operator) === isNegated) return [whole];
  return [node.left, node.right].flatMap((side) =>
    operandsOf(site, signed(site, side, isNegated), operator),
  );
}

function classesOf(site: Site, whole: Signed): Matcher[] | undefined {
  const classes: Matcher[] = [];
  for (const { condition, node, isNegated } of operandsOf(site, whole, "||")) {
    if (isNegated || condition.kind !== "class" || node.type !== "BinaryExpression")
      return undefined;
    classes.push({ kind: "class", name: condition.classNode, subject: node.left });
  }
  return classes;
}

function guardOf(site: Site, { node, isNegated }: Signed): Matcher | undefined {
  if (isNegated || node.type !== "CallExpression" || node.typeArguments) return undefined;
  const [argument, ...others] = node.arguments;
  const takesErrorAlone =
    argument &&
    others.length === 0 &&
    unwrap(argument) === argument &&
    isError(site.error, argument);
  const { callee } = node;
  const isNamed = callee.type === "Identifier" && isStableAt(site.file, callee, site.node);
  return takesErrorAlone && isNamed && answersAtOnce(site.file, node)
    ? { kind: "guard", name: callee, call: node }
    : undefined;
}

function matchersOfAlternative(site: Site, whole: Signed): Matcher[] {
  const operands = operandsOf(site, whole, "&&");
  // Only a class that is tested first becomes a matcher: whatever precedes it may guard it.
  const classes = (operands[0] && classesOf(site, operands[0])) ?? [];
  const checks = operands.slice(classes.length > 0 ? 1 : 0);
  if (checks.length === 0) return classes;
  return [guardOf(site, whole) ?? { kind: "where", classes, checks }];
}

/** The matchers that take exactly the errors for which the test is true, or for which it is false. */
export function matchersOf(site: Site, test: Node, isNegated: boolean): Matcher[] {
  return operandsOf(site, signed(site, test, isNegated), "||").flatMap((alternative) =>
    matchersOfAlternative(site, alternative),
  );
}

/** The matcher for those errors of the classes for which the test is true, or for which it is false. */
export function refinement(
  site: Site,
  classes: readonly Matcher[],
  test: Node,
  isNegated: boolean,
): Matcher {
  return { kind: "where", classes, checks: operandsOf(site, signed(site, test, isNegated), "&&") };
}

/** The matchers themselves, and the classes inside each `where`. */
export function flatten(matchers: readonly Matcher[]): Matcher[] {
  return matchers.flatMap((matcher) => [
    matcher,
    ...(matcher.kind === "where" ? matcher.classes : []),
  ]);
}

export function classNamesOf(matchers: readonly Matcher[]): Node[] {
  return matchers.flatMap((matcher) => (matcher.kind === "class" ? [matcher.name] : []));
}

/** Whether the first matchers take every error of some class that the second name. */
export function covers(
  file: SourceFile,
  wide: readonly Matcher[],
  narrow: readonly Matcher[],
): boolean {
  const children = classNamesOf(flatten(narrow));
  return classNamesOf(wide).some((parent) =>
    children.some((child) => isSubclass(file, child, parent) === "yes"),
  );
}

export function namesClass(matchers: readonly Matcher[]): boolean {
  return flatten(matchers).some(({ kind }) => kind === "class");
}

export function checksOf(matchers: readonly Matcher[]): Node[] {
  return matchers.flatMap((matcher) =>
    matcher.kind === "where" ? matcher.checks.map(({ node }) => node) : [],
  );
}

/** A check's text, with a JSDoc cast that stands right before it. */
export function checkRange(file: SourceFile, { range: [start, end] }: Node): Range {
  const cast = commentsBetween(file, Math.max(0, start - 2), start).at(-1);
  return [cast?.value.includes("@type") && file.text[start] === "(" ? cast.range[0] : start, end];
}
