import { UserError } from "../../codemods/rewrite-options.ts";
import { findFiles } from "../find-files.ts";
import { mapInThreads } from "../worker-pool.ts";
import type { MigrateCommand } from "./arguments.ts";
import { withSignalsHeld } from "./interruption.ts";
import { libraryWarnings } from "./library-warnings.ts";
import { failureOf, isChange, type Change, type FileOutcome, type Run } from "./outcome.ts";
import { PLANNING } from "./plan-file.ts";
import { findUnrestorable } from "./restorable.ts";
import { Transaction } from "./transaction.ts";
import { writeTypechecked } from "./typecheck.ts";
import { findProject, type TypeScriptProject } from "./typescript-project.ts";

const UNRESTORABLE =
  "Nothing was written, since git could not restore every file. Commit or stage them first, or pass --force.";

/** Writes the changes, or takes all of them back if interrupted. Lists the files that it touched. */
function write(changes: readonly Change[], project: TypeScriptProject | undefined): Promise<Run> {
  return withSignalsHeld(async (signal) => {
    const transaction = new Transaction(signal);
    try {
      const warnings = project ? await writeTypechecked(changes, transaction, project) : [];
      if (!project) await transaction.write(changes);
      return { files: [...transaction.outcomes.values()], warnings };
    } catch (error) {
      for (const change of changes) transaction.restore(change);
      if (!(error instanceof UserError)) throw error;
      const refusal = `${error.message}\nNo rewrite was kept.`;
      return { files: [...transaction.outcomes.values()], warnings: [], refusal };
    }
  });
}

async function apply(
  changes: readonly Change[],
  { mode, force }: MigrateCommand,
  project: TypeScriptProject | undefined,
): Promise<Run> {
  if (mode !== "write" || changes.length === 0) return { files: [], warnings: [] };
  const files = force ? [] : findUnrestorable(changes);
  return files.length > 0
    ? { files, warnings: [], refusal: UNRESTORABLE }
    : write(changes, project);
}

/** Plans every file before it writes any. */
export async function migrate(command: MigrateCommand): Promise<Run> {
  const found = findFiles(command.paths, command.exclude);
  const project = command.typecheck === undefined ? undefined : findProject(command.typecheck);
  if (found.files.length === 0) found.warnings.push("No JavaScript or TypeScript file was found.");
  const unreadable = found.unreadable.map(({ path, cause }) => failureOf(path, cause));
  const planned = await mapInThreads(PLANNING, command.rewrite, found.files);
  const changes = planned.filter(isChange);
  const aboutLibrary = libraryWarnings(changes, command.rewrite.importFrom);

  const applied = await apply(changes, command, project);
  const byPath = new Map<string, FileOutcome>(
    [...unreadable, ...planned, ...applied.files].map((file) => [file.path, file]),
  );
  const warnings = [...found.warnings, ...applied.warnings, ...aboutLibrary];
  return { ...applied, files: [...byPath.values()], warnings };
}
