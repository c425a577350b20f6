import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { describeError } from "../system-error.ts";

export interface FileChange {
  /** Absolute, with links resolved. */
  readonly path: string;
  readonly before: Buffer;
  readonly after: Buffer;
}

export const CHANGED_MEANWHILE = "was changed by something else during the run";

function withFile(file: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = fs.openSync(file, flags, 0o600);
  try {
    use(descriptor);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function overwrite(file: string, bytes: Buffer): void {
  withFile(file, "r+", (descriptor) => {
    fs.writeFileSync(descriptor, bytes);
    fs.ftruncateSync(descriptor, bytes.length);
  });
}

/** For files whose other names or owner a rename would lose. */
function writeInPlace(file: string, expected: Buffer, bytes: Buffer): void {
  try {
    overwrite(file, bytes);
  } catch (error) {
    // The old content fits where it was, even on a full disk.
    overwrite(file, expected);
    throw error;
  }
}

function writeByRename(file: string, bytes: Buffer, { mode, uid, gid }: fs.Stats): void {
  const temporary = path.join(path.dirname(file), `.catchwise-${randomUUID()}.tmp`);
  try {
    withFile(temporary, "wx", (descriptor) => {
      fs.writeFileSync(descriptor, bytes);
      const made = fs.fstatSync(descriptor);
      if (made.uid !== uid || made.gid !== gid) fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode);
    });
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function mayGiveToOwner({ uid, gid }: fs.Stats): boolean {
  const user = process.getuid?.() ?? 0;
  return user === 0 || (user === uid && process.getgroups?.().includes(gid) === true);
}

/** Replaces a file's content if it is still as expected. Gives the cause if it did not. */
export function replaceFile(file: string, expected: Buffer, bytes: Buffer): string | undefined {
  try {
    const stats = fs.statSync(file);
    const present = fs.readFileSync(file);
    // Another hard link to it may have been written already.
    if (present.equals(bytes)) return undefined;
    if (!present.equals(expected)) return CHANGED_MEANWHILE;
    // A rename would get past the file's own permissions.
    if ((stats.mode & 0o222) === 0) return "cannot be written: it is read-only";
    fs.accessSync(file, fs.constants.W_OK);
    if (stats.nlink === 1 && mayGiveToOwner(stats)) writeByRename(file, bytes, stats);
    else writeInPlace(file, expected, bytes);
    return undefined;
  } catch (error) {
    return `cannot be written: ${describeError(error)}`;
  }
}
