import type { TSESTree } from "@typescript-eslint/utils";
import type { Cascade } from "../../analysis/cascades/branches.ts";
import { testsOf } from "../../analysis/cascades/conditions.ts";
import { fingerprint } from "../../analysis/cascades/equality.ts";
import { statementsOf } from "../../syntax/ast.ts";
import { usesWithin } from "../../syntax/caught-error.ts";
import { startWithComments } from "../../syntax/leading-comments.ts";
import { cascadeFrom } from "../closing-calls.ts";
import type { Site } from "../sites.ts";
import { checksOf, covers, matchersOf, namesClass, refinement, type Matcher } from "./matchers.ts";
import {
  commentsIn,
  completes,
  onlyRethrows,
  pieceAfter,
  pieceOfBody,
  type Piece,
} from "./pieces.ts";

/** What becomes one `on` clause. */
export interface Arm {
  readonly matchers: readonly Matcher[];
  readonly body: Piece;
  /** Where its branch starts, with the comments above it. */
  readonly start: number;
  /** Where its test ends. Comments up to there go above its clause. */
  readonly testEnd: number;
  /** Whether it stands for several branches that were equal. */
  readonly isMerged?: boolean;
}

/** An arm of the site's own cascade. */
export interface Row extends Arm {
  readonly node: TSESTree.IfStatement;
  /** `if (!(error instanceof A)) …`: the matchers take what the test leaves. */
  readonly isNegated: boolean;
}

function armOf({ file }: Site, node: TSESTree.IfStatement, matchers: readonly Matcher[]): Arm {
  return {
    matchers,
    body: pieceOfBody(file, node.consequent),
    start: startWithComments(file, node.range[0]),
    testEnd: node.consequent.range[0],
  };
}

function rowOf(site: Site, node: TSESTree.IfStatement): Row {
  const matchers = matchersOf(site, node.test, false);
  const opposite = namesClass(matchers) ? [] : matchersOf(site, node.test, true);
  const isNegated =
    statementsOf(node.consequent).length > 0 &&
    namesClass(opposite) &&
    opposite.every(
      (matcher) => namesClass([matcher]) || usesWithin(site.error, checksOf([matcher])).length > 0,
    );
  return { ...armOf(site, node, isNegated ? opposite : matchers), node, isNegated };
}

function ifsOf({ branches }: Cascade): TSESTree.IfStatement[] {
  return branches.flatMap(({ node }) => (node.type === "IfStatement" ? [node] : []));
}

/** The cascade that opens a class's branch, if it only asks about the error's fields. */
function fieldCascadeOf({ file, error }: Site, { matchers, body }: Arm): Cascade | undefined {
  const [first] = body.statements;
  if (first?.type !== "IfStatement" || matchers.some(({ kind }) => kind !== "class"))
    return undefined;
  const cascade = cascadeFrom(file, error, first);
  const asksFields = cascade?.branches.every(({ condition }) =>
    testsOf(condition).every(({ kind }) => kind === "property" || kind === "guard"),
  );
  return asksFields ? cascade : undefined;
}

interface Split {
  readonly arms: readonly Arm[];
  /** The arm for the errors of the class that no inner test takes. */
  readonly rest: Arm;
}

/** `if (error instanceof A) { if (error.code === "X") …; … }` as one arm for each code. */
function split(site: Site, outer: Arm): Split | undefined {
  const { file } = site;
  const cascade = fieldCascadeOf(site, outer);
  const ifs = cascade ? ifsOf(cascade) : [];
  const [last, statement] = [ifs.at(-1), cascade?.nodes.at(-1)];
  if (!last || !statement) return undefined;
  const closed = (piece: Piece): Piece => ({
    ...piece,
    rethrows: outer.body.rethrows && completes(piece),
  });
  const arms = ifs.map((node) =>
    armOf(site, node, [refinement(site, outer.matchers, node.test, false)]),
  );
  const after = pieceAfter(file, outer.body, statement);
  const runsOn = last.alternate !== null || arms.some(({ body }) => completes(body));
  if (runsOn && after.statements.length > 0) return undefined;
  const rest = closed(last.alternate ? pieceOfBody(file, last.alternate) : after);
  return {
    arms: arms.map((arm, index) => ({
      ...arm,
      body: closed(arm.body),
      start: index === 0 ? outer.start : arm.start,
    })),
    rest: { matchers: outer.matchers, body: rest, start: rest.range[0], testEnd: rest.range[0] },
  };
}

/** `if (error.code !== "X") throw error;` is a row for "X", with the code below it as its body. */
function turnedRound(site: Site, { arms, rest }: Split): Split {
  const last = arms.at(-1);
  const [test, ...others] = checksOf(last?.matchers ?? []);
  const isInequality = test?.type === "BinaryExpression" && test.operator === "!==";
  if (!last || !isInequality || others.length > 0 || !onlyRethrows(site, last.body))
    return { arms, rest };
  if (commentsIn(site.file, [last.start, last.body.range[1]]).length > 0) return { arms, rest };
  const matchers = [refinement(site, rest.matchers, test, true)];
  return {
    arms: [...arms.slice(0, -1), { ...last, matchers, body: rest.body }],
    rest: { ...rest, body: last.body },
  };
}

/** Rows help only where the class is reached, and its other errors get an answer of their own. */
function isWorthSplitting(site: Site, { arms, rest }: Split, earlier: readonly Arm[]): boolean {
  const { file, error } = site;
  const printOf = ({ body }: Arm): string => fingerprint(file, body.statements, { error });
  const answersRest =
    onlyRethrows(site, rest.body) ||
    (rest.body.statements.length > 0 && arms.every((arm) => printOf(arm) !== printOf(rest)));
  return answersRest && !earlier.some(({ matchers }) => covers(file, matchers, rest.matchers));
}

/** The arms, with one for each of the field tests that open an arm's body. */
export function flattened(site: Site, outer: readonly Arm[]): Arm[] {
  return outer.flatMap((arm, index) => {
    const parts = split(site, arm);
    if (!parts || !isWorthSplitting(site, parts, outer.slice(0, index))) return [arm];
    const { arms, rest } = turnedRound(site, parts);
    return [...arms, rest];
  });
}

/** The rows of a cascade. With `flattens`, a class whose other codes run on does not end it. */
export function rowsOf(site: Site, cascade: Cascade, flattens: boolean): Row[] {
  const rows = ifsOf(cascade).map((node) => rowOf(site, node));
  const last = rows.at(-1);
  const parts = flattens && last && !last.isNegated && !cascade.otherwise && split(site, last);
  if (!parts || parts.rest.body.statements.length > 0) return rows;
  const sieved = [...rows.slice(0, -1), ...parts.arms.map((arm) => ({ ...last, ...arm }))];
  if (sieved.some(({ body }) => completes(body))) return rows;
  const [next] = cascade.after;
  const following = next?.type === "IfStatement" && cascadeFrom(site.file, site.error, next);
  return following ? [...sieved, ...rowsOf(site, following, flattens)] : sieved;
}
