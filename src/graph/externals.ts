import path from "node:path";
import { GENERATED_EXPORTS, PRISMA_MODULE } from "../libraries/clients/prisma.ts";
import { librariesOf } from "../libraries/index.ts";
import type { External } from "../libraries/library.ts";
import { entity, typeKey, type Entity, type Value } from "../project/summary/model.ts";

// The entities that stand for what a library or the platform offers.

export type Module = Value & { kind: "module" };

export const TYPE_PREFIX = typeKey("");

export function externalEntity(id: string, external: External): Entity {
  const made = entity(external.module === "" ? "global" : "opaque", id);
  made.external = external;
  made.isExternal = external.module !== "";
  return made;
}

/** A module that is not read is still the same one wherever it is imported. */
export function unreadModule({ from, specifier }: Module, library?: string): Entity {
  const name =
    library ?? (specifier.startsWith(".") ? path.resolve(from, "..", specifier) : specifier);
  return externalEntity(`module ${name || from}`, {
    module: name.replace(/^node:/, "") || from,
    name: "",
  });
}

export function externalMember(
  id: string,
  { module, name: owner }: External,
  name: string,
): Entity {
  const member = name.startsWith(TYPE_PREFIX)
    ? `${name.slice(TYPE_PREFIX.length)}.prototype`
    : name;
  const dotted = owner === "" ? member.replace(/^default(?:\.|$)/, "") : `${owner}.${member}`;
  return externalEntity(`${id}.${name}`, { module, name: dotted });
}

/** Whether a module's library has facts for only a part of what it declares. */
export function isPartlyKnown(module: string | undefined): boolean {
  return !!module && librariesOf(module).some(({ isPartial }) => isPartial);
}

/** What awaiting an entity gives. */
export function awaited(found: Entity): Entity {
  const { external } = found;
  if (!external) return found;
  const [, name] =
    librariesOf(external.module)
      .flatMap(({ resolvesTo = [] }) => resolvesTo)
      .find(([pattern]) => pattern.test(external.name)) ?? [];
  return name ? externalEntity(`await ${found.id}`, { module: external.module, name }) : found;
}

/** An export of a Prisma client that is generated into the project, or is yet to be. */
export function generatedExport(module: Entity, name: string): Entity | undefined {
  const isGenerated =
    GENERATED_EXPORTS.includes(name.replace(TYPE_PREFIX, "")) &&
    (module.external?.name === "" || GENERATED_EXPORTS.every((each) => module.members.has(each)));
  return isGenerated
    ? externalMember(module.id, { module: PRISMA_MODULE, name: "" }, name)
    : undefined;
}
