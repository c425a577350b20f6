import { externalOf } from "../../graph/callees.ts";
import { followBehaviour, valueOfNode } from "../../graph/resolver.ts";
import { dottedName, unwrap, type Node } from "../../syntax/ast.ts";
import { constantValue, isGlobal } from "../../syntax/bindings.ts";
import { isLink } from "../../syntax/promise-chains.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** Whether a value is known to be an array, by its type or by what made it. */
export function isArray(file: SourceFile, list: Node): boolean {
  const value = constantValue(file, list);
  if (value.type === "ArrayExpression") return true;
  const name = externalOf(file, valueOfNode(file, list))?.name ?? "";
  return /^Array\.prototype(?:\.(?:filter|map|slice|concat)\(\))*$|^(?:Array\.from|Object\.(?:keys|values|entries))\(\)$/.test(
    name,
  );
}

/** Libraries and cursors have methods with the same names that do wait. Theirs come from a package or a class. */
export function mayBeArray(file: SourceFile, list: Node): boolean {
  if (isArray(file, list)) return true;
  const { root } = dottedName(list);
  if (isGlobal(file, root, "Promise") || unwrap(list).type === "ThisExpression") return false;
  const found = followBehaviour(file, valueOfNode(file, list));
  return !found?.isExternal && found?.kind !== "object" && !isLinkCall(list);
}

function isLinkCall(node: Node): boolean {
  return node.type === "CallExpression" && isLink(node);
}
