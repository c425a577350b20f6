import type { Position, SourceFile } from "../../../src/syntax/source-file.ts";
import type { CallStep } from "../../../rules/evidence.ts";

export type Reach = readonly { readonly path: string }[];

export function reachOf(
  _file: SourceFile,
  _finding: { rule: string; start: Position; end: Position; callPath?: readonly CallStep[] },
): Reach {
  return [];
}
