import { LIBRARY, namesModule } from "../libraries/catchwise/calls.ts";
import { KEEPS_FUNCTION } from "../libraries/conventions.ts";
import { librariesOf } from "../libraries/index.ts";
import { diskSeenBy } from "../project/disk-view.ts";
import { onlyResultOf } from "../project/summary/bodies.ts";
import { describe } from "../project/summary/describe.ts";
import { detailsOf } from "../project/summary/details.ts";
import {
  entity,
  isEntity,
  memberOf,
  UNKNOWN,
  type Call,
  type Entity,
  type Value,
} from "../project/summary/model.ts";
import { lastNameOf } from "../project/summary/term-basics.ts";
import type { Node } from "../syntax/ast.ts";
import { unlessTooDeep } from "../syntax/limits.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import {
  awaited,
  externalEntity,
  externalMember,
  generatedExport,
  isPartlyKnown,
  TYPE_PREFIX,
  unreadModule,
  type Module,
} from "./externals.ts";

/**
 * - `identity`: the very thing, as a class test needs it.
 * - `presence`: the same, and whether a member is known to be missing. That opens every file behind a barrel.
 * - `behaviour`: something that acts like it, by way of types, wrappers and the results of calls.
 */
export type Aim = "identity" | "presence" | "behaviour";

/** The work of one search. It ends cycles of aliases, and leaves the answer unknown. */
const MAX_STEPS = 20_000;
const MAX_NESTING = 400;

/** A file without these cannot export a name that it does not spell out. */
const PASSES_NAMES_ON = /\bexport\s*[*=/]|\bexports\b(?!\.\w+ =)|\\u/;

/** One search for what a value stands for, across files. */
class Search {
  private steps = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly aim: Aim,
    /** Whether to read the declarations of a partly known library, in place of its facts. */
    private readonly readsDeclarations = false,
  ) {}

  /** The module of a library whose facts stand in for its code. */
  private libraryBehind({ from, specifier }: Omit<Module, "kind">): string | undefined {
    const { importFrom } = this.file;
    if (importFrom !== undefined && namesModule({ path: from }, specifier, importFrom))
      return LIBRARY;
    if (this.readsDeclarations && isPartlyKnown(specifier)) return undefined;
    return specifier !== "" && librariesOf(specifier).length > 0 ? specifier : undefined;
  }

  private summaryOfModule({ from, specifier }: Module, name?: string): Value | undefined {
    if (this.aim === "behaviour" && this.libraryBehind({ from, specifier })) return undefined;
    const modules = diskSeenBy(this.file).modulesOf(from, specifier);
    for (const { text, summary } of modules) {
      const mayExport =
        name === undefined ||
        text.includes(name.replace(TYPE_PREFIX, "")) ||
        PASSES_NAMES_ON.test(text);
      const value = mayExport || modules.length > 1 ? summary(this.file.importFrom) : undefined;
      if (value) return value;
    }
    return undefined;
  }

  /** `seen` ends the search in barrels that export each other. */
  private find(owner: Value, name: string, depth: number, seen: Set<Value>): Value | undefined {
    if (seen.has(owner) || depth > MAX_NESTING) return undefined;
    seen.add(owner);
    if (!isEntity(owner)) {
      const target =
        owner.kind === "module" ? this.summaryOfModule(owner, name) : this.settle(owner, depth);
      return target && this.find(target, name, depth + 1, seen);
    }
    let found = owner.members.get(name);
    const instantiated =
      !found && name.startsWith(TYPE_PREFIX) && owner.members.get(name.slice(TYPE_PREFIX.length));
    if (instantiated) return memberOf(instantiated, "prototype");
    for (const spread of owner.spreads) found ??= this.find(spread, name, depth + 1, seen);
    const behind = found ? undefined : this.behind(owner, depth);
    return behind ? this.find(behind, name, depth + 1, seen) : found;
  }

  private settleMember(owner: Value, name: string, depth: number): Entity | undefined {
    const target = this.settle(owner, depth);
    if (!target) return undefined;
    const goesByFacts = this.aim === "behaviour" && !this.readsDeclarations;
    const generated = goesByFacts && owner.kind === "module" && generatedExport(target, name);
    if (generated) return generated;
    const isModuleDefault = owner.kind === "module" && name === "default";
    // `export *` passes on every name but `default`.
    const isOwnOnly = isModuleDefault && !target.isOwnDefault;
    const found = isOwnOnly ? target.members.get(name) : this.find(target, name, depth, new Set());
    if (found) return this.settle(found, depth);
    if (isModuleDefault && target.isOwnDefault) return target;
    const inner = this.innermost(target, depth);
    const base = inner.external || !goesByFacts ? inner : this.libraryBase(inner, depth, new Set());
    if (base?.external) return externalMember(base.id, base.external, name);
    const member = entity("opaque", `${target.id}.${name}`);
    member.isExternal = this.isExternal(target, depth);
    member.isAbsent = this.aim === "presence" && this.isInSight(target, depth);
    return member;
  }

  /** The library's type that a class or an interface extends, or the library that a barrel passes on. */
  private libraryBase(owner: Entity, depth: number, seen: Set<Entity>): Entity | undefined {
    if (seen.has(owner) || depth > MAX_NESTING) return undefined;
    seen.add(owner);
    for (const spread of owner.spreads) {
      // To look for a library behind each `export *` would open every file of a barrel.
      if (spread.kind === "module" && !isPartlyKnown(spread.specifier)) continue;
      const settled = this.settle(spread, depth + 1);
      const inner = settled && this.innermost(settled, depth + 1);
      if (isPartlyKnown(inner?.external?.module)) return inner;
      const base = inner && this.libraryBase(inner, depth + 1, seen);
      if (base) return base;
    }
    return undefined;
  }

  /** A barrel may pass on the names of a package. */
  private isExternal(owner: Entity | undefined, depth: number): boolean {
    if (!owner || depth > MAX_NESTING) return false;
    if (owner.isExternal || /\.d\.[cm]?ts$|node_modules/i.test(owner.place?.path ?? ""))
      return true;
    return (
      this.aim === "presence" &&
      owner.spreads.some((each) => this.isExternal(this.settle(each, depth + 1), depth + 1))
    );
  }

  private isInSight(owner: Entity | undefined, depth: number): boolean {
    if (!owner || depth > MAX_NESTING || owner.kind === "opaque" || owner.kind === "global")
      return false;
    return owner.spreads.every((spread) =>
      this.isInSight(this.settle(spread, depth + 1), depth + 1),
    );
  }

  private resultOf({ callee, arguments: [first], isNew }: Call, depth: number): Value | undefined {
    const name = lastNameOf(callee);
    if (KEEPS_FUNCTION.test(name) && first?.kind === "name") return first.value;
    // Angular's `inject(Service)` gives an instance.
    if (callee.written === "inject" && first?.kind === "name")
      return memberOf(first.value, "prototype");
    if (name === "bind" && callee.value.kind === "member") return callee.value.owner;
    const settled = this.settle(callee.value, depth + 1);
    const found = settled && this.innermost(settled, depth + 1);
    if (found?.external) {
      const { module, name: called } = found.external;
      return externalEntity(`${found.id}()`, { module, name: `${called}()` });
    }
    const summary = found && !isNew ? detailsOf(found).function : undefined;
    const declared = summary?.returnType?.kind === "unknown" ? undefined : summary?.returnType;
    // The code tells more than an interface does.
    const result = found && summary?.hasBody ? onlyResultOf(found) : UNKNOWN;
    if (isEntity(result) && result.kind !== "opaque") return result;
    return declared ?? (result === UNKNOWN ? undefined : result);
  }

  /** What an entity acts like: its type, the function that it wraps, or what its call gives. */
  private behind(owner: Entity, depth: number): Value | undefined {
    if (this.aim !== "behaviour" || owner.kind === "function" || owner.kind === "class")
      return undefined;
    if (owner.original || depth > MAX_NESTING) return owner.original;
    const { declared, term } = detailsOf(owner);
    return declared ?? (term?.kind === "call" ? this.resultOf(term, depth) : undefined);
  }

  /** The last of the entities behind one another, or the first for which `stopsAt` holds. */
  innermost(start: Entity, depth = 0, stopsAt?: (found: Entity) => boolean): Entity {
    let found = start;
    let isAwaited = false;
    while (!stopsAt?.(found) && ++this.steps < MAX_STEPS) {
      const behind = this.behind(found, depth);
      const next = behind && this.settle(behind, depth + 1);
      if (!next) break;
      isAwaited ||= found.place?.type === "AwaitExpression";
      found = next;
    }
    return isAwaited ? awaited(found) : found;
  }

  private settle(value: Value, depth: number): Entity | undefined {
    if (isEntity(value)) return value;
    if (value.kind === "unknown") return this.aim === "behaviour" ? value.holder : undefined;
    if (depth > MAX_NESTING || ++this.steps > MAX_STEPS) return undefined;
    return value.kind === "module"
      ? this.settle(
          this.summaryOfModule(value) ?? unreadModule(value, this.libraryBehind(value)),
          depth + 1,
        )
      : this.settleMember(value.owner, value.name, depth + 1);
  }

  identify(value: Value, depth = 0): Entity | undefined {
    const found = this.settle(value, depth);
    if (!found?.original) return found;
    const original = this.identify(found.original, depth + 1);
    return original && found.isIrregular ? { ...original, isIrregular: true } : original;
  }
}

/** The entity that a value stands for, across files; `undefined` where that may vary. */
export function follow(
  file: SourceFile,
  value: Value,
  aim: Exclude<Aim, "behaviour"> = "identity",
): Entity | undefined {
  return new Search(file, aim).identify(value);
}

/** What a value acts like, up to the first entity on the way for which `stopsAt` holds. */
export function followBehaviour(
  file: SourceFile,
  value: Value,
  stopsAt?: (found: Entity) => boolean,
): Entity | undefined {
  const search = new Search(file, "behaviour");
  const found = search.identify(value);
  return found && search.innermost(found, 0, stopsAt);
}

/** The same by the declarations of an installed library whose facts say nothing of a value. */
export function followDeclarations(
  file: SourceFile,
  value: Value,
  stopsAt?: (found: Entity) => boolean,
): Entity | undefined {
  const search = new Search(file, "behaviour", true);
  const found = search.identify(value);
  return found && search.innermost(found, 0, stopsAt);
}

/** What an expression names, as far as its own file tells. */
export function valueOfNode(file: SourceFile, node: Node): Value {
  return unlessTooDeep(() => describe(file, node)) ?? UNKNOWN;
}

/** The class, function or object that an expression names, in whatever file it is declared. */
export function declarationOf(
  file: SourceFile,
  node: Node,
  aim?: Exclude<Aim, "behaviour">,
): Entity | undefined {
  return follow(file, valueOfNode(file, node), aim);
}
