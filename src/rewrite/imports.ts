import path from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../analysis/ast.ts";
import { commentsBetween, isTypeScript, type SourceFile } from "../analysis/source-file.ts";
import { governsNextLine } from "./comments.ts";
import { insertAt, type Edit } from "./edits.ts";
import { nameListsOf, type Binding, type NameList } from "./library-names.ts";
import { moduleKindOf, startsWithRequire } from "./module-kind.ts";
import { indentationAt, lineStartAt, startsLikeContinuation, styleOf } from "./style.ts";

/** A TypeScript source is imported the way that the file's other relative imports are written. */
function withHabitualExtension(file: SourceFile, specifier: string): string {
  const others = file.ast.body.flatMap((node) =>
    node.type === "ImportDeclaration" && node.source.value.startsWith(".")
      ? [node.source.value]
      : [],
  );
  if (others.some((other) => /\.[cm]?tsx?$/.test(other))) return specifier;
  const needsExtension =
    others.length === 0 ||
    others.some((other) => /\.[cm]?js$/.test(other)) ||
    /\.[cm]ts$/.test(specifier);
  return needsExtension
    ? specifier.replace(/\.([cm]?)tsx?$/, ".$1js")
    : specifier.replace(/\.tsx?$/, "");
}

function printSpecifier(file: SourceFile, module: string): string {
  const { quote } = styleOf(file);
  let specifier = module;
  if (path.isAbsolute(module)) {
    const relative = path.relative(path.dirname(file.path), module).replaceAll(path.sep, "/");
    specifier = relative.startsWith("../") ? relative : `./${relative}`;
    if (isTypeScript({ path: module })) specifier = withHabitualExtension(file, specifier);
  }
  const escaped = JSON.stringify(specifier).slice(1, -1);
  return quote + (quote === "'" ? escaped.replaceAll("'", "\\'") : escaped) + quote;
}

function printBinding({ exported, local }: Binding, isPattern: boolean): string {
  return exported === local ? local : `${exported}${isPattern ? ": " : " as "}${local}`;
}

function printStatement(file: SourceFile, module: string, bindings: readonly Binding[]): string {
  const kind = moduleKindOf(file);
  const { bracePadding } = styleOf(file);
  const source = printSpecifier(file, module);
  const names = `{${bracePadding}${bindings.map((binding) => printBinding(binding, kind === "require")).join(", ")}${bracePadding}}`;
  if (kind === "import-equals") return `import ${bindings[0]?.local ?? ""} = require(${source})`;
  return kind === "require"
    ? `const ${names} = require(${source})`
    : `import ${names} from ${source}`;
}

function addToList(file: SourceFile, { entries }: NameList, bindings: readonly Binding[]): Edit[] {
  return bindings.flatMap((binding) => {
    // An entry with a comment above it keeps its place below that comment.
    const next = entries.find(
      ({ exported }, index) =>
        exported > binding.exported &&
        commentsBetween(
          file,
          entries[index - 1]?.node.range[1] ?? entries[0]?.node.parent?.range[0] ?? 0,
          entries[index]?.node.range[0] ?? 0,
        ).length === 0,
    );
    const neighbour = (next ?? entries.at(-1))?.node;
    if (!neighbour) return [];
    const [start, end] = neighbour.range;
    const margin = indentationAt(file, start);
    const separator =
      start - lineStartAt(file, start) === margin.length ? `,${styleOf(file).eol}${margin}` : ", ";
    const text = printBinding(binding, neighbour.type === "Property");
    return [next ? insertAt(start, text + separator) : insertAt(end, separator + text)];
  });
}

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

/** The comments right above the first statement describe it, unless they speak of the whole file. */
function startOfOwnComments(file: SourceFile, first: Node, after: number): number {
  let start = first.range[0];
  const isOwn = (comment: TSESTree.Comment): boolean =>
    governsNextLine(comment) ||
    !(FILE_HEADER.test(comment.value) || (isLoading(first) && after === 0));
  const comments = commentsBetween(file, after, start);
  for (const [index, comment] of [...comments.entries()].reverse()) {
    const isDetached = /\n\s*\n/.test(file.text.slice(comment.range[1], start));
    const isTrailing = lineStartAt(file, comment.range[0]) < after;
    // A licence in line comments is one header, whichever line names it.
    const isInHeader =
      comment.type === "Line" &&
      !governsNextLine(comment) &&
      runOf(file, comments, index).some((line) => !isOwn(line));
    if (
      file.text.startsWith("#!", comment.range[0]) ||
      isDetached ||
      isTrailing ||
      isInHeader ||
      !isOwn(comment)
    )
      break;
    start = comment.range[0];
  }
  return start;
}

/** The line comments that lead up to one without a gap, as far as they name a licence. */
function runOf(
  file: SourceFile,
  comments: readonly TSESTree.Comment[],
  index: number,
): TSESTree.Comment[] {
  const gap = comments.findLastIndex(
    (comment, at) =>
      at < index &&
      (comment.type !== "Line" ||
        /\n\s*\n/.test(file.text.slice(comment.range[1], comments[at + 1]?.range[0]))),
  );
  return comments.slice(gap + 1, index).filter(({ value }) => /licen[cs]e|copyright/i.test(value));
}

/** The last import of a package in the run of imports that opens the file. */
function lastPackageImport(statements: readonly Node[]): Node | undefined {
  const end = statements.findIndex(
    (node) => node.type !== "ImportDeclaration" || /^(?:[.~#]|@\/)/.test(node.source.value),
  );
  return statements.slice(0, end === -1 ? undefined : end).at(-1);
}

function addStatement(file: SourceFile, statement: string): Edit {
  const { eol, semicolon } = styleOf(file);
  const { body } = file.ast;
  const statements = body.filter((node) => !isDirective(node));
  const previous = lastPackageImport(statements);
  const restOfLine = /[ \t]*(?:\/\/.*)?(?=[\r\n])/y;
  restOfLine.lastIndex = previous?.range[1] ?? 0;
  if (
    previous &&
    restOfLine.test(file.text) &&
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

/** The edits that bring the missing names into scope at a node. */
export function importEdits(
  file: SourceFile,
  module: string,
  missing: readonly Binding[],
  at: Node,
): Edit[] {
  if (missing.length === 0) return [];
  const bindings = missing.toSorted((first, second) => (first.exported < second.exported ? -1 : 1));
  const [list] = nameListsOf(file, module, at);
  return list
    ? addToList(file, list, bindings)
    : [addStatement(file, printStatement(file, module, bindings))];
}
