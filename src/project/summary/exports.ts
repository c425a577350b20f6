import type { TSESTree } from "@typescript-eslint/utils";
import { calleeName, descendants, propertyName, type Node } from "../../syntax/ast.ts";
import { isGlobal, isReassigned, variableOf } from "../../syntax/bindings.ts";
import { nodesMatching, oncePerFile, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { typeNamed } from "./describe-types.ts";
import { describe, moduleValue, nameOf, valueOfIn } from "./describe.ts";
import {
  entity,
  extensible,
  memberOf,
  typeKey,
  UNKNOWN,
  type Entity,
  type Value,
} from "./model.ts";
import { applyWrites, assignmentTo, declaredIn, runsOnLoad } from "./writes.ts";

/** The module that a compiled `export *` passes on. */
function compiledStar(file: SourceFile, call: TSESTree.CallExpression): Node | undefined {
  const name = calleeName(call) ?? "";
  if (/^_+export_?star$/i.test(name)) return call.arguments[0];
  // Babel's: `Object.keys(_errors).forEach(function (key) { … exports[key] … })`
  const keys = call.callee.type === "MemberExpression" ? call.callee.object : undefined;
  const isBabels =
    name === "forEach" &&
    keys?.type === "CallExpression" &&
    calleeName(keys) === "keys" &&
    descendants(call.arguments).some((node) => isGlobal(file, node, "exports"));
  return isBabels ? keys.arguments[0] : undefined;
}

function addExports(file: SourceFile, exports: Entity, statement: Node): void {
  switch (statement.type) {
    case "ExportNamedDeclaration": {
      for (const name of declaredIn(statement))
        exports.members.set(name.name, describe(file, name));
      const { source, declaration } = statement;
      if (
        declaration?.type === "TSInterfaceDeclaration" ||
        declaration?.type === "TSTypeAliasDeclaration"
      )
        exports.members.set(typeKey(declaration.id.name), typeNamed(file, declaration.id));
      for (const { local, exported } of statement.specifiers) {
        const value = source
          ? memberOf(moduleValue(file, source.value), nameOf(local))
          : describe(file, local);
        const type = source
          ? memberOf(moduleValue(file, source.value), typeKey(nameOf(local)))
          : typeNamed(file, local);
        exports.members.set(nameOf(exported), value).set(typeKey(nameOf(exported)), type);
      }
      break;
    }
    case "ExportDefaultDeclaration": {
      const [name = statement.declaration] = declaredIn(statement.declaration);
      const type = typeNamed(file, name.type === "TSInterfaceDeclaration" ? name.id : name);
      exports.members.set("default", describe(file, name));
      if (type !== UNKNOWN) exports.members.set(typeKey("default"), type);
      break;
    }
    case "ExportAllDeclaration": {
      const module = moduleValue(file, statement.source.value);
      if (statement.exported) exports.members.set(nameOf(statement.exported), module);
      else exports.spreads.push(module);
      break;
    }
    case "ExpressionStatement": {
      const { expression } = statement;
      const module = expression.type === "CallExpression" && compiledStar(file, expression);
      if (module) exports.spreads.push(describe(file, module));
      break;
    }
  }
}

/** Every `exports` and `module.exports` in the file. */
function commonJsUses(file: SourceFile): Node[] {
  return nodesMatching(file, /\bexports\b/g).flatMap((node) => {
    const { parent } = node;
    if (parent?.type !== "MemberExpression" || parent.property !== node) {
      return isGlobal(file, node, "exports") ? [node] : [];
    }
    const isModules = propertyName(parent) === "exports" && isGlobal(file, parent.object, "module");
    return isModules ? [parent] : [];
  });
}

/** The uses of `all` after `const all = module.exports` or `const all = (module.exports = {})`. */
function usesByAlias(file: SourceFile, use: Node): Node[] {
  let { parent } = use;
  while (parent?.type === "AssignmentExpression") parent = parent.parent;
  const alias = parent?.type === "VariableDeclarator" ? variableOf(file, parent.id) : undefined;
  return alias && !isReassigned(alias) ? alias.references.map(({ identifier }) => identifier) : [];
}

/** What `module.exports = …` or `export = …` puts in the place of the exports. */
function replacement(file: SourceFile, body: readonly Node[], uses: Node[]): Value | undefined {
  const assigned = body.find((statement) => statement.type === "TSExportAssignment");
  if (assigned) return describe(file, assigned.expression);
  const assignments = uses
    .filter((use) => use.type === "MemberExpression")
    .flatMap((use) => assignmentTo(use) ?? [])
    // esbuild ends with `0 && (module.exports = {…})`, which never runs.
    .filter(
      ({ parent }) => parent.type !== "LogicalExpression" || textOf(file, parent.left) !== "0",
    );
  const last = assignments.at(-1);
  return last && (assignments.every(runsOnLoad) ? describe(file, last.right) : UNKNOWN);
}

/** A declaration file may wrap everything in one `declare module "name" { … }`. */
function ambientBody(file: SourceFile): readonly Node[] | undefined {
  const [only, ...others] = file.ast.body;
  const isWhole =
    others.length === 0 && !file.comments.some(({ value }) => /^\/\s*<reference path/.test(value));
  return isWhole && only?.type === "TSModuleDeclaration" && only.id.type === "Literal"
    ? only.body?.body
    : undefined;
}

/** What importing or requiring a file gives; `undefined` if it exports nothing. */
export const exportsOf = oncePerFile((file): Value | undefined => {
  const ambient = ambientBody(file);
  const body = ambient ?? file.ast.body;
  const uses = commonJsUses(file);
  const whole = replacement(file, body, uses);
  const exports = whole ? extensible(whole, file.path) : entity("object", file.path);
  for (const name of ambient?.flatMap(declaredIn) ?? []) {
    if (!whole) exports.members.set(name.name, describe(file, name));
  }
  for (const statement of body) addExports(file, exports, statement);
  const aliased = uses.flatMap((use) => usesByAlias(file, use));
  applyWrites(file, exports, [...uses, ...aliased], valueOfIn(file));
  exports.isOwnDefault = whole !== undefined || uses.length > 0;
  return whole || exports.members.size + exports.spreads.length > 0 ? exports : undefined;
});
