import type { TSESTree } from "@typescript-eslint/utils";
import { positionOf, type SourceFile } from "./source-file.ts";

/** As ESLint's trees have it, with columns from 0. */
export function locationAt(file: SourceFile, offset: number): TSESTree.Position {
  const { line, column } = positionOf(file, offset);
  return { line, column: column - 1 };
}

/** A `loc` that is worked out when read, as hardly any is. */
export class LazyLocation implements TSESTree.SourceLocation {
  readonly #file: SourceFile;
  readonly #range: TSESTree.Range;

  constructor(file: SourceFile, range: TSESTree.Range) {
    this.#file = file;
    this.#range = range;
  }

  get start(): TSESTree.Position {
    return locationAt(this.#file, this.#range[0]);
  }

  get end(): TSESTree.Position {
    return locationAt(this.#file, this.#range[1]);
  }
}
