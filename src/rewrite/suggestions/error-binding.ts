import { withWrappers, type Node } from "../../syntax/ast.ts";
import { lookUp, variableOf } from "../../syntax/bindings.ts";
import { parameterOf, type ErrorOwner } from "../../syntax/caught-error.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { insertAt, type Edit } from "../edits.ts";

/** A name that the code in a node neither reads nor declares. */
function unusedName(file: SourceFile, node: Node, wanted: string): string {
  const code = textOf(file, node);
  let name = wanted;
  for (let count = 2; new RegExp(`(?<![\\w$.])${name}(?![\\w$])`).test(code); count += 1) {
    name = `${wanted}${count}`;
  }
  return name;
}

function parameterListStart(file: SourceFile, owner: ErrorOwner): number {
  const isInComment = (offset: number): boolean =>
    file.comments.some(({ range }) => range[0] <= offset && offset < range[1]);
  let offset = file.text.indexOf("(", owner.range[0]);
  while (isInComment(offset)) offset = file.text.indexOf("(", offset + 1);
  return offset + 1;
}

/** The name by which code at a node can reach a handler's error, and the edits that bind it. */
export function bindError(
  file: SourceFile,
  owner: ErrorOwner,
  at: Node,
): { name: string; edits: Edit[] } | undefined {
  const parameter = parameterOf(owner);
  if (parameter) {
    if (parameter.type !== "Identifier") return undefined;
    const isVisible = lookUp(file, parameter.name, at) === variableOf(file, parameter);
    return isVisible ? { name: parameter.name, edits: [] } : undefined;
  }
  const name = unusedName(file, owner, "error");
  if (owner.type === "CatchClause") {
    return { name, edits: [insertAt(owner.range[0] + "catch".length, ` (${name})`)] };
  }
  // A function with a name of its own may have other callers, and gets no type for the parameter.
  const isInline = withWrappers(owner).parent?.type === "CallExpression";
  if (!isInline || owner.params.length > 0 || owner.typeParameters) return undefined;
  return { name, edits: [insertAt(parameterListStart(file, owner), name)] };
}
