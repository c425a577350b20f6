import { dottedName, type Node } from "../../syntax/ast.ts";
import { loadedModule, lookUp, variableOf } from "../../syntax/bindings.ts";
import { awaitsIn } from "../../syntax/flow.ts";
import {
  isTypeScript,
  nodesMatching,
  oncePerFile,
  type SourceFile,
} from "../../syntax/source-file.ts";

/** How a file can load the library: `import … from`, `require(…)`, `import … = require(…)`, or not at all. */
export type ModuleKind = "import" | "require" | "import-equals" | "script";

function isModuleSyntax(node: Node): boolean {
  return /^(?:Import|Export\w+)Declaration$/.test(node.type);
}

function isTypeOnly(node: Node): boolean {
  return node.type === "ImportDeclaration"
    ? node.importKind === "type"
    : "exportKind" in node && node.exportKind === "type";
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

/** A script that runs in browsers too asks whether there is a module system before it uses one. */
const ASKS_FOR_MODULES =
  /\btypeof\s*\(?\s*(?:module|exports|require|define)\b|^(?:define|require\.config)\(/m;

function usesCommonJs(file: SourceFile): boolean {
  const requiresAtTop = file.ast.body.some(
    (node) =>
      node.type === "VariableDeclaration" &&
      node.declarations.some(({ init }) => init && startsWithRequire(init)),
  );
  if (requiresAtTop) return true;
  if (ASKS_FOR_MODULES.test(file.text)) return false;
  return nodesMatching(file, /\b(?:module(?=\.exports)|exports|require(?=\(["'`]|\.main))\b/g).some(
    (node) => node.type === "Identifier" && !variableOf(file, node) && !isPropertyName(node),
  );
}

function isPropertyName(node: Node): boolean {
  const { parent } = node;
  return parent?.type === "MemberExpression"
    ? parent.property === node
    : !!parent && "key" in parent && parent.key === node;
}

export const moduleKindOf = oncePerFile((file): ModuleKind => {
  const { body } = file.ast;
  const isModule = body.some(isModuleSyntax) || /\.m[jt]s$/i.test(file.path);
  if (isTypeScript(file)) {
    const importsValues = body.some(
      (node) => node.type === "ImportDeclaration" && node.importKind !== "type",
    );
    const sharesOnlyTypes = body.filter(isModuleSyntax).every(isTypeOnly);
    const isCommonJs =
      body.some(isCommonJsInTypeScript) ||
      (/\.cts$/i.test(file.path) && sharesOnlyTypes) ||
      (isModule && sharesOnlyTypes && !/\.mts$/i.test(file.path) && usesCommonJs(file));
    if (isCommonJs && !importsValues) return "import-equals";
  } else if (!isModule && (/\.cjs$/i.test(file.path) || usesCommonJs(file))) {
    return lookUp(file, "require", file.ast) ? "script" : "require";
  }
  // Whatever package.json says, a file with no sign of a module may be served to a browser as it is.
  const readsMeta = nodesMatching(file, /\bimport\.meta\b/g).some(
    (node) => node.parent?.type === "MetaProperty",
  );
  return isModule || readsMeta || awaitsIn(body) ? "import" : "script";
});
