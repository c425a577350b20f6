import type { Node } from "../../syntax/ast.ts";
import { unlessTooDeep } from "../../syntax/limits.ts";
import { nodeAt, oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import type { Entity, Place } from "./model.ts";

// A summary holds places and no nodes, so that its file's tree can be dropped at any time.

const placesIn = oncePerFile((file) => ({
  open: file.reopen ?? ((): SourceFile => file),
  nodes: new Map<Place, Node>(),
}));

export function placeOf(file: SourceFile, node: Node): Place {
  const { open, nodes } = placesIn(file);
  const place = { path: file.path, type: node.type, range: node.range, open };
  nodes.set(place, node);
  return place;
}

export function nodeOfPlace(file: SourceFile, place: Place): Node | undefined {
  const known = placesIn(file).nodes.get(place);
  if (known) return known;
  const [start, end] = place.range;
  // From the last character, since a decorator may stand before a declaration's `export`.
  let node: Node | undefined = nodeAt(file, end - 1);
  // The name in `{ name }` is a key and a value at once.
  if (node.parent?.type === "Property" && node.parent.shorthand) {
    const { value } = node.parent;
    node = value.type === "AssignmentPattern" ? value.left : value;
  }
  for (; node; node = node.parent) {
    if (node.type === place.type && node.range[0] === start && node.range[1] === end) return node;
  }
  return undefined;
}

/** Wraps a reading of an entity's syntax so that it runs once, when it is first asked for. */
export function oncePerEntity<Fact>(
  read: (file: SourceFile, node: Node, entity: Entity) => Fact,
  otherwise: Fact,
): (entity: Entity) => Fact {
  return (entity) => {
    const { place, readings } = entity;
    const known = readings?.get(read) as Fact | undefined;
    if (known !== undefined || !place) return known ?? otherwise;
    const file = place.open();
    const node = file && nodeOfPlace(file, place);
    const fact = (node && unlessTooDeep(() => read(file, node, entity))) ?? otherwise;
    (entity.readings ??= new Map()).set(read, fact);
    return fact;
  };
}
