import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../syntax/ast.ts";
import { commentsBetween, type SourceFile } from "../../syntax/source-file.ts";
import { governsNextLine } from "../comments.ts";
import { insertAt, type Edit } from "../edits.ts";
import { indentationAt, lineStartAt, startsLikeContinuation, styleOf } from "../style.ts";
import { startsWithRequire } from "./module-kind.ts";

function isDirective(node: Node): boolean {
  return node.type === "ExpressionStatement" && typeof node.directive === "string";
}

function isLoading(node: Node): boolean {
  if (node.type === "VariableDeclaration")
    return node.declarations.some(({ init }) => init && startsWithRequire(init));
  return node.type === "ImportDeclaration" || node.type === "TSImportEqualsDeclaration";
}

const FILE_HEADER =
  /^(?:!|\/\s*<)|licen[cs]e|copyright|\(c\)|©|@(?:ts-(?:no)?check|flow|noflow|jsx|file|module|format|generated|\w+-environment)|^\s*(?:\w+lint-disable|eslint(?:-env)?|globals?|jshint)(?:\s|$)/i;

/** Some parsers start `@Service() export class …` at its `export`. */
function startOf(statement: Node): number {
  const declaration = "declaration" in statement ? statement.declaration : undefined;
  const decorators = declaration?.type === "ClassDeclaration" ? declaration.decorators : undefined;
  return Math.min(statement.range[0], decorators?.[0]?.range[0] ?? Infinity);
}

/** The comments above a statement with no blank line between, as paragraphs: line comments run together. */
function paragraphsAbove(file: SourceFile, statement: Node, after: number): TSESTree.Comment[][] {
  const paragraphs: TSESTree.Comment[][] = [];
  let start = startOf(statement);
  for (const comment of commentsBetween(file, after, start).reverse()) {
    const isDetached = /\n\s*\n/.test(file.text.slice(comment.range[1], start));
    const isTrailing = lineStartAt(file, comment.range[0]) < after;
    if (isDetached || isTrailing || file.text.startsWith("#!", comment.range[0])) break;
    const [below] = paragraphs[0] ?? [];
    const runsOn = comment.type === "Line" && below?.type === "Line" && !governsNextLine(below);
    if (runsOn) paragraphs[0]?.unshift(comment);
    else paragraphs.unshift([comment]);
    start = comment.range[0];
  }
  return paragraphs;
}

/** The comments right above the first statement describe it, unless they speak of the whole file. */
function startOfOwnComments(file: SourceFile, first: Node, after: number): number {
  const paragraphs = paragraphsAbove(file, first, after);
  const opensFile = isLoading(first) && after === 0;
  const isHeader = (comment: TSESTree.Comment): boolean =>
    !governsNextLine(comment) && (opensFile || FILE_HEADER.test(comment.value));
  const own = paragraphs[paragraphs.findLastIndex((paragraph) => paragraph.some(isHeader)) + 1];
  return own?.[0]?.range[0] ?? startOf(first);
}

/** The last import of a package in the run of imports that opens the file. */
function lastPackageImport(statements: readonly Node[]): Node | undefined {
  const end = statements.findIndex(
    (node) => node.type !== "ImportDeclaration" || /^(?:[.~#]|@\/)/.test(node.source.value),
  );
  return statements.slice(0, end === -1 ? undefined : end).at(-1);
}

/** Puts an import or `require` where a person would. */
export function addStatement(file: SourceFile, statement: string): Edit {
  const { eol, semicolon } = styleOf(file);
  const { body } = file.ast;
  const statements = body.filter((node) => !isDirective(node) && node.type !== "EmptyStatement");
  const previous = lastPackageImport(statements);
  const restOfLine = /[ \t]*(?:\/\/.*)?(?=[\r\n])/y;
  restOfLine.lastIndex = previous?.range[1] ?? 0;
  if (
    previous &&
    restOfLine.test(file.text) &&
    !commentsBetween(file, previous.range[1], restOfLine.lastIndex).some(governsNextLine) &&
    !/[\r\n]\s*;$/.test(file.text.slice(...previous.range))
  ) {
    return insertAt(
      restOfLine.lastIndex,
      eol + indentationAt(file, previous.range[0]) + statement + semicolon,
    );
  }
  // A `require` goes first: in a cycle, a later one may call back into this file.
  const first = statements[0] ?? file.ast;
  const start = startOfOwnComments(file, first, body.findLast(isDirective)?.range[1] ?? 0);
  const terminator = startsLikeContinuation(file, first.range[0]) ? ";" : semicolon;
  return insertAt(
    start,
    statement + terminator + eol + (isLoading(first) ? "" : eol) + indentationAt(file, start),
  );
}
