import type { TSESTree } from "@typescript-eslint/utils";
import {
  assertionAt,
  assertionsAmong,
  type Assertion,
} from "../../src/analysis/assertions/assertions.ts";
import { libraryName } from "../../src/libraries/catchwise/calls.ts";
import { isTestName } from "../../src/libraries/index.ts";
import { manifestIn, packageFolderOf } from "../../src/project/manifests.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import { importEdits } from "../../src/rewrite/imports/import-edits.ts";
import { libraryPackageOf } from "../../src/rewrite/imports/library-module.ts";
import { moduleKindOf } from "../../src/rewrite/imports/module-kind.ts";
import {
  concat,
  indent,
  linesOf,
  withoutBlankEnds,
  type Lines,
} from "../../src/rewrite/print/lines.ts";
import { indentationAt, startsLikeContinuation, styleOf } from "../../src/rewrite/style.ts";
import { contains, descendants, ownNodes, type Node } from "../../src/syntax/ast.ts";
import { lookUp, scopeOf } from "../../src/syntax/bindings.ts";
import { errorOf, isError } from "../../src/syntax/caught-error.ts";
import { awaitsIn, jumpsOutOf, returnsIn } from "../../src/syntax/flow.ts";
import {
  commentsBetween,
  isTypeScript,
  lineEndAt,
  textOf,
  type SourceFile,
} from "../../src/syntax/source-file.ts";

/** A script in a CommonJS package is run as it is, or compiled first: only its runner's config tells. */
function mayRefuseImport(file: SourceFile): boolean {
  const folder =
    moduleKindOf(file) === "script" && !isTypeScript(file) && packageFolderOf(file.path);
  return !!folder && manifestIn(folder)["type"] !== "module";
}

/** Makes `name` mean the library's assertion. */
function bringIntoScope(file: SourceFile, name: string, at: Node): Edit[] | undefined {
  const taken = lookUp(file, name, at)?.identifiers[0];
  if (taken) return libraryName(file, taken) === name ? [] : undefined;
  if (moduleKindOf(file) === "import-equals" || mayRefuseImport(file)) return undefined;
  return importEdits(
    file,
    `${libraryPackageOf(file.path)}/testing`,
    [{ exported: name, local: name }],
    at,
  );
}

/** The class of `expect(error).toBeInstanceOf(Class)` or `assert(error instanceof Class)`. */
function expectedClass(file: SourceFile, clause: TSESTree.CatchClause): string | undefined {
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
    if (last && checksError && isTestName("assertsClass", check.names.at(-1) ?? ""))
      return textOf(file, last);
  }
  return comparesWithData(file, clause) ? undefined : "Error";
}

/** `expect(error).toEqual({ status: 404 })` and `assert.equal(error, "timeout")` may expect no `Error`. */
function comparesWithData(file: SourceFile, clause: TSESTree.CatchClause): boolean {
  const uses = errorOf(file, clause)?.uses ?? [];
  const wholes = uses.filter(
    (use) => use.parent?.type === "CallExpression" && use.parent.arguments[0] === use,
  );
  const isData = ({ type }: Node): boolean => /^(?:Object|Array)Expression$|Literal$/.test(type);
  return assertionsAmong(file, ownNodes([clause.body])).some(
    ({ node }) =>
      node.type === "CallExpression" &&
      node.arguments.some(isData) &&
      wholes.some((use) => contains(node, use)),
  );
}

/** Without `strict` a caught error is `any`, whereas `assertFails` gives `unknown`. */
function isUsedAsAny(file: SourceFile, clause: TSESTree.CatchClause): boolean {
  const isBare =
    isTypeScript(file) && clause.param?.type === "Identifier" && !clause.param.typeAnnotation;
  return (
    isBare && !!errorOf(file, clause)?.uses.some((use) => use.parent?.type === "MemberExpression")
  );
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

/** The catch's body without its braces. */
function checksOf(file: SourceFile, { body }: TSESTree.CatchClause): Lines {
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
    assertionsAmong(file, descendants(work)).length === 0 &&
    (failure !== undefined || checksError(file, clause)) &&
    commentsBetween(file, statement.range[0], block.range[0]).length === 0 &&
    commentsBetween(file, block.range[1], clause.body.range[0]).length === 0 &&
    !(failure && commentsBetween(file, ...failure.range).length > 0);
  if (!isPlain || !canMoveIntoFunction(block)) return undefined;

  const isAsync = awaitsIn(block.body);
  const expected = expectedClass(file, clause);
  const name = `assertFails${expected ? "With" : ""}${isAsync ? "Async" : ""}`;
  const imports = bringIntoScope(file, name, statement);
  if (!imports) return undefined;

  const { eol, semicolon } = styleOf(file);
  const error = errorOf(file, clause);
  const keyword = error?.isReassigned ? "let" : "const";
  const type = !expected && isUsedAsAny(file, clause) ? ": any" : "";
  const declaration =
    param && error?.uses.length ? `${keyword} ${textOf(file, param)}${type} = ` : "";
  const [wait, async] = isAsync ? ["await ", "async "] : ["", ""];
  const edits = failure ? [removalOf(file, failure)] : [];
  const [firstCheck] = clause.body.body;
  const call = concat(
    `${declaration}${wait}${name}(${expected ? `${expected}, ` : ""}${async}() => `,
    linesOf(file, { range: block.range, nodes: [block], edits }),
    firstCheck && startsLikeContinuation(file, firstCheck.range[0]) ? ");" : `)${semicolon}`,
  );
  const lines = [...call, ...checksOf(file, clause)];
  const [start, end] = statement.range;
  // A closing line comment would take in whatever follows the `try` on its line.
  const needsBlock =
    file.text.slice(end, lineEndAt(file, end)).trim() !== "" || namesClash(file, clause);
  const text = (needsBlock ? ["{", ...indent(file, lines), "}"] : lines)
    .map((line, index) => (line && index > 0 ? indentationAt(file, start) + line : line))
    .join(eol);
  return [...imports, { range: statement.range, text }];
}
