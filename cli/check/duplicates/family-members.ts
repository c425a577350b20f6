import { sourceFileOf } from "../../../rules/create-rule.ts";
import { handlingsIn, sizeOf } from "../../../rules/no-duplicate-catch-body/repeated-handlers.ts";
import { CALL_COST } from "../../../rules/no-duplicate-catch-body/savings.ts";
import { headOf, locationOf } from "../../../rules/report-location.ts";
import { isTestCode } from "../../../src/analysis/assertions/test-code.ts";
import { FROZEN_FOLDER } from "../../../src/libraries/conventions.ts";
import { ancestors, type Node } from "../../../src/syntax/ast.ts";
import { isDisabledAt } from "../../../src/syntax/disable-comments.ts";
import { offsetAt, type SourceFile } from "../../../src/syntax/source-file.ts";
import { displayPath } from "../../paths.ts";
import type { ActiveRule } from "../active-rules.ts";
import { excerptOf } from "../excerpt.ts";
import type { Excerpt, Level, Span } from "../outcome.ts";
import { spanOf, type Context } from "../rule-host.ts";
import { shapeOf, type Shape } from "./handler-shape.ts";

export const FAMILY_RULE = "catchwise/no-duplicate-catch-body";

/** A handler that would be worth sharing if other files had it too. It outlives its file's tree. */
export interface Member extends Span, Shape {
  readonly path: string;
  readonly level: Level;
  readonly tokens: number;
  readonly excerpt: Excerpt;
}

/** `whole` is the file as it is on disk, from which the excerpts are cut. */
export function membersIn(
  context: Context,
  rules: readonly ActiveRule[],
  whole: SourceFile,
): Member[] {
  const level = rules.find(({ id }) => id === FAMILY_RULE)?.level;
  const file = sourceFileOf(context);
  const folders = displayPath(file.path).split("/").slice(0, -1);
  if (!level || folders.some((name) => FROZEN_FOLDER.test(name))) return [];
  const handlings = handlingsIn(file).filter(
    (handling) => sizeOf(file, handling) > CALL_COST && !isTestCode(file, handling.first.node),
  );
  // Sharing a handler shares those inside it too.
  const owners = new Set<Node>(
    handlings.flatMap(({ handlers }) => handlers.map(({ owner }) => owner)),
  );
  return handlings.flatMap((handling) => {
    const { first, handlers } = handling;
    if (ancestors(first.node).some((node) => owners.has(node))) return [];
    const head = spanOf(headOf(context.sourceCode, first));
    if (isDisabledAt(file, FAMILY_RULE, offsetAt(file, head.start))) return [];
    const { end } = spanOf(locationOf(context.sourceCode, handlers.at(-1)?.owner ?? first.node));
    const excerpt = excerptOf(whole, { start: head.start, end }, 0);
    return {
      ...head,
      ...shapeOf(file, handling),
      path: file.path,
      level,
      tokens: sizeOf(file, handling),
      excerpt,
    };
  });
}
