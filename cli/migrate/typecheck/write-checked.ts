import { existsSync } from "node:fs";
import path from "node:path";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { LIBRARY, RUNTIME_LIBRARY } from "../../../src/libraries/catchwise/calls.ts";
import type { RewriteOptions } from "../../../src/rewrite/plan.ts";
import { displayPath, foldersUp } from "../../paths.ts";
import type { Transaction } from "../../writing/transaction.ts";
import type { Change, TypeReport } from "../outcome.ts";
import { withoutTypeErrors } from "./blame.ts";
import { Compilations } from "./compilations.ts";
import { isMissingModule, newErrors, type Diagnostic, type NewError } from "./diagnostics.ts";
import { isProbe, withProbe } from "./probe.ts";
import { namedProject } from "./project.ts";
import { selectAround, selectNamed, type Selection } from "./selection.ts";
import { gapsIn, weaknessesOf, type Coverage } from "./verdict.ts";

export interface TypeCheck {
  /** Whether to refuse what cannot be checked, and not just to warn. */
  readonly isRequired: boolean;
  /** A tsconfig file or its folder, in place of those around the changed files. */
  readonly config?: string | undefined;
}

export interface Checked {
  /** Without the sites that were taken back, which may leave a file as it was. */
  readonly changes: readonly Change[];
  readonly warnings: readonly string[];
  readonly types: TypeReport;
}

async function select(
  changes: readonly Change[],
  { isRequired, config }: TypeCheck,
  signal: AbortSignal,
): Promise<Selection> {
  if (config) return selectNamed(namedProject(config));
  const files = changes.map((change) => change.path);
  const selection = await selectAround(files, isRequired, signal);
  return isRequired && selection.judges.size === 0 ? selectNamed(namedProject(".")) : selection;
}

/** That is no fault of a site, and it leaves the compiler unable to judge the file. */
function isAboutAbsentLibrary(error: Diagnostic): boolean {
  const library = [LIBRARY, RUNTIME_LIBRARY].find((name) => error.message.includes(`'${name}'`));
  if (!library || !error.file || !isMissingModule(error)) return false;
  const folders = foldersUp(path.dirname(error.file));
  return !folders.some((folder) => existsSync(path.join(folder, "node_modules", library)));
}

/** Writes the changes, each with the probe, and tells what the compiler makes of them. */
async function tryOut(
  changes: readonly Change[],
  transaction: Transaction,
  compilations: Compilations,
): Promise<{ errors: NewError[]; coverage: Map<string, Coverage> }> {
  const coverage = listedCoverage(changes, compilations);
  await transaction.write(
    changes.map((change) =>
      coverage.get(change.path) === "checked"
        ? { ...change, after: withProbe(change.after) }
        : change,
    ),
  );
  const written = new Map([...transaction.written].map(([file, { after }]) => [file, after]));
  await compilations.update(written);

  const isOwn = (error: Diagnostic): boolean => !isProbe(error, written);
  const { compiled } = compilations;
  const probes = compiled.flatMap(({ latest }) =>
    latest.diagnostics.filter((error) => !isOwn(error)),
  );
  const errors = compiled.flatMap(({ before, latest }) =>
    newErrors(before.diagnostics, latest.diagnostics.filter(isOwn)),
  );
  const live = new Set(probes.map(({ file }) => file));
  const withoutLibrary = new Set(errors.filter(isAboutAbsentLibrary).map(({ file }) => file));
  for (const [file, hoped] of coverage) {
    if (!written.has(file)) coverage.delete(file);
    else if (withoutLibrary.has(file)) coverage.set(file, "lacks-library");
    else if (hoped === "checked" && !live.has(file)) coverage.set(file, "unchecked");
  }
  return { errors: errors.filter(({ file }) => !withoutLibrary.has(file)), coverage };
}

/** The best that can be hoped for, going by the files that the compiler reads. */
function listedCoverage(
  changes: readonly Change[],
  { compiled }: Compilations,
): Map<string, Coverage> {
  return new Map(
    changes
      .filter(({ before, after }) => !before.equals(after))
      .map(({ path: file }) => [
        file,
        compiled.some(({ before }) => before.files.has(file)) ? "checked" : "outside",
      ]),
  );
}

/** Writes those sites that add no error under the project's own compiler. */
export async function writeChecked(
  planned: readonly Change[],
  options: RewriteOptions,
  check: TypeCheck,
  transaction: Transaction,
): Promise<Checked> {
  const selection = await select(planned, check, transaction.signal);
  const compilations = new Compilations(selection, transaction.signal);
  const warningsAbout = (coverage: ReadonlyMap<string, Coverage>): string[] => {
    const { serious, minor } = gapsIn(coverage, selection, compilations);
    if (check.isRequired && serious.length > 0) throw new UserError(serious.join("\n"));
    return check.isRequired ? minor : serious;
  };
  try {
    await compilations.start();
    // A refusal that is certain need not wait for a second run.
    warningsAbout(listedCoverage(planned, compilations));
    let approved = new Map<string, Coverage>();
    const changes = await withoutTypeErrors(planned, options, async (tried) => {
      const { errors, coverage } = await tryOut(tried, transaction, compilations);
      if (errors.length === 0) approved = coverage;
      return errors;
    });
    const gaps = warningsAbout(approved);
    await transaction.write(changes);
    const types = {
      projects: compilations.compiled.map(({ project }) => displayPath(project.config)),
      checkedFiles: [...approved.values()].filter((coverage) => coverage === "checked").length,
    };
    return { changes, warnings: [...gaps, ...weaknessesOf(selection, compilations)], types };
  } finally {
    compilations.close();
  }
}
