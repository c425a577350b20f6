import { diskSeenBy } from "../project/disk-view.ts";
import type { Entity } from "../project/summary/model.ts";
import { nodeOfPlace } from "../project/summary/places.ts";
import type { Node } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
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
  const node = home && nodeOfPlace(home, place);
  return node && { file: home, node };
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
