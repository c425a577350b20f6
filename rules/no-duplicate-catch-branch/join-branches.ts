import type { TSESTree } from "@typescript-eslint/utils";
import { visitorKeys } from "@typescript-eslint/visitor-keys";
import type { Branch } from "../../src/analysis/cascades/branches.ts";
import { isUsedBeyond } from "../../src/analysis/cascades/class-uses.ts";
import { testsOf } from "../../src/analysis/cascades/conditions.ts";
import {
  bodyToleratesUnion,
  handlerToleratesUnion,
  usesAmong,
} from "../../src/analysis/cascades/union-safety.ts";
import { isSubclass } from "../../src/analysis/classes/hierarchy.ts";
import { isTypeChecked } from "../../src/project/configuration.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import {
  endsOpen,
  labelsOf,
  rangeOfBranch,
  rangeOfClause,
} from "../../src/rewrite/suggestions/branch-ranges.ts";
import { contains, descendants, isFunction, unwrap, type Node } from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import { commentsBetween, textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { makerOf, type RepeatedBranch, type RepeatedClause } from "./repeated-branches.ts";

type Range = TSESTree.Range;

export interface Join {
  readonly edits: Edit[];
  /** Whether it is sure to keep behaviour and types, and so may be an autofix. */
  readonly isSafe: boolean;
}

const HAS_EFFECT = /^(?:Call|New|Await|Yield|Assignment|Update|TaggedTemplate)Expression$/;

function hasComments(file: SourceFile, range: Range): boolean {
  return commentsBetween(file, ...range).length > 0;
}

/** Leaves out a class that the other one covers, which would be reported as redundant. */
function needed(
  file: SourceFile,
  nodes: Node[],
  classOf: (node: Node) => Node | undefined,
): Node[] {
  const isCovered = (node: Node, by: Node): boolean => {
    const [child, parent] = [classOf(node), classOf(by)];
    return !!child && !!parent && isSubclass(file, child, parent) === "yes";
  };
  return nodes.reduce<Node[]>(
    (kept, node) =>
      kept.some((other) => isCovered(node, other))
        ? kept
        : [...kept.filter((other) => !isCovered(other, node)), node],
    [],
  );
}

/** Flow's nodes, say: the text of a cast may lack the parentheses that it needs. */
function hasForeignSyntax(nodes: readonly Node[]): boolean {
  return descendants(nodes).some(({ type }) => !(type in visitorKeys));
}

/** Whether an import or a variable would be left unused once the nodes are gone. */
function orphansName(file: SourceFile, removed: readonly Node[]): boolean {
  return descendants(removed).some((node) => {
    const declared = node.type === "Identifier" && variableOf(file, node)?.defs[0];
    const isOutside = declared && !removed.some((part) => contains(part, declared.name));
    return isOutside && declared.type !== "CatchClause" && !isUsedBeyond(file, node, removed);
  });
}

function neededTests(file: SourceFile, { first, repeat }: RepeatedBranch): Node[] {
  const classes = new Map(
    [first, repeat].map(({ node, condition }) => [
      node.test as Node,
      condition.kind === "class" ? condition.classNode : undefined,
    ]),
  );
  return needed(file, [...classes.keys()], (test) => classes.get(test));
}

function joinedTest(file: SourceFile, tests: readonly Node[]): string {
  const isBare = (test: Node): boolean =>
    test.type === "LogicalExpression" ? test.operator === "||" : !test.type.startsWith("TS");
  return tests
    .map((test) => (isBare(test) ? textOf(file, test) : `(${textOf(file, test)})`))
    .join(" || ");
}

function ternaryRemoval(file: SourceFile, node: TSESTree.ConditionalExpression): Range | undefined {
  const end = node.consequent.range[1];
  const colon = /^[\s)]*:\s*/.exec(file.text.slice(end, node.alternate.range[0]));
  return colon ? [node.range[0], end + colon[0].length] : undefined;
}

/** The text to delete so that a branch is gone and its neighbours close up. */
function removalOf(
  file: SourceFile,
  [previous, next]: RepeatedBranch["neighbours"],
  gone: Branch,
): Range | undefined {
  const { node } = gone;
  if (node.type === "ConditionalExpression") return ternaryRemoval(file, node);
  const [start, end] = rangeOfBranch(gone);
  const isPlainGap = (from: number, to: number): boolean =>
    /^\s*(?:else\s*)?$/.test(file.text.slice(from, to));
  // A comment above the branch, or after it on its line, is about the branch.
  const commentBefore = commentsBetween(file, previous?.node.range[0] ?? 0, start).at(-1);
  if (commentBefore && isPlainGap(commentBefore.range[1], start)) return undefined;
  if (/^[ \t]*\/[/*]/.test(file.text.slice(end, end + 80))) return undefined;
  const previousEnd = previous && rangeOfBranch(previous)[1];
  const leansOnBreak =
    previous?.node.type === "IfStatement" &&
    node.type === "IfStatement" &&
    endsOpen(file, previous.node.consequent) &&
    !endsOpen(file, node.consequent);
  if (previousEnd !== undefined && isPlainGap(previousEnd, start) && !leansOnBreak) {
    return [previousEnd, end];
  }
  const nextStart = next && rangeOfBranch(next)[0];
  return nextStart !== undefined && isPlainGap(end, nextStart) ? [start, nextStart] : undefined;
}

function movedLabels(file: SourceFile, { first, repeat, kept }: RepeatedBranch): Edit[] {
  if (first.node.type !== "SwitchCase" || repeat.node.type !== "SwitchCase") return [];
  const [start] = rangeOfBranch(kept);
  const isOnOwnLine = /[\r\n][ \t]*$/.test(file.text.slice(Math.max(start - 200, 0), start));
  const gap = isOnOwnLine ? styleOf(file).eol + indentationAt(file, start) : " ";
  const tests = labelsOf(kept === first ? repeat.node : first.node).flatMap(({ test }) =>
    test ? [textOf(file, test)] : [],
  );
  if (kept === repeat)
    return [insertAt(start, tests.map((test) => `case ${test}:${gap}`).join(""))];
  const last = first.node.test as Node;
  const text = [textOf(file, last), ...tests].join(`:${gap}case `);
  const isParenthesised = !/^\s*:/.test(file.text.slice(last.range[1], first.node.range[1]));
  return isParenthesised ? [] : [{ range: last.range, text }];
}

function keepsTypes(file: SourceFile, { error, first, repeat, between }: RepeatedBranch): boolean {
  // A condition such as `typeof id === "string"` narrows something else for its branch.
  const narrowsOthers = [first, repeat].some(({ condition }) =>
    testsOf(condition).some(({ kind }) => kind === "other"),
  );
  // A test of one alias does not narrow another.
  const tested = usesAmong(file, error, [first.condition.node, repeat.condition.node]);
  const mixesNames = new Set(tested.map((use) => textOf(file, use))).size > 1;
  // Only `unknown` stays as it is where a class test fails.
  const isCatchBinding = error.variables[0]?.defs[0]?.type === "CatchClause";
  const isNarrowedAnew = between.some(({ body }) => usesAmong(file, error, body).length > 0);
  return (
    !narrowsOthers &&
    !mixesNames &&
    (isCatchBinding || !isNarrowedAnew) &&
    bodyToleratesUnion(file, error, [...first.body, ...repeat.body])
  );
}

function joinBranches(file: SourceFile, pair: RepeatedBranch): Join | undefined {
  const { neighbours, first, repeat, kept, between } = pair;
  const gone = kept === first ? repeat : first;
  const removal = removalOf(file, neighbours, gone);
  if (!removal || hasComments(file, removal)) return undefined;
  const { node } = kept;
  const written = [first, repeat].flatMap((arm) => arm.node.test ?? []);
  const tests = node.type === "SwitchCase" ? written : neededTests(file, pair);
  const dropped = written.filter((test) => !tests.includes(test));
  if (hasForeignSyntax(written) || orphansName(file, [...dropped, ...gone.body])) return undefined;
  const union =
    node.type === "SwitchCase"
      ? movedLabels(file, pair)
      : [{ range: node.test.range, text: joinedTest(file, tests) }];
  if (union.length === 0) return undefined;
  const passed = between.length > 0 ? [first, ...between, repeat] : [];
  const reordersEffects = descendants(passed.flatMap((arm) => arm.node.test ?? [])).some(
    ({ type }) => HAS_EFFECT.test(type),
  );
  return {
    edits: [...union, { range: removal, text: "" }],
    isSafe: !reordersEffects && (!isTypeChecked(file) || keepsTypes(file, pair)),
  };
}

function annotationOf(file: SourceFile, written: Node): string {
  const callback = unwrap(makerOf(file, written) ?? written);
  const [parameter] = isFunction(callback) ? callback.params : [];
  const annotation = parameter && "typeAnnotation" in parameter && parameter.typeAnnotation;
  return annotation ? textOf(file, annotation) : "";
}

function joinClauses(file: SourceFile, pair: RepeatedClause): Join | undefined {
  const { neighbours, first, repeat, kept } = pair;
  const gone = kept === first ? repeat : first;
  const neighbour = neighbours[gone === repeat ? 0 : 1];
  const matchers = [first, repeat].flatMap(({ matcher }) => matcher ?? []);
  if (!neighbour || !kept.matcher || !kept.callback || !gone.callback) return undefined;
  const side = gone === repeat ? 1 : 0;
  const ends = [neighbour, gone].map((clause) => rangeOfClause(file, clause)[side]);
  const removal: Range = [Math.min(...ends), Math.max(...ends)];
  const isAnnotatedAlike = annotationOf(file, kept.callback) === annotationOf(file, gone.callback);
  const hasTypeArguments = [first, repeat].some(({ node }) => node.typeArguments);
  if (!isAnnotatedAlike || hasTypeArguments) return undefined;
  if ([removal, kept.matcher.range].some((range) => hasComments(file, range))) return undefined;
  const members = matchers.flatMap((matcher): Node[] =>
    matcher.type === "ArrayExpression" ? matcher.elements.flatMap((each) => each ?? []) : [matcher],
  );
  const list = needed(file, members, (member) => member);
  const dropped = members.filter((member) => !list.includes(member));
  if (hasForeignSyntax(matchers) || orphansName(file, dropped)) return undefined;
  const texts = list.map((member) => textOf(file, member));
  const text = texts.length > 1 ? `[${texts.join(", ")}]` : texts.join();
  return {
    edits: [
      { range: kept.matcher.range, text },
      { range: removal, text: "" },
    ],
    isSafe:
      !isTypeChecked(file) ||
      handlerToleratesUnion(file, makerOf(file, kept.callback) ?? kept.callback),
  };
}

/** Joins two branches by `||` or stacked cases, or two clauses by a list. */
export function join(file: SourceFile, pair: RepeatedBranch | RepeatedClause): Join | undefined {
  return pair.kind === "branch" ? joinBranches(file, pair) : joinClauses(file, pair);
}
