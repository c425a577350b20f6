import type { SourceFile } from "../../src/syntax/source-file.ts";
import type { Edit } from "../../src/rewrite/edits.ts";

export type Preview = readonly string[];

export function previewOf(
  _whole: SourceFile,
  _edits: readonly Edit[] | undefined,
): Preview | undefined {
  return undefined;
}
