import { isDisabledAt, type Spelling } from "../../syntax/disable-comments.ts";
import { oncePerFile } from "../../syntax/source-file.ts";
import type { Site } from "../sites.ts";
import { lineStartAt } from "../style.ts";

const RULE = "catchwise/prefer-multi-catch";

const mentionsLinter = oncePerFile(({ text }) => /(?:es|ox)lint|catchwise-ignore/.test(text));

/** Where a disable comment covers the site: on its `try`, or on any line of its handler. */
export function disabledOffsetOf(
  { file, node, owner, start }: Site,
  spelling: Spelling = "any",
): number | undefined {
  if (!mentionsLinter(file)) return undefined;
  const [from, to] = [lineStartAt(file, start.range[0]), owner.range[1]];
  const lines = Array.from(file.text.slice(from, to).matchAll(/^[ \t]*(?=\S)/gm));
  return [
    start.range[0],
    owner.range[0],
    node.range[0],
    ...lines.map(({ index, 0: margin }) => from + index + margin.length),
  ].find((offset) => isDisabledAt(file, RULE, offset, spelling));
}
