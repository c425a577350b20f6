import { declarationOf, follow } from "../../graph/resolver.ts";
import { builtInParentOf, isBuiltInClass } from "../../libraries/built-in-classes.ts";
import { ERROR_CLASS } from "../../libraries/conventions.ts";
import { entity, isEntity, type Entity } from "../../project/summary/model.ts";
import { dottedName, type Node } from "../../syntax/ast.ts";
import { oncePerNode, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { MAX_CHAIN, type Lineage } from "./lineage.ts";
import { typedLineageOf } from "./typed-lineage.ts";

type Verdict = "yes" | "no" | "unknown";

function parentOf(file: SourceFile, child: Entity): Entity | undefined {
  if (child.parent) return follow(file, child.parent);
  const name = child.kind === "global" ? builtInParentOf(child.id) : undefined;
  return name === undefined ? undefined : entity("global", name);
}

function isIrregular({ isIrregular, kind, members }: Entity): boolean {
  const prototype = members.get("prototype");
  const isRewired = prototype !== undefined && isEntity(prototype) && prototype.isIrregular;
  // `instanceof` takes an object only if it has a `Symbol.hasInstance`.
  return isIrregular === true || isRewired === true || kind === "object";
}

const lineageOf = oncePerNode((file, node: Node): Lineage | undefined => {
  // A subclass or a constructor may put another class in `this.errorClass`.
  if (dottedName(node).root.type === "ThisExpression") {
    return { ids: [textOf(file, node)], isComplete: false, isIrregular: true };
  }
  const line: Entity[] = [];
  const ids = new Set<string>();
  let next = declarationOf(file, node);
  for (; next && !ids.has(next.id) && ids.size < MAX_CHAIN; next = parentOf(file, next)) {
    line.push(next);
    ids.add(next.id);
  }
  const last = line.at(-1);
  return (
    last && {
      ids: [...ids],
      isComplete:
        last.kind === "global" ? isBuiltInClass(last.id) : last.kind === "class" && !last.parent,
      isIrregular: (next !== undefined && ids.has(next.id)) || line.some(isIrregular),
    }
  );
});

function compare(child: Lineage | undefined, parent: Lineage | undefined): Verdict {
  const id = parent?.ids[0];
  if (!child || !parent || id === undefined) return "unknown";
  if (child.ids[0] === id) return "yes";
  if (child.isIrregular || parent.isIrregular) return "unknown";
  if (child.ids.includes(id) || (id === "Object" && child.isComplete)) return "yes";
  // What is known only by name may be an alias of any class.
  if (!parent.isComplete && parent.ids.length === 1) return "unknown";
  // An ancestor that both share cannot itself descend from the parent.
  const sharesRoot = child.ids.length > 1 && parent.ids.includes(child.ids.at(-1) ?? "");
  return child.isComplete || sharesRoot ? "no" : "unknown";
}

/** Whether every instance of the first class is an instance of the second. */
export function isSubclass(file: SourceFile, child: Node, parent: Node): Verdict {
  const lineages = [lineageOf(file, child), lineageOf(file, parent)] as const;
  const verdict = compare(...lineages);
  // The checker sees neither a reassignment nor an `Object.defineProperty`.
  const isDistrusted = lineages.some((lineage) => !lineage || lineage.isIrregular);
  return verdict !== "unknown" || isDistrusted
    ? verdict
    : compare(typedLineageOf(file, child), typedLineageOf(file, parent));
}

/**
 * Keys by which to look classes up, in place of comparing each with each: a class can be a subclass
 * of another only if `inherited` of the first holds one of the second's `own`.
 */
export function classKeysOf(file: SourceFile, node: Node): { own: string[]; inherited: string[] } {
  const lines = [lineageOf(file, node)?.ids ?? [], typedLineageOf(file, node)?.ids ?? []];
  return { own: lines.flatMap((ids) => ids.slice(0, 1)), inherited: [...lines.flat(), "Object"] };
}

export function isSameClass(file: SourceFile, first: Node, second: Node): boolean {
  return isSubclass(file, first, second) === "yes" && isSubclass(file, second, first) === "yes";
}

/** Whether no value can be an instance of both classes. */
export function areDisjoint(file: SourceFile, first: Node, second: Node): boolean {
  return isSubclass(file, first, second) === "no" && isSubclass(file, second, first) === "no";
}

/** Whether a class is named like an error, which is cheaper to see than its ancestors. */
export function isNamedLikeError(node: Node): boolean {
  const { root, names } = dottedName(node);
  return ERROR_CLASS.test(names.at(-1) ?? (root.type === "Identifier" ? root.name : ""));
}

export function extendsError(file: SourceFile, node: Node): boolean {
  const lineage = lineageOf(file, node);
  const known = lineage?.isComplete ? lineage : (typedLineageOf(file, node) ?? lineage);
  return known?.ids.includes("Error") ?? false;
}
