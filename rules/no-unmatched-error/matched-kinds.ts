import type { TSESTree } from "@typescript-eslint/utils";
import { conditionOf, type Condition } from "../../src/analysis/cascades/conditions.ts";
import {
  ownNodes,
  statementsAfter,
  statementsOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { isGlobal } from "../../src/syntax/bindings.ts";
import { isError, type CaughtError, type ErrorOwner } from "../../src/syntax/caught-error.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** A class or guard that a handler matches, and whose errors it then tests further. */
export interface Kind {
  /** The test, or a clause's matcher. */
  readonly node: Node;
  readonly classNode: Node | undefined;
  /** The `if` or `switch` that holds the test. */
  readonly fork: Node | undefined;
}

/** Each kind costs a walk through the whole handler. */
const MAX_KINDS = 20;

/**
 * Whether the first thing done with the errors of a kind is another test. One that only rethrows
 * some of them, as in `if (error.isFatal) throw error;`, has chosen to drop the rest.
 */
function sortsFurther(error: CaughtError, statements: readonly Node[]): boolean {
  const first = statements.find(({ type }) => type !== "VariableDeclaration");
  if (first?.type !== "IfStatement") return first?.type === "SwitchStatement";
  const last = statementsOf(first.consequent).at(-1);
  const onlyRethrows = last?.type === "ThrowStatement" && isError(error, last.argument);
  return !onlyRethrows || first.alternate !== null || statements.at(-1) !== first;
}

/** The class tests and guards of which each is enough to pass a condition. */
function kindsIn(file: SourceFile, condition: Condition, fork: Node): Kind[] {
  if (condition.kind === "or")
    return condition.operands.flatMap((each) => kindsIn(file, each, fork));
  if (condition.kind === "guard") return [{ node: condition.node, classNode: undefined, fork }];
  if (condition.kind !== "class" || isGlobal(file, condition.classNode, "Error")) return [];
  return [{ node: condition.node, classNode: condition.classNode, fork }];
}

/** What runs for the errors that fail the test of an `if`. */
function elseOf(node: TSESTree.IfStatement): readonly Node[] {
  if (node.alternate) return statementsOf(node.alternate);
  return canComplete([node.consequent]) ? [] : statementsAfter(node);
}

export function kindsWithInnerTests(
  file: SourceFile,
  owner: ErrorOwner,
  error: CaughtError,
  matcher: Node | undefined,
): Kind[] {
  if (matcher) {
    const kind = { node: matcher, classNode: matcher, fork: undefined };
    return sortsFurther(error, statementsOf(owner.body)) ? [kind] : [];
  }
  const kinds: Kind[] = [];
  for (const node of ownNodes([owner.body])) {
    if (kinds.length >= MAX_KINDS) break;
    if (node.type === "SwitchCase" && node.test && node.parent.discriminant.type === "Literal") {
      if (!sortsFurther(error, node.consequent.flatMap(statementsOf))) continue;
      kinds.push(...kindsIn(file, conditionOf(file, error, node.test), node.parent));
    }
    if (node.type !== "IfStatement") continue;
    const test = unwrap(node.test);
    const isNegated = test.type === "UnaryExpression" && test.operator === "!";
    if (!sortsFurther(error, isNegated ? elseOf(node) : statementsOf(node.consequent))) continue;
    kinds.push(...kindsIn(file, conditionOf(file, error, isNegated ? test.argument : test), node));
  }
  return kinds;
}
