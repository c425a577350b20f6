import { readFileSync } from "node:fs";
import { applyEdits } from "../../../src/rewrite/edits.ts";
import type { SourceFile } from "../../../src/syntax/source-file.ts";
import type { FileFailure } from "../../problems.ts";
import { describeError } from "../../system-error.ts";
import { withSignalsHeld } from "../../writing/interruption.ts";
import { CHANGED_MEANWHILE, type FileChange } from "../../writing/replace-file.ts";
import { findUnrestorable } from "../../writing/restorable.ts";
import { Transaction } from "../../writing/transaction.ts";
import { groupedBy, type Report } from "../outcome.ts";
import { appliedAfter, isRepeat, type Applied } from "./applied-suggestions.ts";
import { chooseCorrections, editsOf, type Correction } from "./corrections.ts";
import { digestOf, encodedLike, textIn } from "./file-text.ts";

export type Fixing = "fixes" | "suggestions";

/** A file that is still as it was checked. */
interface Opened {
  readonly path: string;
  readonly before: Buffer;
  readonly file: SourceFile;
  readonly reports: readonly Report[];
}

interface Planned extends FileChange, Opened {
  readonly corrections: readonly Correction[];
}

export interface Plan {
  readonly changes: readonly Planned[];
  /** The files whose suggestions are left out, each with why git could not restore it. */
  readonly withheld: readonly FileFailure[];
  /** The reports whose edits would break their file. */
  readonly rejected: readonly Report[];
}

const UNENCODABLE = "cannot be fixed in its encoding. Save it as UTF-8 and run again";

/** Plans and writes one pass at a time, and remembers what the later ones must know. */
export class Fixer {
  /** How many reports were fixed in each file. */
  readonly fixed = new Map<string, number>();
  /** The files that could not be written, which are not tried again. */
  readonly failures = new Map<string, FileFailure>();
  readonly #unrestorable = new Map<string, FileFailure>();
  readonly #applied = new Map<string, readonly Applied[]>();

  constructor(readonly kind: Fixing) {}

  plan(reports: readonly Report[]): Plan {
    const suggests = this.kind === "suggestions";
    const fixable = reports.filter(
      ({ path, fix, suggestion }) => (fix || (suggests && suggestion)) && !this.failures.has(path),
    );
    const opened = [...groupedBy(fixable, ({ path }) => path)].flatMap(([path, own]) =>
      this.#open(path, own),
    );
    // Git is asked before a file's first write, so that our own edit does not count against it.
    const untouched = suggests ? opened.filter(({ path }) => !this.fixed.has(path)) : [];
    for (const failure of findUnrestorable(untouched))
      this.#unrestorable.set(failure.path, failure);
    const plans = opened.map((each) => this.#planFile(each));
    return {
      changes: plans.flatMap(({ changes }) => changes),
      withheld: plans.flatMap(({ withheld }) => withheld),
      rejected: plans.flatMap(({ rejected }) => rejected),
    };
  }

  /** A signal stops it between two files. It then gives the reason, and keeps what is written. */
  write({ changes }: Plan): Promise<Error | undefined> {
    return withSignalsHeld(async (signal) => {
      const transaction = new Transaction(signal);
      await transaction.write(changes).catch((error: unknown) => {
        if (!signal.aborted) throw error;
      });
      for (const [path, failure] of transaction.failures) this.failures.set(path, failure);
      for (const { path, file, corrections } of changes) {
        if (!transaction.written.has(path)) continue;
        this.fixed.set(path, (this.fixed.get(path) ?? 0) + corrections.length);
        this.#applied.set(path, appliedAfter(this.#applied.get(path) ?? [], file, corrections));
      }
      return signal.reason as Error | undefined;
    });
  }

  #fail(path: string, cause: string): [] {
    this.failures.set(path, { path, cause });
    return [];
  }

  #open(path: string, reports: readonly Report[]): Opened[] {
    let before: Buffer;
    try {
      before = readFileSync(path);
    } catch (error) {
      return this.#fail(path, `cannot be read again: ${describeError(error)}`);
    }
    const file = textIn(path, before);
    const isAsChecked = reports.every(({ digest }) => digest === digestOf(file));
    return isAsChecked ? [{ path, before, file, reports }] : this.#fail(path, CHANGED_MEANWHILE);
  }

  #planFile(opened: Opened): Plan {
    const { path, before, file, reports } = opened;
    const unrestorable = this.#unrestorable.get(path);
    const applied = this.#applied.get(path) ?? [];
    const allowed = reports.filter(
      (report) => report.fix || (!unrestorable && !isRepeat(applied, file, report)),
    );
    const { chosen, rejected } = chooseCorrections(file, allowed);
    const leftOut = {
      withheld: unrestorable && allowed.length < reports.length ? [unrestorable] : [],
      rejected: rejected.map(({ report }) => report),
    };
    const text = applyEdits(file.text, editsOf(chosen));
    if (text === file.text) return { ...leftOut, changes: [] };
    const after = encodedLike(before, file, text);
    if (!after) return { ...leftOut, changes: this.#fail(path, UNENCODABLE) };
    return { ...leftOut, changes: [{ ...opened, after, corrections: chosen }] };
  }
}
