import { isRejectable } from "../../analysis/promises/rejections.ts";
import { isPromiseType } from "../../project/summary/signatures.ts";
import {
  ancestors,
  callOfName,
  contains,
  isDeferred,
  isFunction,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { returnedValues } from "../../syntax/values.ts";
import { insertAt, type Edit } from "../edits.ts";

/** Where `async` goes. Accessors, constructors and generators cannot take it. */
function asyncPosition(file: SourceFile, owner: FunctionNode): number | undefined {
  const { parent } = owner;
  if (owner.generator) return undefined;
  if (parent.type !== "MethodDefinition" && parent.type !== "Property") return owner.range[0];
  if (parent.value !== owner || (parent.kind === "init" && !parent.method)) return owner.range[0];
  if (parent.kind !== "method" && parent.kind !== "init") return undefined;
  return parent.computed ? file.text.lastIndexOf("[", parent.key.range[0]) : parent.key.range[0];
}

function isModule({ ast, path }: SourceFile): boolean {
  return /\.m[jt]s$/i.test(path) || ast.body.some(({ type }) => /^(?:Import|Export)/.test(type));
}

/** Whether a function's callers are in sight, or call it by its name. A callback's are not. */
function isOnlyCalled(file: SourceFile, owner: FunctionNode): boolean {
  const { parent } = owner;
  if (parent.type === "MethodDefinition" || parent.type === "PropertyDefinition") return true;
  if (parent.type === "Property") return parent.parent.parent.type === "VariableDeclarator";
  const declaration = owner.type === "FunctionDeclaration" ? owner : parent;
  if (declaration !== owner && declaration.type !== "VariableDeclarator") return false;
  return (file.scopes.getDeclaredVariables(declaration)[0]?.references ?? []).every(
    ({ identifier, init }) =>
      init || callOfName(identifier) || identifier.parent.type.startsWith("Export"),
  );
}

/** A predicate that gives a promise is always true, and an effect's promise is taken for its cleanup. */
function mayBecomeAsync(file: SourceFile, owner: FunctionNode): boolean {
  if (isPromiseType(owner.returnType)) return true;
  if (owner.returnType?.typeAnnotation.type === "TSVoidKeyword") return isOnlyCalled(file, owner);
  const values = returnedValues(owner).filter(
    (value) =>
      !ancestors(value).some((parent) => parent.type === "CatchClause" && contains(owner, parent)),
  );
  if (values.length === 0) return returnedValues(owner).length === 0 && isOnlyCalled(file, owner);
  return values.every((value) => isRejectable(file, value));
}

/** The edits after which `await` is allowed at a node. */
function allowAwait(file: SourceFile, node: Node): Edit[] | undefined {
  const owner = ancestors(node).find(
    (parent) => isDeferred(parent) || parent.type === "TSModuleBlock",
  );
  if (!owner) return isModule(file) ? [] : undefined;
  if (!isFunction(owner)) return undefined;
  if (owner.async) return [];
  const position = asyncPosition(file, owner);
  if (position === undefined || !mayBecomeAsync(file, owner)) return undefined;
  const edits = [insertAt(position, "async ")];
  const type = owner.returnType?.typeAnnotation;
  if (!type || isPromiseType(owner.returnType)) return edits;
  const isWrappable = type.type !== "TSTypePredicate" && !textOf(file, type).includes("Promise");
  return isWrappable
    ? [...edits, { range: type.range, text: `Promise<${textOf(file, type)}>` }]
    : undefined;
}

/** Awaits an expression, making its function `async` if need be. */
export function addAwait(file: SourceFile, node: Node): Edit[] | undefined {
  const edits = allowAwait(file, node);
  const isCast = node.type === "TSAsExpression" || node.type === "TSSatisfiesExpression";
  const opening = insertAt(node.range[0], isCast ? "await (" : "await ");
  return edits && [...edits, opening, ...(isCast ? [insertAt(node.range[1], ")")] : [])];
}
