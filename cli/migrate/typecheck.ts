import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { UserError } from "../../codemods/rewrite-options.ts";
import { decode } from "../../src/syntax/encoding.ts";
import { findSyntaxFault } from "../../src/syntax/parse.ts";
import { displayPath } from "../paths.ts";
import { showProgress } from "../progress.ts";
import { compile, gainedErrors, type Diagnostic } from "./compiler.ts";
import type { Change } from "./outcome.ts";
import type { Transaction } from "./transaction.ts";
import type { TypeScriptProject } from "./typescript-project.ts";

const SHOWN_ERRORS = 5;

function listOf(errors: readonly Diagnostic[]): string {
  const lines = errors.slice(0, SHOWN_ERRORS).map((error) => error.line);
  if (errors.length > SHOWN_ERRORS) lines.push(`and ${errors.length - SHOWN_ERRORS} more`);
  return lines.map((line) => `\n    ${line}`).join("");
}

/** After a fault in its options or a syntax error, tsc checks no types and would pass anything. */
function stopsTheCheck({ file, code }: Diagnostic): boolean {
  if (!file || file.endsWith(".json")) return true;
  const mayBeSyntax = code < 2000 || (code >= 17_000 && code < 18_000);
  return mayBeSyntax && findSyntaxFault(file, decode(readFileSync(file)).text) !== undefined;
}

/** Leaves written just those changes that add no error. */
async function keepSound(
  changes: readonly Change[],
  transaction: Transaction,
  findNewErrors: () => Promise<Diagnostic[]>,
): Promise<void> {
  const written = await transaction.write(changes);
  const errors = written.length > 0 ? await findNewErrors() : [];
  if (errors.length === 0) return;

  const blamedOn = (change: Change): Diagnostic[] =>
    written.length === 1 ? errors : errors.filter((error) => error.file === change.path);
  const others = written.filter((change) => blamedOn(change).length === 0);
  for (const change of written) {
    const own = blamedOn(change);
    const cause = `was restored, since its rewrite added type errors:${listOf(own)}`;
    transaction.restore(change, own.length > 0 ? cause : undefined);
  }
  // Errors in files that we did not touch do not say which change caused them, so try by halves.
  const half = others.length === written.length ? Math.ceil(others.length / 2) : 0;
  await keepSound(others.slice(0, half), transaction, findNewErrors);
  await keepSound(others.slice(half), transaction, findNewErrors);
}

/** Writes the changes between runs of tsc. Gives warnings. */
export async function writeTypechecked(
  changes: readonly Change[],
  transaction: Transaction,
  project: TypeScriptProject,
): Promise<string[]> {
  const scratch = mkdtempSync(path.join(tmpdir(), "catchwise-tsc-"));
  try {
    showProgress("Type-checking before the rewrite");
    const before = await compile(project, scratch, transaction.signal);
    const stoppers = before.diagnostics.filter(stopsTheCheck);
    if (stoppers.length > 0) {
      throw new UserError(`tsc checks no types until these errors are mended:${listOf(stoppers)}`);
    }
    await keepSound(changes, transaction, async () => {
      showProgress("Type-checking the rewrite");
      return gainedErrors(before, await compile(project, scratch, transaction.signal));
    });
    return changes
      .filter((change) => !before.files.has(change.path))
      .map(
        (change) => `${displayPath(change.path)} is outside the tsconfig, so tsc did not check it.`,
      );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
