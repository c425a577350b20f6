import type { TSESTree } from "@typescript-eslint/utils";
import {
  firstEndingAfter,
  lineEndAt,
  offsetAt,
  oncePerFile,
  positionOf,
  type SourceFile,
} from "./source-file.ts";

// `// catchwise-ignore RULES -- reason`. No linter knows this comment, so we apply it in every host.

const IGNORE = /^[\s*/]*catchwise-ignore(?![\w-])/;

export function isIgnoreComment({ value }: TSESTree.Comment): boolean {
  return IGNORE.test(value);
}

/** Full names. Empty for every rule. */
function rulesNamedIn({ value }: TSESTree.Comment): string[] {
  const [names = ""] = value.replace(IGNORE, "").split(/\s--/);
  return (names.match(/[^\s,:*"']+/g) ?? []).map((name) =>
    name.includes("/") ? name : `catchwise/${name}`,
  );
}

/** The last line of the comment that has a line to itself, in JSX with its braces. */
function endOfCommentOn(file: SourceFile, line: number): number | undefined {
  const start = offsetAt(file, { line, column: 1 });
  const comment = file.comments[firstEndingAfter(file.comments, start)];
  if (!comment || positionOf(file, comment.range[0]).line !== line) return undefined;
  const before = file.text.slice(start, comment.range[0]).trimStart();
  const after = file.text.slice(comment.range[1], lineEndAt(file, comment.range[1])).trimEnd();
  const isAlone = before + after === "" || (before === "{" && after === "}");
  return isAlone ? positionOf(file, comment.range[1]).line : undefined;
}

interface Ignored {
  /** The line that each comment silences: the next one that is not a comment itself. */
  readonly lines: Map<TSESTree.Comment, number>;
  /** For each such line, the rule lists of its comments. */
  readonly rules: Map<number, string[][]>;
}

const ignoredIn = oncePerFile((file): Ignored | undefined => {
  if (!file.text.includes("catchwise-ignore")) return undefined;
  const ignored: Ignored = { lines: new Map(), rules: new Map() };
  let line = 0;
  for (const comment of file.comments.filter(isIgnoreComment)) {
    // The comments of one stack share their line, which need not be searched for again.
    line = Math.max(line, positionOf(file, comment.range[1]).line + 1);
    for (let end; (end = endOfCommentOn(file, line));) line = end + 1;
    ignored.lines.set(comment, line);
    const rules = rulesNamedIn(comment);
    if (!ignored.rules.get(line)?.push(rules)) ignored.rules.set(line, [rules]);
  }
  return ignored;
});

export function mayIgnore(file: SourceFile): boolean {
  return ignoredIn(file) !== undefined;
}

/** `undefined` for a comment of any other kind. */
export function lineIgnoredBy(file: SourceFile, comment: TSESTree.Comment): number | undefined {
  return ignoredIn(file)?.lines.get(comment);
}

/** The rule goes by its full name, as in `catchwise/no-lost-cause`. */
export function isIgnoredOn(file: SourceFile, rule: string, line: number): boolean {
  const lists = ignoredIn(file)?.rules.get(line) ?? [];
  return lists.some((rules) => rules.length === 0 || rules.includes(rule));
}
