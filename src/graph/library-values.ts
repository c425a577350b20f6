import { makesValues, unimportedNamed, valueMadeBy, valueOfLibrary } from "../libraries/index.ts";
import type { KnownError } from "../libraries/known-error.ts";
import type { External } from "../libraries/library.ts";
import { NOT_STATIC, type Static } from "../libraries/static-values.ts";
import { detailsOf } from "../project/summary/details.ts";
import type { Call, Entity, Name, Term, Value } from "../project/summary/model.ts";
import { rangeOf } from "../project/versions.ts";
import type { Evaluation, Frames } from "./frames.ts";
import { followBehaviour } from "./resolver.ts";

/** A call, with or without `new`. */
export type Invocation = Pick<Call, "callee" | "arguments" | "path">;

export function isSpread([first]: readonly Term[]): boolean {
  return first?.kind === "operation" && first.operator === "...";
}

/** The values of a call's arguments. After a spread, no position is known. */
export function valuesOfArguments(
  evaluation: Evaluation,
  given: readonly Term[],
  frames: Frames,
): Static[] {
  return isSpread(given)
    ? [NOT_STATIC, NOT_STATIC, NOT_STATIC]
    : given.map((term) => evaluation.valueOf(term, frames));
}

/** The module from which a name is imported, or the empty one for a global. */
function sourceOf(value: Value): string | undefined {
  if (value.kind === "global") return "";
  return value.kind === "member" && value.owner.kind === "module"
    ? value.owner.specifier
    : undefined;
}

/** `ctx.throw(404)`, or Nuxt's `createError(…)`, as called in the file at `path`. */
function valueOfUnimported(
  { written, value }: Name,
  path: string,
  values: () => readonly Static[],
): KnownError | undefined {
  const found = unimportedNamed(written);
  if (!found) return undefined;
  const { library, name, from, dependencies } = found;
  const source = sourceOf(value);
  if (from && (source === undefined || !from.test(source))) return undefined;
  if (dependencies?.every((each) => rangeOf(path, each) === undefined)) return undefined;
  const made = valueOfLibrary(library, { module: "", name }, written, values());
  // The package that has the guard may be out of the project's reach.
  return made && { ...made, escape: undefined };
}

/** `new Missing()`, after `const Missing = createError("MISSING", "No such user", 404)`. */
function instanceOfMadeClass(
  evaluation: Evaluation,
  { value, written }: Name,
  external: External,
): KnownError | undefined {
  const isMade = (each: Entity): boolean => detailsOf(each).term?.kind === "call";
  const found = followBehaviour(evaluation.file, value, isMade);
  const term = found && detailsOf(found).term;
  if (!found || term?.kind !== "call") return undefined;
  const made = valueMadeBy(external, written, () =>
    valuesOfArguments(evaluation, term.arguments, []),
  );
  return made && { ...made, classIds: [found.id] };
}

/** What a library makes in a call that runs none of the project's code: an error, a response, a redirect. */
export function libraryValueOf(
  evaluation: Evaluation,
  { callee, arguments: given, path }: Invocation,
  external: External | undefined,
  frames: Frames = [],
): KnownError | undefined {
  if (external?.name.endsWith("()") && makesValues(external))
    return instanceOfMadeClass(evaluation, callee, external);
  const values = (): Static[] => valuesOfArguments(evaluation, given, frames);
  return external && makesValues(external)
    ? valueMadeBy(external, callee.written, values)
    : valueOfUnimported(callee, path, values);
}
