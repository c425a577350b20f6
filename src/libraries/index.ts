import { BOOM } from "./boom.ts";
import { CATCHWISE } from "./catchwise/facts.ts";
import { ECMASCRIPT } from "./ecmascript.ts";
import { HTTP_CLIENTS } from "./http-clients.ts";
import { HTTP_ERRORS } from "./http-errors.ts";
import { knownError, type KnownError } from "./known-error.ts";
import type { CallFacts, External, Library } from "./library.ts";
import { NESTJS } from "./nestjs.ts";
import { NEXT } from "./next.ts";
import { NODE, NODE_PATH, NODE_PROMISES } from "./node.ts";
import { REACT_ROUTER } from "./react-router.ts";
import type { Static } from "./static-values.ts";
import { SVELTEKIT } from "./sveltekit.ts";
import { TANSTACK_ROUTER } from "./tanstack-router.ts";
import { TRPC } from "./trpc.ts";
import { FETCH_PACKAGES, WEB } from "./web.ts";
import { ZOD } from "./zod.ts";

const LIBRARIES: readonly Library[] = [
  ECMASCRIPT,
  WEB,
  FETCH_PACKAGES,
  NODE,
  NODE_PATH,
  NODE_PROMISES,
  HTTP_CLIENTS,
  CATCHWISE,
  BOOM,
  HTTP_ERRORS,
  NESTJS,
  NEXT,
  REACT_ROUTER,
  SVELTEKIT,
  TANSTACK_ROUTER,
  TRPC,
  ZOD,
];

const byModule = new Map<string, readonly Library[]>();

/** The libraries that say something of a module. */
export function librariesOf(specifier: string): readonly Library[] {
  const module = specifier.replace(/^node:/, "");
  const found = byModule.get(module) ?? LIBRARIES.filter(({ modules }) => modules.test(module));
  byModule.set(module, found);
  return found;
}

export function callFactsOf({ module, name }: External): CallFacts | undefined {
  for (const { calls = [] } of librariesOf(module)) {
    const facts = calls.find(([pattern]) => pattern.test(name))?.[1];
    if (facts) return facts;
  }
  return undefined;
}

/** The name by which a library lists one of its exports: `notFound` for `Boom.notFound`. */
export function exportNameOf({ module, name }: External): string {
  return module === "" ? name : name.slice(name.lastIndexOf(".") + 1);
}

/** The error or response that a library's class or function makes. `written` is its name in the code. */
export function valueMadeBy(
  external: External,
  written: string,
  values: () => readonly Static[],
): KnownError | undefined {
  const { module } = external;
  const library = librariesOf(module).find(({ traitsOf }) => traitsOf);
  if (
    !library ||
    external.name.includes("(") ||
    (module === "" && !external.name.startsWith("Response"))
  )
    return undefined;
  const traits = library.traitsOf?.(exportNameOf(external), values(), module);
  return traits
    ? knownError(written, { ...traits, framework: module === "" ? undefined : library.name })
    : undefined;
}
