import { setImmediate } from "node:timers/promises";
import { failureOf, type Change, type FileOutcome } from "./outcome.ts";
import { replaceFile } from "./replace-file.ts";

/** Writes changes, and remembers enough to take any of them back. */
export class Transaction {
  /** What became of each file that was touched, by path. */
  readonly outcomes = new Map<string, FileOutcome>();

  constructor(readonly signal: AbortSignal) {}

  /** Gives the changes that were written. */
  async write(changes: readonly Change[]): Promise<Change[]> {
    for (const change of changes) {
      if (this.outcomes.get(change.path)?.status === "failed") continue;
      const cause = replaceFile(change.path, change.before, change.after);
      this.outcomes.set(
        change.path,
        cause ? failureOf(change.path, cause) : { ...change, status: "rewritten" },
      );
      // Signals are heard only here, between two files.
      await setImmediate();
      this.signal.throwIfAborted();
    }
    return changes.filter((change) => this.#isWritten(change));
  }

  #isWritten(change: Change): boolean {
    return this.outcomes.get(change.path)?.status === "rewritten";
  }

  /** Takes a change back: as a failure if a cause is given, or else to be tried again. */
  restore(change: Change, cause?: string): void {
    if (!this.#isWritten(change)) return;
    const obstacle = replaceFile(change.path, change.after, change.before);
    const failure = obstacle ? `was rewritten and could not be restored: it ${obstacle}` : cause;
    this.outcomes.set(change.path, failure ? failureOf(change.path, failure) : change);
  }
}
