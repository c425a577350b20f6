import { classKeysOf, isSameClass, isSubclass } from "../../src/analysis/classes/hierarchy.ts";
import { staticValueOf } from "../../src/graph/known-values.ts";
import { libraryCallOf } from "../../src/libraries/catchwise/calls.ts";
import type { Catcher } from "../../src/libraries/catchwise/clauses.ts";
import type { Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

export type ClassCatcher = Catcher & { readonly classNode: Node };

export function asCatcher({ node, classNode }: { node: Node; classNode: Node }): ClassCatcher {
  return { node, classNode, takes: "subclasses" };
}

/** What `where(Class, { code: "A" })` asks of each field, as texts; `undefined` unless all is in sight. */
function fieldsAskedBy(file: SourceFile, { takes, node }: Catcher): string[] | undefined {
  const given = takes === "some" ? libraryCallOf(file, node)?.node.arguments[1] : undefined;
  const wanted = given && staticValueOf(file, given);
  if (wanted?.kind !== "object" || !wanted.isClosed) return undefined;
  const fields = [...wanted.fields];
  const areLiteral = fields.every(([name, value]) => name !== "" && value.kind === "literal");
  return areLiteral ? fields.map((field) => JSON.stringify(field)) : undefined;
}

/** Whether `winner` takes every error that `loser` would. */
export function covers(file: SourceFile, winner: Catcher, loser: ClassCatcher): boolean {
  if (winner.takes === "everything") return true;
  if (winner.takes === "exactly") {
    return loser.takes === "exactly" && isSameClass(file, loser.classNode, winner.classNode);
  }
  const asked = fieldsAskedBy(file, loser) ?? [];
  const asksNoMore =
    winner.takes === "subclasses" ||
    fieldsAskedBy(file, winner)?.every((field) => asked.includes(field));
  return !!asksNoMore && isSubclass(file, loser.classNode, winner.classNode) === "yes";
}

const EVERYTHING = "*";

/** Catchers by their classes, so that a long cascade need not compare each branch with each. */
export class CatcherIndex<Item extends Catcher> {
  readonly #file: SourceFile;
  readonly #groups = new Map<string, { item: Item; order: number }[]>();
  #size = 0;

  constructor(file: SourceFile) {
    this.#file = file;
  }

  #keysOf(item: Catcher): string[] {
    if (item.takes === "everything") return [EVERYTHING];
    const fields = item.takes === "some" ? fieldsAskedBy(this.#file, item) : [];
    if (!fields) return [];
    return classKeysOf(this.#file, item.classNode).own.map((key) => key + (fields[0] ?? ""));
  }

  add(items: readonly Item[]): void {
    for (const item of items) {
      const entry = { item, order: this.#size++ };
      for (const key of this.#keysOf(item)) {
        const group = this.#groups.get(key);
        if (group) group.push(entry);
        else this.#groups.set(key, [entry]);
      }
    }
  }

  /** The first that was added of those which take all that `loser` would. */
  coverOf(loser: ClassCatcher, accepts: (item: Item) => boolean): Item | undefined {
    if (this.#size === 0) return undefined;
    const fields = ["", ...(fieldsAskedBy(this.#file, loser) ?? [])];
    const { inherited } = classKeysOf(this.#file, loser.classNode);
    const keys = inherited.flatMap((key) => fields.map((field) => key + field));
    const found = [EVERYTHING, ...keys].flatMap(
      (key) =>
        this.#groups
          .get(key)
          ?.find(({ item }) => accepts(item) && covers(this.#file, item, loser)) ?? [],
    );
    return found.sort((first, second) => first.order - second.order)[0]?.item;
  }
}
