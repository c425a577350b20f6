import path from "node:path";
import { definitionOf, type Definition } from "../../project/definitions.ts";
import { diskSeenBy } from "../../project/disk-view.ts";
import type { Interest } from "../../project/follow.ts";
import { isFunction, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { importOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** Whether a name comes from an installed package, whose declarations are large and have no bodies. */
export function isFromPackage(file: SourceFile, node: Node): boolean {
  const source = importOf(file, node)?.source;
  if (source === undefined || source.startsWith(".")) return false;
  const [module] = diskSeenBy(file).modulesOf(file.path, source);
  return module?.path.split(path.sep).includes("node_modules") ?? false;
}

/** The text of a file that passes on the names of others. */
export const IS_BARREL = /\bexport\s*(?:\*|\{[^}]*\}\s*from)/;

/** The function of the project that a name stands for. */
export function ownFunctionOf(
  file: SourceFile,
  node: Node,
  interest?: Interest,
): (Definition & { readonly node: FunctionNode }) | undefined {
  const found = isFromPackage(file, node) ? undefined : definitionOf(file, node, interest);
  return found && isFunction(found.node) ? { file: found.file, node: found.node } : undefined;
}

/** The expression of a function that does nothing but return it. */
export function onlyResultOf({ body }: FunctionNode): Node | undefined {
  if (body.type !== "BlockStatement") return body;
  const last = body.body.at(-1);
  const isStraight = body.body
    .slice(0, -1)
    .every(({ type }) => type === "VariableDeclaration" || type === "ExpressionStatement");
  return isStraight && last?.type === "ReturnStatement" ? (last.argument ?? undefined) : undefined;
}
