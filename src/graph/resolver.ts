import path from "node:path";
import { diskSeenBy } from "../project/disk-view.ts";
import { describe } from "../project/summary/describe.ts";
import { entity, isEntity, type Entity, type Value } from "../project/summary/entities.ts";
import type { Node } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";

type Module = Value & { kind: "module" };

/** Says from a file's text alone whether parsing it could help. */
export type Interest = (text: string) => boolean;

/** Ends cycles of aliases. No real chain of re-exports is this long. */
const MAX_DEPTH = 200;
const MAX_STEPS = 20_000;

/** A file without these cannot export a name that it does not spell out. */
const PASSES_NAMES_ON = /\bexport\s*[*=]|\bexports\b(?!\.\w+ =)/;

/** A module that cannot be read is still the same one wherever it is imported. */
function unreadModule({ from, specifier }: Module): Entity {
  const name = specifier.startsWith(".") ? path.resolve(from, "..", specifier) : specifier;
  return { ...entity("opaque", `module ${name || from}`), isExternal: true };
}

/**
 * The entity that a value stands for, across files; `undefined` where that may vary. Judging
 * absence opens every file behind a barrel, so it is done only when asked for.
 */
export function follow(
  file: SourceFile,
  start: Value,
  interest?: Interest,
  judgesAbsence = false,
): Entity | undefined {
  let steps = 0;

  function exportsOfModule(module: Module, name?: string): Value | undefined {
    for (const { text, exports } of diskSeenBy(file).modulesOf(module.from, module.specifier)) {
      if (interest && !interest(text)) return undefined;
      if (name !== undefined && !text.includes(name) && !PASSES_NAMES_ON.test(text)) continue;
      const value = exports();
      if (value) return value;
    }
    return undefined;
  }

  /** `seen` ends the search in barrels that export each other. */
  function find(owner: Value, name: string, depth: number, seen: Set<Value>): Value | undefined {
    if (seen.has(owner) || depth > MAX_DEPTH) return undefined;
    seen.add(owner);
    if (!isEntity(owner)) {
      const target = owner.kind === "module" ? exportsOfModule(owner, name) : settle(owner, depth);
      return target && find(target, name, depth + 1, seen);
    }
    let found = owner.members.get(name);
    for (const spread of owner.spreads) found ??= find(spread, name, depth + 1, seen);
    return found;
  }

  function settleMember(owner: Value, name: string, depth: number): Entity | undefined {
    const target = settle(owner, depth);
    if (!target) return undefined;
    const isModuleDefault = owner.kind === "module" && name === "default";
    // `export *` passes on every name but `default`.
    const isOwnOnly = isModuleDefault && !target.isOwnDefault;
    const found = isOwnOnly ? target.members.get(name) : find(target, name, depth, new Set());
    if (found) return settle(found, depth);
    if (isModuleDefault && target.isOwnDefault) return target;
    const member = entity(target.kind === "global" ? "global" : "opaque", `${target.id}.${name}`);
    member.isExternal = isExternal(target, depth);
    return judgesAbsence && isInSight(target, depth) ? { ...member, isAbsent: true } : member;
  }

  /** A barrel may pass on the names of a package. */
  function isExternal(owner: Entity | undefined, depth: number): boolean {
    if (!owner || depth > MAX_DEPTH) return false;
    if (owner.isExternal || /\.d\.[cm]?ts$|node_modules/.test(owner.place?.path ?? "")) return true;
    return (
      judgesAbsence && owner.spreads.some((each) => isExternal(settle(each, depth + 1), depth + 1))
    );
  }

  function isInSight(owner: Entity | undefined, depth: number): boolean {
    if (!owner || depth > MAX_DEPTH || owner.kind === "opaque" || owner.kind === "global")
      return false;
    return owner.spreads.every((spread) => isInSight(settle(spread, depth + 1), depth + 1));
  }

  function settle(value: Value, depth: number): Entity | undefined {
    if (isEntity(value)) return value;
    if (value.kind === "unknown" || depth > MAX_DEPTH || ++steps > MAX_STEPS) return undefined;
    return value.kind === "module"
      ? settle(exportsOfModule(value) ?? unreadModule(value), depth + 1)
      : settleMember(value.owner, value.name, depth + 1);
  }

  function identify(value: Value, depth: number): Entity | undefined {
    const found = settle(value, depth);
    if (!found?.original) return found;
    const original = identify(found.original, depth + 1);
    return original && found.isIrregular ? { ...original, isIrregular: true } : original;
  }

  return identify(start, 0);
}

/** The class, function or object that an expression names, in whatever file it is declared. */
export function declarationOf(
  file: SourceFile,
  node: Node,
  interest?: Interest,
  judgesAbsence = false,
): Entity | undefined {
  try {
    return follow(file, describe(file, node), interest, judgesAbsence);
  } catch (error) {
    // Thousands of chained aliases overflow the stack.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
