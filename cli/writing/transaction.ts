import { setImmediate } from "node:timers/promises";
import type { FileFailure } from "../problems.ts";
import { replaceFile, type FileChange } from "./replace-file.ts";

/** Writes files, each as often as needed, and remembers enough to take everything back. */
export class Transaction {
  /** The files that could not be written, which are not tried again. */
  readonly failures = new Map<string, FileFailure>();
  /** The files that differ from how they were found. */
  readonly written = new Map<string, FileChange>();

  constructor(readonly signal: AbortSignal) {}

  async write(changes: readonly FileChange[]): Promise<void> {
    for (const change of changes) {
      this.#put(change);
      // Signals are heard only here, between two files.
      await setImmediate();
      this.signal.throwIfAborted();
    }
  }

  rollBack(): void {
    for (const change of [...this.written.values()]) this.#put({ ...change, after: change.before });
  }

  #put(change: FileChange): void {
    const { path, before, after } = change;
    const present = this.written.get(path)?.after ?? before;
    if (this.failures.has(path) || present.equals(after)) return;
    const obstacle = replaceFile(path, present, after);
    if (obstacle) {
      const history = this.written.has(path) ? "was rewritten and could not be restored: it " : "";
      this.failures.set(path, { path, cause: history + obstacle });
    }
    if (obstacle || after.equals(before)) this.written.delete(path);
    else this.written.set(path, change);
  }
}
