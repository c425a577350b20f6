import { builtInParentOf, isBuiltInClass } from "../libraries/built-in-classes.ts";
import { ERROR_CLASS } from "../libraries/conventions.ts";
import { statusNamed } from "../libraries/http-statuses.ts";
import { exportNameOf, librariesOf } from "../libraries/index.ts";
import { knownError, type KnownError } from "../libraries/known-error.ts";
import { asStatus, fieldOf, statusIn, type Static } from "../libraries/static-values.ts";
import { detailsOf } from "../project/summary/details.ts";
import type { ClassSummary, Entity, Name } from "../project/summary/model.ts";
import { isDeclarationFile, type SourceFile } from "../syntax/source-file.ts";
import { externalOf } from "./callees.ts";
import type { Evaluation, Frames } from "./frames.ts";
import { libraryValueOf, valuesOfArguments, type Invocation } from "./library-values.ts";
import { follow } from "./resolver.ts";

export function withFields(
  base: KnownError,
  added: Iterable<readonly [string, Static]>,
): KnownError {
  const made = { ...base, fields: new Map([...base.fields, ...added]) };
  const code = fieldOf(made, "code");
  const named = code.kind === "label" ? code.name : code.kind === "literal" && code.value;
  const status = typeof named === "string" ? statusNamed(named) : undefined;
  return { ...made, status: statusIn(made) ?? base.status ?? status };
}

/** `new HttpError(404, …)` or `createError({ statusCode: 404 })`, whose code is out of sight. */
export function unseenError(name: string, values: readonly Static[]): KnownError {
  const status = ERROR_CLASS.test(name)
    ? values.map((value) => asStatus(value) ?? statusIn(value)).find(Boolean)
    : undefined;
  return knownError(name, {
    status,
    classNames: [name, "Error"],
    isComplete: false,
    isClosed: false,
  });
}

/** The name under which a class was declared or exported, whatever it is called here. */
export function classNameOf({ value, written }: Name, found?: Entity): string {
  const declared = found && detailsOf(found).class?.name;
  const exported = value.kind === "member" && value.name !== "default" ? value.name : undefined;
  return declared ?? exported ?? written.slice(written.lastIndexOf(".") + 1);
}

function instanceOfClass(
  evaluation: Evaluation,
  summary: ClassSummary,
  { arguments: given, path }: Invocation,
  frames: Frames,
): KnownError {
  const { parent, owner, superArguments, fields, isOpen } = summary;
  const inner = [{ owner, given }, ...frames];
  let base = knownError("", {});
  if (parent)
    base = superArguments
      ? construct(evaluation, { callee: parent, arguments: superArguments, path }, inner)
      : construct(evaluation, { callee: parent, arguments: given, path }, frames);
  const own = fields.map(([name = "", term]) => [name, evaluation.valueOf(term, inner)] as const);
  return { ...withFields(base, own), isClosed: base.isClosed && !isOpen };
}

/** What `new` makes of a class, by its constructor and those of its ancestors. */
export function construct(evaluation: Evaluation, call: Invocation, frames: Frames): KnownError {
  const { file } = evaluation;
  const { callee, arguments: given } = call;
  const values = (): Static[] => valuesOfArguments(evaluation, given, frames);
  const external = externalOf(file, callee.value);
  const ofLibrary = external && libraryValueOf(evaluation, call, external, frames);
  if (ofLibrary) return ofLibrary;
  const found = follow(file, callee.value);
  const name = classNameOf(callee, found);
  if (found?.kind === "global" && isBuiltInClass(found.id)) {
    return knownError(found.id, { classNames: [found.id, builtInParentOf(found.id) ?? found.id] });
  }
  const summary = found && evaluation.mayGoOn() ? detailsOf(found).class : undefined;
  const made = summary
    ? instanceOfClass(evaluation, summary, call, frames)
    : unseenError(name, values());
  // A declaration does not show what its constructor does with a status.
  const isDeclared = summary && isDeclarationFile({ path: found?.place?.path ?? "" });
  return {
    ...made,
    name,
    status: made.status ?? (isDeclared ? unseenError(name, values()).status : undefined),
    classNames: [name, ...made.classNames],
    classIds: found ? [found.id, ...made.classIds] : made.classIds,
  };
}

/** Whether an error is an instance of a class; `undefined` if that cannot be told. */
export function isInstance(file: SourceFile, known: KnownError, tested: Name): boolean | undefined {
  const external = externalOf(file, tested.value);
  const isFrameworks =
    external && librariesOf(external.module).some(({ name }) => name === known.framework);
  if (isFrameworks && known.classNames.includes(exportNameOf(external))) return true;
  const found = follow(file, tested.value);
  const name = classNameOf(tested, found);
  const isListed = known.classNames.includes(name);
  if (found?.kind === "global" && isBuiltInClass(found.id)) return isListed || name === "Object";
  if (found && known.classIds.includes(found.id)) return true;
  if (!known.isComplete) return undefined;
  if (found?.kind === "class") return found.isIrregular ? undefined : false;
  // A class out of sight is taken for another one only if it is imported under another name.
  return !isListed && found?.isExternal ? false : undefined;
}
