import { descendants, propertyName, withWrappers, type Node } from "../../syntax/ast.ts";
import { oncePerNode, type SourceFile } from "../../syntax/source-file.ts";
import { referenceOf } from "./narrowing.ts";

/** The nodes that read each reference. */
export type Reads = ReadonlyMap<string, readonly Node[]>;

function isRead(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "AssignmentExpression":
      return parent.left !== node || parent.operator !== "=";
    case "MemberExpression":
      return parent.property !== node || parent.computed;
    case "Property":
      return parent.key !== node || parent.value === node || parent.computed;
    default:
      return true;
  }
}

/** A read that type-checks however wide the value has become. */
function takesWiderType(node: Node): boolean {
  const user = withWrappers(node);
  const { parent } = user;
  if (parent?.type === "UnaryExpression")
    return parent.operator === "!" || parent.operator === "typeof";
  if (parent?.type === "BinaryExpression") return parent.operator.includes("==");
  return (
    user.type === "TSNonNullExpression" ||
    parent?.type === "IfStatement" ||
    parent?.type === "ThrowStatement"
  );
}

/** `const { user: { name } } = this` reads `this.user` and `this.user.name`. */
function destructured(base: string, pattern: Node): string[] {
  if (pattern.type !== "ObjectPattern") return [];
  return pattern.properties.flatMap((property) => {
    if (property.type !== "Property") return [];
    const reference = `${base}.${propertyName(property) ?? ""}`;
    return [reference, ...destructured(reference, property.value)];
  });
}

function referencesReadBy(file: SourceFile, node: Node): string[] {
  if (node.type === "VariableDeclarator" || node.type === "AssignmentExpression") {
    const [pattern, value] =
      node.type === "VariableDeclarator" ? [node.id, node.init] : [node.left, node.right];
    const base = value && referenceOf(file, value);
    return base ? destructured(base, pattern) : [];
  }
  const isReference = /Identifier$|MemberExpression$|^TSQualifiedName$/.test(node.type);
  const reference = isReference && isRead(node) && referenceOf(file, node);
  return reference ? [reference] : [];
}

function readsAmong(file: SourceFile, nodes: readonly Node[]): Reads {
  const reads = new Map<string, Node[]>();
  for (const node of nodes) {
    for (const reference of referencesReadBy(file, node)) {
      const known = reads.get(reference);
      if (known) known.push(node);
      else reads.set(reference, [node]);
    }
  }
  return reads;
}

/** The reads in some code that might fail to compile once a narrowing is gone. */
export function demandingReadsIn(file: SourceFile, code: readonly Node[]): Reads {
  return readsAmong(
    file,
    descendants(code).filter((node) => !takesWiderType(node)),
  );
}

/** All reads: under a stale narrowing, even a comparison can fail to compile. */
export const readsIn = oncePerNode((file, scope: Node) => readsAmong(file, descendants([scope])));
