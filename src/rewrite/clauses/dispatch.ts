import { classesTestedBy, conditionOf } from "../../analysis/cascades/conditions.ts";
import { contains, unwrap, type Node } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import { startWithComments } from "../../syntax/leading-comments.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import { textOf } from "../../syntax/source-file.ts";
import type { Range } from "../edits.ts";
import type { Site } from "../sites.ts";
import { isSkip, skip, type Skip } from "../skips.ts";
import { checksOf, covers, flatten, namesClass } from "./matchers.ts";
import {
  commentsIn,
  completes,
  onlyRethrows,
  pieceAfter,
  pieceOfBody,
  type Piece,
} from "./pieces.ts";
import { flattened, rowsOf, type Arm, type Row } from "./rows.ts";

/** A cascade as clauses: the first arm that matches runs, or else the fallback. */
export interface Dispatch {
  /** The name under which the error is tested. */
  readonly subject: Variable;
  readonly arms: readonly Arm[];
  /** Absent where unknown errors are just rethrown. */
  readonly fallback: Piece | undefined;
  /** The part of the handler that the clauses stand for. */
  readonly range: Range;
  /** Whether statements that all branches share follow that part. */
  readonly hasSharedTail: boolean;
}

/** The tests that become clauses. Later ones read better as they are, inside the fallback. */
function testsOf(site: Site, flattens: boolean): Row[] {
  const all = rowsOf(site, site.cascade, flattens);
  const negated = all.findIndex((test) => test.isNegated);
  const tests = negated === -1 ? all : all.slice(0, negated + 1);
  let count = tests.findLastIndex((test) => namesClass(test.matchers)) + 1;
  while (count > 0 && tests[count]?.matchers.every(({ kind }) => kind === "guard")) count += 1;
  return tests.slice(0, count);
}

function subjectOf({ file }: Site, tests: readonly Row[]): Variable | undefined {
  const subjects = flatten(tests.flatMap((test) => test.matchers)).flatMap((matcher) =>
    matcher.kind === "class" ? [variableOf(file, unwrap(matcher.subject))] : [],
  );
  // A `var` alias may not have been assigned on every path.
  const isVar = subjects[0]?.defs.some(
    ({ type, parent }) => type === "Variable" && parent.kind === "var",
  );
  return new Set(subjects).size === 1 && !isVar ? subjects[0] : undefined;
}

function shapeSkip(site: Site, tests: readonly Row[]): Skip | undefined {
  if (site.start.type === "SwitchStatement") {
    return skip(
      "branch-shape",
      "The classes are checked in a `switch`. Write the cases as `if` statements.",
    );
  }
  const matchers = tests.flatMap((test) => test.matchers);
  const predicates = matchers.filter(
    (matcher) => matcher.kind === "where" && matcher.classes.length === 0,
  );
  const hiding = checksOf(predicates).some((check) =>
    /\binstanceof\b/.test(textOf(site.file, check)),
  );
  if (tests.length === 0 || hiding) {
    return skip(
      "branch-shape",
      `A class is checked after another condition, or in a way that a clause cannot express. Start each condition with \`${site.error.name} instanceof\`.`,
    );
  }
  return predicates.length * 2 > matchers.length
    ? skip(
        "branch-shape",
        "Most of the conditions do not check a class. Move them into a separate function.",
      )
    : undefined;
}

/** Half a migration reads worse than none. */
function leavesClassTest({ file, error }: Site, statements: readonly Node[]): boolean {
  return statements.some(
    (node) =>
      node.type === "IfStatement" &&
      classesTestedBy(conditionOf(file, error, node.test)).length > 0,
  );
}

function endOf(site: Site, rest: Piece, statement: Node): number {
  const ends = [...rest.statements, ...commentsIn(site.file, rest.range)].map(
    ({ range }) => range[1],
  );
  return Math.max(statement.range[1], rest.range[0], ...ends);
}

function dispatchOf(site: Site, flattens: boolean): Dispatch | Skip {
  const { file, owner, start } = site;
  const tests = testsOf(site, flattens);
  const wrongShape = shapeSkip(site, tests);
  if (wrongShape) return wrongShape;
  const subject = subjectOf(site, tests);
  const last = tests.at(-1);
  if (!subject || !last) {
    return skip("branch-shape", "The error is checked under several names. Use one name.");
  }
  if (
    last.isNegated &&
    tests.slice(0, -1).some(({ matchers }) => covers(file, matchers, last.matchers))
  ) {
    return skip(
      "branch-shape",
      "A negated check names a class that an earlier branch already matches. Remove that part of the condition.",
    );
  }
  const whole = pieceOfBody(file, owner.body);
  const statement = whole.statements.find((node) => contains(node, last.node)) ?? start;
  const rest = pieceAfter(file, whole, statement);
  const alternate = last.node.alternate && pieceOfBody(file, last.node.alternate);
  const consequents = tests.map(({ body }) => body);

  const endsInRethrow = onlyRethrows(site, rest);
  const isRestShared =
    rest.statements.length > 0 && !endsInRethrow && (!!alternate || consequents.some(completes));
  if (isRestShared && !alternate) {
    return skip(
      "shared-code",
      "A branch falls through to the code below it. Join mutually exclusive checks with `else if`, or end each branch with `return` or `throw`.",
    );
  }
  if (leavesClassTest(site, (alternate || rest).statements)) {
    return skip(
      "branch-shape",
      "A second group of class checks follows, and would remain as `if` statements inside a clause. Join all class checks with `else if`, and negate only the last one.",
    );
  }
  const closed = (piece: Piece): Piece => ({
    ...piece,
    rethrows: endsInRethrow && completes(piece),
  });
  const bodies = [...consequents, alternate || rest].map(closed);
  if (last.isNegated) bodies.push(...bodies.splice(-2).reverse());

  const fallback = bodies.pop();
  const isPlainRethrow = fallback && onlyRethrows(site, fallback);
  if (site.isMapper && !isPlainRethrow && fallback?.statements.length === 0) {
    return skip(
      "branch-shape",
      "The function ignores all other errors, so the rewrite would need a clause that swallows them. Add a final branch for them.",
    );
  }
  const arms = tests.map(({ matchers, start: from, testEnd, isNegated }, index) => ({
    matchers,
    body: bodies[index] ?? rest,
    start: from,
    // The comments above a negated test speak of the fallback.
    testEnd: isNegated && !isPlainRethrow ? 0 : testEnd,
  }));
  return {
    subject,
    arms: flattens ? flattened(site, arms) : arms,
    fallback: isPlainRethrow ? undefined : fallback,
    range: [
      startWithComments(file, start.range[0]),
      isRestShared ? rest.range[0] : endOf(site, rest, statement),
    ],
    hasSharedTail: isRestShared,
  };
}

/** The cascade with its nested field tests as rows of their own, and then as it is written. */
export function dispatchesOf(site: Site): Dispatch[] | Skip {
  const [flat, nested] = [dispatchOf(site, true), dispatchOf(site, false)];
  if (isSkip(flat)) return isSkip(nested) ? nested : [nested];
  return isSkip(nested) || flat.arms.length === nested.arms.length ? [flat] : [flat, nested];
}
