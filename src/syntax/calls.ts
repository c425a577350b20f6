import type { TSESTree } from "@typescript-eslint/utils";
import { childKeys, isNode, type Node } from "./ast.ts";
import { oncePerFile } from "./source-file.ts";

const TYPE_KEYS = new Set(["typeAnnotation", "typeArguments", "typeParameters", "returnType"]);

/** The keys under which each type of node may hold a call. */
const keysByType = new Map<string, readonly string[]>([
  ["Identifier", ["decorators"]],
  ["ImportDeclaration", []],
  ["JSXClosingElement", []],
  ["TSInterfaceDeclaration", []],
]);

function codeKeysOf(node: Node): readonly string[] {
  const known = keysByType.get(node.type);
  const keys = known ?? childKeys(node).filter((key) => !TYPE_KEYS.has(key));
  if (!known) keysByType.set(node.type, keys);
  return keys;
}

/** Every call of a file, in the order of their opening parentheses. */
export const callsIn = oncePerFile(({ ast, scopes }): readonly TSESTree.CallExpression[] => {
  // Our own walk for scopes has met them all.
  if (scopes.calls) return scopes.calls;
  const calls: TSESTree.CallExpression[] = [];
  const pending: Node[] = [ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { type } = node;
    if (type === "Literal" || type === "JSXText" || type === "JSXIdentifier") continue;
    if (type === "Identifier" && !node.decorators?.length) continue;
    if (type === "CallExpression") calls.push(node);
    for (const key of codeKeysOf(node)) {
      // For a node type that only another parser has, the keys include those of strings.
      const held: unknown = node[key as keyof Node];
      if (!Array.isArray(held)) {
        if (isNode(held)) pending.push(held);
      } else for (const child of held) if (isNode(child)) pending.push(child);
    }
  }
  return calls.sort((a, b) => a.callee.range[1] - b.callee.range[1]);
});
