import { diskSeenBy } from "../project/disk-view.ts";
import type { Entity } from "../project/summary/model.ts";
import type { Node } from "../syntax/ast.ts";
import { nodeAt, type SourceFile } from "../syntax/source-file.ts";
import { functionCalledBy } from "./callees.ts";
import { declarationOf } from "./resolver.ts";

/** A node, and the file in which to ask about it. That file has no `loc`: use `positionOf`. */
export interface Definition {
  readonly file: SourceFile;
  readonly node: Node;
}

/** The syntax of an entity, unless its file cannot be read. */
export function syntaxOfEntity(
  file: SourceFile,
  entity: Entity | undefined,
): Definition | undefined {
  const place = entity?.place;
  const home = place && (place.path === file.path ? file : diskSeenBy(file).open(place.path));
  if (!home) return undefined;
  const [start, end] = place.range;
  // From the last character, since a decorator may stand before a declaration's `export`.
  for (let node: Node | undefined = nodeAt(home, end - 1); node; node = node.parent) {
    const isIt = node.type === place.type && node.range[0] === start && node.range[1] === end;
    if (isIt) return { file: home, node };
  }
  return undefined;
}

/** The function, class, object, call or other expression that a name stands for, in any file. */
export function definitionOf(file: SourceFile, node: Node): Definition | undefined {
  return syntaxOfEntity(file, declarationOf(file, node));
}

/** The code or the signature of the function that calling an expression runs, in any file. */
export function definitionOfCallee(file: SourceFile, callee: Node): Definition | undefined {
  const found = functionCalledBy(file, callee);
  return found?.entity.isAmbiguous ? undefined : syntaxOfEntity(file, found?.entity);
}
