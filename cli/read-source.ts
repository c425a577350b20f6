import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { decode, isWide, type Decoded } from "../src/syntax/encoding.ts";
import { MAXIMUM_SIZE, TOO_LARGE } from "../src/syntax/limits.ts";
import type { FoundFile } from "./find-files.ts";
import { hasMinifiedName, whyMachineMade, type MachineMade } from "./machine-made.ts";
import { describeError } from "./system-error.ts";

export type Source =
  | ({ readonly kind: "read"; readonly bytes: Buffer } & Decoded)
  | { readonly kind: "of-no-interest" }
  | { readonly kind: "passed-over"; readonly reason: MachineMade }
  | { readonly kind: "failed"; readonly cause: string };

/** Enough of a file past the size limit to tell whether a machine made it. */
const SAMPLE_SIZE = 65_536;

function readWithinLimit(path: string): { bytes: Buffer; isWhole: boolean } {
  const descriptor = openSync(path, "r");
  try {
    const isWhole = fstatSync(descriptor).size <= MAXIMUM_SIZE;
    if (isWhole) return { bytes: readFileSync(descriptor), isWhole };
    const bytes = Buffer.alloc(SAMPLE_SIZE);
    readSync(descriptor, bytes);
    return { bytes, isWhole };
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Reads a file, with any byte-order mark left in its text. One that the user named is always taken.
 * Any other is not even decoded unless it is of interest, and is passed over if a machine made it.
 */
export function readSource(
  { path, isNamed }: FoundFile,
  isOfInterest: (content: Buffer | string) => boolean = () => true,
): Source {
  if (!isNamed && hasMinifiedName(path)) return { kind: "passed-over", reason: "minified" };
  let bytes: Buffer;
  let isWhole: boolean;
  try {
    ({ bytes, isWhole } = readWithinLimit(path));
  } catch (error) {
    return { kind: "failed", cause: `cannot be read: ${describeError(error)}` };
  }
  if (isWhole && !isNamed && !isOfInterest(isWide(bytes) ? decode(bytes).text : bytes)) {
    return { kind: "of-no-interest" };
  }
  const decoded = decode(bytes);
  const reason = isNamed ? undefined : whyMachineMade(decoded.text);
  if (reason) return { kind: "passed-over", reason };
  return isWhole ? { kind: "read", bytes, ...decoded } : { kind: "failed", cause: TOO_LARGE };
}

/** A quick look at a file's bytes, for sharing out work. One that cannot be read fails later. */
export function mentions(path: string, word: string): boolean {
  try {
    return readWithinLimit(path).bytes.includes(word);
  } catch (ignored) {
    return false;
  }
}
