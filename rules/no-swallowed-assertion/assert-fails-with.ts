import type { TSESTree } from "@typescript-eslint/utils";
import { assertionAt } from "../../src/analysis/assertions/assertions.ts";
import { libraryName } from "../../src/libraries/catchwise/calls.ts";
import { isTestName } from "../../src/libraries/index.ts";
import { manifestIn, packageFolderOf } from "../../src/project/manifests.ts";
import { rangeOf } from "../../src/project/versions.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import { importEdits } from "../../src/rewrite/imports/import-edits.ts";
import { libraryPackageOf } from "../../src/rewrite/imports/library-module.ts";
import { moduleKindOf } from "../../src/rewrite/imports/module-kind.ts";
import { concat } from "../../src/rewrite/print/lines.ts";
import { contains, type Node } from "../../src/syntax/ast.ts";
import { lookUp } from "../../src/syntax/bindings.ts";
import { errorOf, isError } from "../../src/syntax/caught-error.ts";
import { isTypeScript, textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { isUsedAsAny, statementAndChecks, type FailureTest } from "./failure-test.ts";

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
  const library = libraryPackageOf(file.path);
  if (rangeOf(file.path, library) === undefined) return undefined;
  if (moduleKindOf(file) === "import-equals" || mayRefuseImport(file)) return undefined;
  return importEdits(file, `${library}/testing`, [{ exported: name, local: name }], at);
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
  return undefined;
}

/** Turns the `try` into one assertion of the library's, and the checks. */
export function useAssertFailsWith(
  file: SourceFile,
  { clause, isAsync, callback }: FailureTest,
): { form: string; edits: Edit[] } | undefined {
  // Unless a check names a class, what is thrown may be plain data.
  const expected = expectedClass(file, clause);
  const form = `assertFails${expected ? "With" : ""}${isAsync ? "Async" : ""}`;
  const imports = bringIntoScope(file, form, clause.parent);
  if (!imports) return undefined;

  const { param } = clause;
  const error = errorOf(file, clause);
  const keyword = error?.isReassigned ? "let" : "const";
  const type = !expected && isUsedAsAny(file, clause) ? ": any" : "";
  const declaration =
    param && error?.uses.length ? `${keyword} ${textOf(file, param)}${type} = ` : "";
  const start = `${declaration}${isAsync ? "await " : ""}${form}(${expected ? `${expected}, ` : ""}`;
  return {
    form,
    edits: [...imports, statementAndChecks(file, clause, concat(start, callback, ")"))],
  };
}
