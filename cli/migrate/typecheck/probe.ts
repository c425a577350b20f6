import type { Diagnostic } from "./diagnostics.ts";

/** An error for the compiler and a comment for all else, so it does no harm if we are killed. */
const PROBE =
  "\n// @ts-expect-error catchwise is testing that tsc checks this file. Delete this line.\n";

const UNUSED_DIRECTIVE = 2578;

/** A file's content with an error that a live check must report. No line moves. */
export function withProbe(bytes: Buffer): Buffer {
  return Buffer.concat([bytes, Buffer.from(PROBE)]);
}

/** `probed` holds the content of each file that has the probe. */
export function isProbe(
  { file, line, code }: Diagnostic,
  probed: ReadonlyMap<string, Buffer>,
): boolean {
  const bytes = code === UNUSED_DIRECTIVE && file ? probed.get(file) : undefined;
  return line === bytes?.toString().match(/\r\n|[\r\n\u2028\u2029]/g)?.length;
}
