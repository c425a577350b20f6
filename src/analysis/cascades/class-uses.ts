import { contains, dottedName, type Node } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** Whether a class's import or declaration is still in use once the given tests are gone. */
export function isUsedBeyond(file: SourceFile, name: Node, removed: readonly Node[]): boolean {
  const variable = variableOf(file, dottedName(name).root);
  const [definition] = variable?.defs ?? [];
  if (!variable || !definition) return true;
  return (
    (definition.parent ?? definition.node).parent?.type.startsWith("Export") === true ||
    variable.references.some(
      (reference) =>
        reference.isRead() && !removed.some((node) => contains(node, reference.identifier)),
    )
  );
}
