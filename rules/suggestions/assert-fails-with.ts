import type { TSESTree } from "@typescript-eslint/utils";
import { assertionAt } from "../../src/analysis/assertions.ts";
import { contains, descendants, ownNodes, type Node } from "../../src/analysis/ast.ts";
import { loadedModule, lookUp, scopeOf } from "../../src/analysis/bindings.ts";
import { errorOf, isError } from "../../src/analysis/caught-error.ts";
import { awaitsIn, jumpsOutOf, returnsIn } from "../../src/analysis/flow.ts";
import { LIBRARY, libraryName } from "../../src/analysis/library-calls.ts";
import { lineEndAt, startOfCommentsAbove } from "../../src/analysis/reasons.ts";
import {
  commentsBetween,
  isTypeScript,
  textOf,
  type SourceFile,
} from "../../src/analysis/source-file.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { insertAt, type Edit } from "./error-binding.ts";

const CLASS_CHECK = /^(?:toBeInstanceOf|instanceOf|instanceof)$/;

/** Makes `name` mean the library's assertion. */
function importEdits(file: SourceFile, name: string, at: Node): Edit[] | undefined {
  const taken = lookUp(file, name, at)?.identifiers[0];
  if (taken) return libraryName(file, taken) === name ? [] : undefined;
  const { eol, quote, semicolon } = styleOf(file);
  const { body } = file.ast;
  const isRequire = (node: Node): boolean =>
    node.type === "VariableDeclaration" &&
    node.declarations.some(({ init }) => init?.type === "CallExpression" && loadedModule(init));
  const lastImport = body.findLast((node) => node.type === "ImportDeclaration");
  const lastRequire = body.findLast((node) => isRequire(node) && node.range[1] < at.range[0]);
  const isCommonJs =
    !lastImport && (lastRequire ?? file.path.endsWith(".cjs")) && !isTypeScript(file);
  const source = `${quote}${LIBRARY}/testing${quote}`;
  const line = isCommonJs
    ? `const { ${name} } = require(${source})${semicolon}`
    : `import { ${name} } from ${source}${semicolon}`;
  const previous = isCommonJs ? lastRequire : lastImport;
  if (previous && lineEndAt(file, previous.range[1]) < at.range[0]) {
    return [insertAt(lineEndAt(file, previous.range[1]), eol + line)];
  }
  const first = body.find((node) => !("directive" in node && node.directive)) ?? at;
  // A comment at the very top may be a licence or a pragma, and must stay there.
  const above = startOfCommentsAbove(file, first);
  return [insertAt(above === 0 ? first.range[0] : above, line + eol)];
}

/** The class of `expect(error).toBeInstanceOf(Class)` or `assert(error instanceof Class)`. */
function expectedClass(file: SourceFile, clause: TSESTree.CatchClause): string {
  const error = errorOf(file, clause);
  for (const step of clause.body.body) {
    const check = assertionAt(file, step);
    if (!error || check?.node.type !== "CallExpression" || check.names.includes("not")) continue;
    const { node } = check;
    const [first] = node.arguments;
    if (
      first?.type === "BinaryExpression" &&
      first.operator === "instanceof" &&
      isError(error, first.left)
    ) {
      return textOf(file, first.right);
    }
    const checksError = error.uses.some(
      (use) => contains(node, use) && use.parent?.type === "CallExpression",
    );
    const last = node.arguments.at(-1);
    if (last && checksError && CLASS_CHECK.test(check.names.at(-1) ?? ""))
      return textOf(file, last);
  }
  return "Error";
}

function canMoveIntoFunction(block: TSESTree.BlockStatement): boolean {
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

/** Moves every line but the first to another indentation, unless a string spans lines. */
function reindented(file: SourceFile, node: Node, text: string, from: string, to: string): string {
  const { eol } = styleOf(file);
  const hasRawLines = descendants([node]).some(
    (part) =>
      /^(?:TemplateElement|Literal|JSXText)$/.test(part.type) && /[\r\n]/.test(textOf(file, part)),
  );
  return hasRawLines ? text : text.replace(new RegExp(`${eol}${from}(?![\\r\\n])`, "g"), eol + to);
}

/** The catch's body without its braces, one level further out. */
function checksOf(file: SourceFile, { body }: TSESTree.CatchClause, indentation: string): string {
  const { eol, indent, semicolon } = styleOf(file);
  const inner = file.text.slice(body.range[0] + 1, body.range[1] - 1).trim();
  if (inner === "") return semicolon;
  const wouldJoin = /^[([`]/.test(file.text.charAt(body.body[0]?.range[0] ?? body.range[0]));
  const checks = reindented(file, body, inner, indentation + indent, indentation);
  return (wouldJoin ? ";" : semicolon) + eol + indentation + checks;
}

function textWithout(file: SourceFile, block: Node, statement: Node | undefined): string {
  if (!statement) return textOf(file, block);
  const before = file.text.slice(block.range[0], statement.range[0]);
  const behind = file.text.slice(statement.range[1], block.range[1]);
  return (/^[ \t]*[\r\n]/.test(behind) ? before.trimEnd() : before) + behind;
}

function closingFailure(file: SourceFile, { body }: TSESTree.BlockStatement): Node | undefined {
  const last = body.at(-1);
  return last && (last.type === "ThrowStatement" || assertionAt(file, last)?.alwaysFails)
    ? last
    : undefined;
}

/** Turns `try { call(); fail(); } catch (error) { checks }` into one assertion and the checks. */
export function useAssertFailsWith(
  file: SourceFile,
  clause: TSESTree.CatchClause,
): Edit[] | undefined {
  const { parent: statement, param } = clause;
  const { block } = statement;
  const failure = closingFailure(file, block);
  const work = block.body.filter((step) => step !== failure);
  const isPlain =
    !statement.finalizer &&
    statement.parent.type === "BlockStatement" &&
    (!param || param.type === "Identifier") &&
    work.length > 0 &&
    !work.some((step) => assertionAt(file, step)) &&
    commentsBetween(file, statement.range[0], block.range[0]).length === 0 &&
    commentsBetween(file, block.range[1], clause.body.range[0]).length === 0 &&
    !(failure && commentsBetween(file, ...failure.range).length > 0);
  if (!isPlain || !canMoveIntoFunction(block)) return undefined;

  const isAsync = awaitsIn(block.body);
  const name = isAsync ? "assertFailsWithAsync" : "assertFailsWith";
  const imports = importEdits(file, name, statement);
  if (!imports) return undefined;

  const { eol, indent } = styleOf(file);
  const indentation = indentationAt(file, statement.range[0]);
  const error = errorOf(file, clause);
  const keyword = error?.isReassigned ? "let" : "const";
  const declaration = param && error?.uses.length ? `${keyword} ${textOf(file, param)} = ` : "";
  const [wait, async] = isAsync ? ["await ", "async "] : ["", ""];
  const body = textWithout(file, block, failure);
  const call = `${declaration}${wait}${name}(${expectedClass(file, clause)}, ${async}() => ${body})`;
  const text = call + checksOf(file, clause, indentation);
  const inner = indentation + indent;
  const scoped = `{${eol}${inner}${reindented(file, statement, text, indentation, inner)}${eol}${indentation}}`;
  // A closing line comment would take in whatever follows the `try` on its line.
  const isFollowed = file.text
    .slice(statement.range[1], lineEndAt(file, statement.range[1]))
    .trim();
  const needsBlock = isFollowed !== "" || namesClash(file, clause);
  return [...imports, { range: statement.range, text: needsBlock ? scoped : text }];
}
