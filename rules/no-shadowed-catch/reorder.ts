import type { TSESTree } from "@typescript-eslint/utils";
import { cascadesIn, type Branch } from "../../src/analysis/cascades/branches.ts";
import { standInRow } from "../../src/libraries/catchwise/clauses.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import {
  endsOpen,
  labelsOf,
  rangeOfBranch,
  rangeOfClause,
} from "../../src/rewrite/suggestions/branch-ranges.ts";
import { ancestors, contains, descendants, withWrappers, type Node } from "../../src/syntax/ast.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import { startWithComments } from "../../src/syntax/leading-comments.ts";
import {
  commentsBetween,
  lineEndAt,
  textOf,
  type SourceFile,
} from "../../src/syntax/source-file.ts";
import type { ShadowedTest } from "./shadowed-tests.ts";

type Range = TSESTree.Range;

/** Puts the last text first. A comment that would stay behind, beside other code, prevents it. */
function rotate(file: SourceFile, slots: readonly Range[]): Edit[] | undefined {
  const gaps = slots.slice(1).map(([start], index): Range => [slots[index]?.[1] ?? start, start]);
  if (gaps.some((gap) => gap[0] > gap[1] || commentsBetween(file, ...gap).length > 0)) {
    return undefined;
  }
  return slots.map((range, index) => ({
    range,
    text: file.text.slice(...(slots.at(index - 1) ?? range)),
  }));
}

/** Comments above a range, and after it on its line, go where it goes. */
function rotateLines(file: SourceFile, ranges: readonly Range[]): Edit[] | undefined {
  const rests = ranges.map(([, end]) => file.text.slice(end, lineEndAt(file, end)));
  const eachEndsLine = rests.every((rest) => /^\s*(?:\/\/.*)?$/.test(rest));
  if (!eachEndsLine && /^,?\s*\/[/*]/.test(rests.at(-1) ?? "")) return undefined;
  return rotate(
    file,
    ranges.map(([start, end]) => [
      startWithComments(file, start),
      eachEndsLine ? lineEndAt(file, end) : end,
    ]),
  );
}

function moveBranchUp(file: SourceFile, passed: readonly Branch[]): Edit[] | undefined {
  const nodes = passed.map(({ node }) => node);
  const ternaries = nodes.filter((node) => node.type === "ConditionalExpression");
  if (ternaries.length > 0) {
    if (ternaries.some(({ consequent }) => consequent.type === "SequenceExpression")) return;
    const tests = rotate(
      file,
      ternaries.map(({ test }) => test.range),
    );
    const values = rotate(
      file,
      ternaries.map(({ consequent }) => consequent.range),
    );
    return tests && values && [...tests, ...values];
  }
  const ranges = passed.map(rangeOfBranch);
  const last = nodes.at(-1);
  if (last?.type === "SwitchCase") {
    return canComplete(last.consequent) ? undefined : rotateLines(file, ranges);
  }
  const bodies = nodes.flatMap((node) => (node.type === "IfStatement" ? [node.consequent] : []));
  const endsLine = ([, end]: Range): boolean =>
    /^[ \t]*(?:[\r\n]|\/\/)/.test(file.text.slice(end, end + 80));
  // A bare inner `if` would take the next `else` for its own.
  const mayDangle = bodies.some(
    (body) =>
      body.type !== "BlockStatement" &&
      descendants([body]).some(({ type }) => type === "IfStatement"),
  );
  const mayRunOn = bodies.some((body) => endsOpen(file, body)) && !ranges.every(endsLine);
  return mayDangle || mayRunOn ? undefined : rotateLines(file, ranges);
}

/** Moves the branch or clause of a shadowed test above the one that shadows it. */
export function moveUp(
  file: SourceFile,
  { within, place, winner }: ShadowedTest,
): Edit[] | undefined {
  if (within.kind === "clauses") {
    const passed = within.passed();
    const ranges = passed.map((clause) => rangeOfClause(file, clause));
    return passed.length > 1 && standInRow(passed) ? rotateLines(file, ranges) : undefined;
  }
  const common = ancestors(place).find((parent) => contains(parent, winner.node));
  for (const { branches } of common ? cascadesIn(file, within.subject.error, common) : []) {
    const indexOf = (test: Node): number =>
      branches.findIndex(({ node }) =>
        (node.type === "SwitchCase" ? labelsOf(node) : [node]).some(
          (label) => label.test && contains(label.test, test),
        ),
      );
    const [first, last] = [indexOf(winner.node), indexOf(place)];
    if (first >= 0 && last > first) return moveBranchUp(file, branches.slice(first, last + 1));
  }
  return undefined;
}

/** Takes one member out of a list or an `||`. */
export function dropMember(file: SourceFile, written: Node): Edit[] | undefined {
  const member = withWrappers(written);
  const { parent } = member;
  let members: readonly (Node | null)[] = [];
  if (parent?.type === "ArrayExpression") members = parent.elements;
  else if (parent?.type === "LogicalExpression") members = [parent.left, parent.right];
  const index = members.indexOf(member);
  const neighbour = members[index - 1] ?? members[index + 1];
  if (!neighbour) return undefined;
  const range: Range =
    index > 0 ? [neighbour.range[1], member.range[1]] : [member.range[0], neighbour.range[0]];
  if (commentsBetween(file, ...range).length > 0) return undefined;
  const gap = file.text.slice(...range).replace(textOf(file, member), "");
  if (!/[()]/.test(gap)) return [{ range, text: "" }];
  // Parentheses in the gap have their partners outside it, so the whole `||` is replaced.
  if (parent?.type !== "LogicalExpression") return undefined;
  const isBare = neighbour.type === "BinaryExpression" || neighbour.type === "LogicalExpression";
  const text = textOf(file, neighbour);
  return [{ range: parent.range, text: isBare ? text : `(${text})` }];
}
