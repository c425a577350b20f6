import { diskSeenBy } from "../project/disk-view.ts";
import { throwPointsOf } from "../project/summary/bodies.ts";
import type { Entity } from "../project/summary/model.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { acrossEdge, type Edge, type LocalFacts } from "./edges.ts";
import { FailureSet, type Failure } from "./failure.ts";
import { readPoints } from "./local-facts.ts";
import { finishedVertex, keepVertex, type Vertex } from "./vertices.ts";

/** A vertex whose cycle is not yet closed, in Tarjan's search for strongly connected components. */
interface Visit extends LocalFacts {
  readonly vertex: Vertex;
  readonly order: number;
  lowest: number;
  nextEdge: number;
}

/** Merges the failures of some code with those of its callees. */
function gathered(
  file: SourceFile,
  { failures, edges }: LocalFacts,
  failuresOf: (target: Entity) => readonly Failure[],
): FailureSet {
  const called = edges.flatMap((edge) =>
    failuresOf(edge.target).flatMap((failure) => acrossEdge(file, failure, edge)),
  );
  const set = new FailureSet();
  for (const failure of [...failures, ...called].sort((a, b) => a.trail.length - b.trail.length))
    set.add(failure);
  return set;
}

/** Finishes functions that call each other. Their order is fixed, whichever of them was asked for. */
function finishComponent(file: SourceFile, visits: readonly Visit[]): void {
  const members = visits.toSorted((a, b) => (a.vertex.id < b.vertex.id ? -1 : 1));
  const callers = new Map(
    members.map(({ vertex }) => [vertex.id, [] as { id: string; edge: Edge; set: FailureSet }[]]),
  );
  const outside = ({ id }: Entity): readonly Failure[] =>
    callers.has(id) ? [] : (finishedVertex(file, id)?.failures ?? []);
  const pending: (readonly [string, Failure])[] = [];
  for (const visit of members) {
    const { vertex, edges } = visit;
    const set = gathered(file, visit, outside);
    vertex.failures = set.all;
    for (const edge of edges) callers.get(edge.target.id)?.push({ id: vertex.id, edge, set });
    for (const failure of set.all) pending.push([vertex.id, failure]);
  }
  for (const [id, failure] of pending) {
    for (const caller of callers.get(id) ?? []) {
      for (const next of acrossEdge(file, failure, caller.edge)) {
        const added = caller.set.add(next);
        if (added) pending.push([caller.id, added]);
      }
    }
  }
}

/** Finishes a function and all that it calls, without recursion. */
function finish(file: SourceFile, root: Entity): void {
  const disk = diskSeenBy(file);
  const open = new Map<string, Visit>();
  const [path, stack] = [[] as Visit[], [] as Visit[]];
  let order = 0;

  function enter(entity: Entity): void {
    const home = entity.place?.path ?? file.path;
    const points = throwPointsOf(entity);
    const [facts, sources] = disk.record([home], () => readPoints(file, home, points));
    const vertex = { id: entity.id, home, failures: [], callees: [], sources };
    const visit = { ...facts, vertex, order, lowest: order++, nextEdge: 0 };
    open.set(entity.id, visit);
    path.push(visit);
    stack.push(visit);
  }

  function close(first: Visit): void {
    const members = stack.splice(stack.lastIndexOf(first));
    // Handlers and arguments are read only now, and may open further files.
    const [, sources] = disk.record([], () => finishComponent(file, members));
    first.vertex.sources.push(...sources);
    for (const { vertex } of members) {
      open.delete(vertex.id);
      keepVertex(file, vertex);
    }
    for (const { vertex, edges } of members)
      vertex.callees = edges.flatMap(({ target }) => finishedVertex(file, target.id) ?? []);
  }

  enter(root);
  for (let visit = path.at(-1); visit; visit = path.at(-1)) {
    const target = visit.edges[visit.nextEdge++]?.target;
    if (target) {
      const earlier = open.get(target.id);
      if (earlier) visit.lowest = Math.min(visit.lowest, earlier.order);
      else if (!finishedVertex(file, target.id)) enter(target);
      continue;
    }
    path.pop();
    const caller = path.at(-1);
    if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
    if (visit.lowest === visit.order) close(visit);
  }
}

/** Every way in which calling a function of the project can fail. */
export function failuresOfFunction(seenFrom: SourceFile, entity: Entity): readonly Failure[] {
  const file = seenFrom.origin ?? seenFrom;
  if (!finishedVertex(file, entity.id)) finish(file, entity);
  return finishedVertex(file, entity.id)?.failures ?? [];
}

/** The same for code that is no function of its own. */
export function failuresOfFacts(file: SourceFile, facts: LocalFacts): readonly Failure[] {
  return gathered(file, facts, (target) => failuresOfFunction(file, target)).all;
}
