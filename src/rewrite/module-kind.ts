import { dottedName, type Node } from "../analysis/ast.ts";
import { loadedModule, lookUp, variableOf } from "../analysis/bindings.ts";
import { packageTypeOf } from "../analysis/project.ts";
import { isTypeScript, oncePerFile, type SourceFile } from "../analysis/source-file.ts";

/** How a file can load the library: `import … from`, `require(…)`, `import … = require(…)`, or not at all. */
export type ModuleKind = "import" | "require" | "import-equals" | "script";

function isModuleSyntax(node: Node): boolean {
  return /^(?:Import|Export\w+)Declaration$/.test(node.type);
}

function isCommonJsInTypeScript(node: Node): boolean {
  return (
    node.type === "TSExportAssignment" ||
    (node.type === "TSImportEqualsDeclaration" &&
      node.moduleReference.type === "TSExternalModuleReference")
  );
}

/** `require("a")`, also inside `require("a").b`, `require("a")(…)` or `wrap(require("a"))`. */
export function startsWithRequire(node: Node): boolean {
  const { root } = dottedName(node);
  if (root.type !== "CallExpression") return false;
  const [argument] = root.arguments;
  return (
    loadedModule(root) !== undefined ||
    startsWithRequire(root.callee) ||
    (!!argument && loadedModule(argument) !== undefined)
  );
}

/** Only an unconditional use counts: a script for browsers too asks `typeof module` first. */
function usesCommonJs(file: SourceFile, statement: Node): boolean {
  if (statement.type === "VariableDeclaration") {
    return statement.declarations.some(({ init }) => init && startsWithRequire(init));
  }
  if (statement.type !== "ExpressionStatement") return false;
  const { expression } = statement;
  if (expression.type !== "AssignmentExpression") return startsWithRequire(expression);
  const { root } = dottedName(expression.left);
  return (
    root.type === "Identifier" && /^(?:module|exports)$/.test(root.name) && !variableOf(file, root)
  );
}

export const moduleKindOf = oncePerFile((file): ModuleKind => {
  const { body } = file.ast;
  const moduleStatements = body.filter(isModuleSyntax);
  if (isTypeScript(file)) {
    const importsValues = body.some(
      (node) => node.type === "ImportDeclaration" && node.importKind !== "type",
    );
    const isCommonJs =
      body.some(isCommonJsInTypeScript) ||
      (file.path.endsWith(".cts") && moduleStatements.length === 0);
    if (isCommonJs && !importsValues) return "import-equals";
  } else if (
    file.path.endsWith(".cjs") ||
    (moduleStatements.length === 0 &&
      !file.path.endsWith(".mjs") &&
      body.some((node) => usesCommonJs(file, node)))
  ) {
    return lookUp(file, "require", file.ast) ? "script" : "require";
  }
  const isModule =
    moduleStatements.length > 0 || /\.m[jt]s$/.test(file.path) || packageTypeOf(file) === "module";
  return isModule ? "import" : "script";
});
