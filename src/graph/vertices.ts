import { mayDiskChange } from "../project/disk-memo.ts";
import { diskSeenBy, type Source } from "../project/disk-view.ts";
import { oncePerFile, type SourceFile } from "../syntax/source-file.ts";
import type { Failure } from "./failure.ts";

/** One function in the call graph. */
export interface Vertex {
  readonly id: string;
  /** The file that holds it. */
  readonly home: string;
  /** The failures of the function and all that it calls. */
  failures: readonly Failure[];
  callees: readonly Vertex[];
  /** What its answer was made from, apart from its callees. */
  readonly sources: Source[];
}

/** Answers outlive a lint, and are checked against the disk before the next one uses them. */
const vertices = new Map<string, Vertex>();
const idsByHome = new Map<string, { text: string | undefined; readonly ids: Set<string> }>();
let lastImportFrom: string | undefined;

/** The vertices that are known to be up to date in one lint. */
const currentIn = oncePerFile((file) => {
  if (file.importFrom !== lastImportFrom) {
    vertices.clear();
    idsByHome.clear();
  }
  lastImportFrom = file.importFrom;
  // An edit moves a file's functions, and their old ids would never be asked for again.
  const own = mayDiskChange() ? idsByHome.get(file.path) : undefined;
  if (own && own.text !== file.text) {
    for (const id of own.ids) vertices.delete(id);
    idsByHome.set(file.path, { text: file.text, ids: new Set() });
  }
  return new Set<Vertex>();
});

export function keepVertex(file: SourceFile, vertex: Vertex): void {
  const { id, home } = vertex;
  currentIn(file).add(vertex);
  vertices.set(id, vertex);
  if (!mayDiskChange() || idsByHome.get(home)?.ids.add(id)) return;
  const text = diskSeenBy(file).modulesOf(home, "")[0]?.text;
  idsByHome.set(home, { text, ids: new Set([id]) });
}

/** Drops the vertices below `root` that rest on something that has changed, and marks the others current. */
function checkBelow(file: SourceFile, root: Vertex): void {
  const [current, { isUnchanged }] = [currentIn(file), diskSeenBy(file)];
  const callers = new Map<Vertex, Vertex[]>([[root, []]]);
  const stale = new Set<Vertex>();
  for (const [vertex] of callers) {
    // A cycle is finished as a whole, so it cannot keep some members when others are gone.
    if (vertices.get(vertex.id) !== vertex || !vertex.sources.every(isUnchanged)) stale.add(vertex);
    for (const callee of vertex.callees) {
      if (!current.has(callee) && !callers.get(callee)?.push(vertex)) callers.set(callee, [vertex]);
    }
  }
  for (const vertex of stale) {
    if (vertices.get(vertex.id) === vertex) vertices.delete(vertex.id);
    for (const caller of callers.get(vertex) ?? []) stale.add(caller);
  }
  for (const [vertex] of callers) if (!stale.has(vertex)) current.add(vertex);
}

/** A finished vertex, provided that nothing has changed from which it or any of its callees was made. */
export function finishedVertex(file: SourceFile, id: string): Vertex | undefined {
  const current = currentIn(file);
  const vertex = vertices.get(id);
  if (!vertex || current.has(vertex) || !mayDiskChange()) return vertex;
  checkBelow(file, vertex);
  return vertices.get(id);
}
