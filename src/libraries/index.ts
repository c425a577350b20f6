import { CATCHWISE } from "./catchwise/facts.ts";
import { CLIENT_LIBRARIES } from "./clients/index.ts";
import { ECMASCRIPT } from "./ecmascript.ts";
import { knownError, type KnownError } from "./known-error.ts";
import type { CallFacts, External, Library, TestLibrary } from "./library.ts";
import { named, type Names } from "./name-patterns.ts";
import { NEVERTHROW } from "./neverthrow.ts";
import { NODE, NODE_PATH, NODE_PROMISES } from "./node.ts";
import type { Unimported } from "./servers/framework.ts";
import { SERVER_LIBRARIES } from "./servers/index.ts";
import type { Static } from "./static-values.ts";
import { AVA } from "./testing/ava.ts";
import { CATCHWISE_TESTING } from "./testing/catchwise.ts";
import { CHAI } from "./testing/chai.ts";
import { DENO } from "./testing/deno.ts";
import { JASMINE } from "./testing/jasmine.ts";
import { JEST } from "./testing/jest.ts";
import { NODE_ASSERT } from "./testing/node-assert.ts";
import { QUNIT } from "./testing/qunit.ts";
import { TAP } from "./testing/tap.ts";
import { TAPE } from "./testing/tape.ts";
import { VITEST } from "./testing/vitest.ts";
import { FETCH_PACKAGES, WEB } from "./web.ts";
import { ZOD } from "./zod.ts";

/** The libraries whose facts stand in for their code: the resolver does not open them. */
const LIBRARIES: readonly Library[] = [
  ECMASCRIPT,
  WEB,
  FETCH_PACKAGES,
  NODE,
  NODE_PATH,
  NODE_PROMISES,
  CATCHWISE,
  NEVERTHROW,
  ZOD,
  ...CLIENT_LIBRARIES,
  ...SERVER_LIBRARIES,
];

const TEST_LIBRARIES: readonly TestLibrary[] = [
  AVA,
  CATCHWISE_TESTING,
  CHAI,
  DENO,
  JASMINE,
  JEST,
  NODE_ASSERT,
  QUNIT,
  TAP,
  TAPE,
  VITEST,
];

const testFacts = new Map<keyof TestLibrary, Names>();

/** Whether any test library lists a name under this fact. */
export function isTestName(fact: keyof TestLibrary, name: string): boolean {
  const names =
    testFacts.get(fact) ?? named(TEST_LIBRARIES.map((library) => library[fact] ?? "").join(" "));
  testFacts.set(fact, names);
  return names.test(name);
}

const byModule = new Map<string, readonly Library[]>();

/** The libraries that say something of a module. */
export function librariesOf(specifier: string): readonly Library[] {
  const known = byModule.get(specifier);
  if (known) return known;
  const found = LIBRARIES.filter(({ modules }) => modules.test(specifier.replace(/^node:/, "")));
  byModule.set(specifier, found);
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

function makerOf({ module, name }: External): Library | undefined {
  return module === "" && !/^Response[\w.]*$/.test(name)
    ? undefined
    : librariesOf(module).find(({ traitsOf }) => traitsOf);
}

/** Whether it comes from a library that says which errors and responses it makes. */
export function makesValues(external: External): boolean {
  return makerOf(external) !== undefined;
}

/** What one library's `traitsOf` says of a name. `written` is that name in the code. */
export function valueOfLibrary(
  library: Library,
  { module, name }: External,
  written: string,
  values: readonly Static[],
): KnownError | undefined {
  const traits = library.traitsOf?.(name, values, module);
  const framework = library === WEB ? undefined : library.name;
  return traits ? knownError(written, { framework, ...traits }) : undefined;
}

/** The error or response that an imported or global class or function makes. */
export function valueMadeBy(
  external: External,
  written: string,
  values: () => readonly Static[],
): KnownError | undefined {
  const library = makerOf(external);
  const name = external.name.includes("(") ? external.name : exportNameOf(external);
  return library && valueOfLibrary(library, { ...external, name }, written, values());
}

const UNIMPORTED = SERVER_LIBRARIES.flatMap((library) =>
  (library.unimported ?? []).map((facts) => ({ ...facts, library })),
);

/** The library's function that a callee may be, to judge by how it is written. */
export function unimportedNamed(
  written: string,
): (Unimported & { readonly library: Library; readonly name: string }) | undefined {
  for (const facts of UNIMPORTED) {
    const name = facts.written.exec(written)?.[1];
    if (name !== undefined) return { ...facts, name };
  }
  return undefined;
}
