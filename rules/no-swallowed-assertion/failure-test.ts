import type { TSESTree } from "@typescript-eslint/utils";
import {
  assertionAt,
  assertionsAmong,
  type Assertion,
} from "../../src/analysis/assertions/assertions.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import {
  concat,
  indent,
  linesOf,
  withoutBlankEnds,
  type Lines,
} from "../../src/rewrite/print/lines.ts";
import { indentationAt, startsLikeContinuation, styleOf } from "../../src/rewrite/style.ts";
import { contains, descendants, ownNodes, type Node } from "../../src/syntax/ast.ts";
import { scopeOf } from "../../src/syntax/bindings.ts";
import { errorOf } from "../../src/syntax/caught-error.ts";
import { awaitsIn, jumpsOutOf, returnsIn } from "../../src/syntax/flow.ts";
import {
  commentsBetween,
  isTypeScript,
  lineEndAt,
  type SourceFile,
} from "../../src/syntax/source-file.ts";

/** `try { call(); fail(); } catch (error) { checks }`, taken apart for a rewrite. */
export interface FailureTest {
  readonly clause: TSESTree.CatchClause;
  /** The statement that closes the block by failing. */
  readonly failure: Node | undefined;
  readonly isAsync: boolean;
  /** The block without that statement. */
  readonly block: Lines;
  /** The same, as an arrow function. */
  readonly callback: Lines;
}

/** Without `strict` a caught error is `any`, whereas `assertFails` gives `unknown`. */
export function isUsedAsAny(file: SourceFile, clause: TSESTree.CatchClause): boolean {
  const isBare =
    isTypeScript(file) && clause.param?.type === "Identifier" && !clause.param.typeAnnotation;
  return (
    isBare && !!errorOf(file, clause)?.uses.some((use) => use.parent?.type === "MemberExpression")
  );
}

export function canMoveIntoFunction(block: TSESTree.BlockStatement): boolean {
  const staysPut = (node: Node): boolean =>
    node.type === "YieldExpression" || (node.type === "VariableDeclaration" && node.kind === "var");
  return (
    returnsIn(block.body).length + jumpsOutOf(block.body).length === 0 &&
    !ownNodes(block.body).some(staysPut)
  );
}

/** Whether the catch's names would collide with, or hide, others once they move out of it. */
function namesClash(file: SourceFile, clause: TSESTree.CatchClause): boolean {
  const names = [clause, clause.body].flatMap(
    (node) => file.scopes.acquire(node)?.variables.map(({ name }) => name) ?? [],
  );
  const outer = scopeOf(file, clause.parent);
  return names.some(
    (name) =>
      outer?.set.has(name) || outer?.through.some(({ identifier }) => identifier.name === name),
  );
}

/** The catch's body without its braces. */
export function checksOf(file: SourceFile, { body }: TSESTree.CatchClause): Lines {
  const margin = indentationAt(file, body.range[1] - 1) + styleOf(file).indent;
  const range = [body.range[0] + 1, body.range[1] - 1] as const;
  const [first = "", ...others] = linesOf(file, { range, nodes: [body], margin });
  const lines = [first.trimStart(), ...others];
  return lines.some(Boolean) ? withoutBlankEnds(lines) : [];
}

/** Takes out a statement, and its line if it has one to itself. */
function removalOf(file: SourceFile, { range: [start, end] }: Node): Edit {
  const endsLine = file.text.slice(end, lineEndAt(file, end)).trim() === "";
  return { range: [endsLine ? file.text.slice(0, start).trimEnd().length : start, end], text: "" };
}

function closingFailure(file: SourceFile, { body }: TSESTree.BlockStatement): Node | undefined {
  const last = body.at(-1);
  const fails = last && (last.type === "ThrowStatement" || assertionAt(file, last)?.alwaysFails);
  return fails && body.length > 1 ? last : undefined;
}

/** Without that or a closing failure, the test may well expect its block to succeed. */
function checksError(file: SourceFile, clause: TSESTree.CatchClause): boolean {
  const uses = errorOf(file, clause)?.uses ?? [];
  const isOnError = ({ node }: Assertion): boolean => uses.some((use) => contains(node, use));
  return assertionsAmong(file, clause.body.body).some(isOnError);
}

/** The parts of a `try` that plainly expects a failure. */
export function failureTestOf(
  file: SourceFile,
  clause: TSESTree.CatchClause,
): FailureTest | undefined {
  const { parent: statement, param } = clause;
  const { block } = statement;
  const failure = closingFailure(file, block);
  const work = block.body.filter((step) => step !== failure);
  const isPlain =
    !statement.finalizer &&
    statement.parent.type === "BlockStatement" &&
    (!param || param.type === "Identifier") &&
    work.length > 0 &&
    assertionsAmong(file, descendants(work)).length === 0 &&
    (failure !== undefined || checksError(file, clause)) &&
    commentsBetween(file, statement.range[0], block.range[0]).length === 0 &&
    commentsBetween(file, block.range[1], clause.body.range[0]).length === 0 &&
    !(failure && commentsBetween(file, ...failure.range).length > 0);
  if (!isPlain || !canMoveIntoFunction(block)) return undefined;

  const isAsync = awaitsIn(block.body);
  const edits = failure ? [removalOf(file, failure)] : [];
  const lines = linesOf(file, { range: block.range, nodes: [block], edits });
  return {
    clause,
    failure,
    isAsync,
    block: lines,
    callback: concat(isAsync ? "async () => " : "() => ", lines),
  };
}

/** Puts lines in the place of the whole `try`. */
export function replacementOf(
  file: SourceFile,
  clause: TSESTree.CatchClause,
  lines: Lines,
  needsScope = false,
): Edit {
  const { range } = clause.parent;
  const [start, end] = range;
  // A closing line comment would take in whatever follows the `try` on its line.
  const needsBlock = needsScope || file.text.slice(end, lineEndAt(file, end)).trim() !== "";
  const text = (needsBlock ? ["{", ...indent(file, lines), "}"] : lines)
    .map((line, index) => (line && index > 0 ? indentationAt(file, start) + line : line))
    .join(styleOf(file).eol);
  return { range, text };
}

/** Replaces the `try` with one statement, followed by the checks of its `catch`. */
export function statementAndChecks(
  file: SourceFile,
  clause: TSESTree.CatchClause,
  statement: Lines,
): Edit {
  const [firstCheck] = clause.body.body;
  const end =
    firstCheck && startsLikeContinuation(file, firstCheck.range[0]) ? ";" : styleOf(file).semicolon;
  const lines = [...concat(statement, end), ...checksOf(file, clause)];
  return replacementOf(file, clause, lines, namesClash(file, clause));
}
