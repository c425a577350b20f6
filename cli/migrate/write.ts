import { UserError } from "../../codemods/rewrite-options.ts";
import type { FileFailure } from "../problems.ts";
import { withSignalsHeld } from "../writing/interruption.ts";
import { findUnrestorable } from "../writing/restorable.ts";
import { Transaction } from "../writing/transaction.ts";
import type { MigrateCommand } from "./arguments.ts";
import { failureOf, typeErrorsIn, type Change, type FileOutcome, type Run } from "./outcome.ts";
import { writeChecked } from "./typecheck/write-checked.ts";

/** Lists only the files whose outcome is other than planned. */
export type Writing = Omit<Run, "passedOver">;

const UNRESTORABLE =
  "Nothing was written, because git could not restore some of the files. Commit or stage them first, or pass --force.";

function failed({ path, cause }: FileFailure): FileOutcome {
  return failureOf(path, cause);
}

/** Under `--typecheck`, a file that keeps none of its sites has failed. */
function outcomeOf(change: Change, { typecheck }: MigrateCommand): FileOutcome {
  const { path, sites, before, after } = change;
  if (!before.equals(after)) return { ...change, status: "rewritten" };
  if (!typecheck?.isRequired) return { status: "unchanged", path, sites };
  const errors = typeErrorsIn(change).map(({ line, message }) => `\n    Line ${line}: ${message}`);
  return { status: "failed", path, sites, cause: `was restored:${errors.join("")}` };
}

/** Writes the changes, or takes all of them back if refused or interrupted. */
export async function write(planned: readonly Change[], command: MigrateCommand): Promise<Writing> {
  const { force, typecheck, rewrite } = command;
  const unrestorable = force ? [] : findUnrestorable(planned).map(failed);
  if (unrestorable.length > 0) return { files: unrestorable, warnings: [], refusal: UNRESTORABLE };
  return withSignalsHeld(async (signal) => {
    const transaction = new Transaction(signal);
    try {
      const { changes, ...verdict } = typecheck
        ? await writeChecked(planned, rewrite, typecheck, transaction)
        : await transaction.write(planned).then(() => ({ changes: planned, warnings: [] }));
      const files = changes.map((change) => {
        const failure = transaction.failures.get(change.path);
        return failure ? failed(failure) : outcomeOf(change, command);
      });
      return { ...verdict, files };
    } catch (error) {
      transaction.rollBack();
      if (!(error instanceof UserError)) throw error;
      const refusal = `${error.message}\nNo rewrite was kept.`;
      return { files: [...transaction.failures.values()].map(failed), warnings: [], refusal };
    }
  });
}
