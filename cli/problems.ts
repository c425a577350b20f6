import type { Position } from "../src/syntax/source-file.ts";
import { failureMessages } from "./failure-messages.ts";
import { colorsFor, printable } from "./terminal.ts";

export interface FileFailure {
  readonly path: string;
  /** Reads on from the path, as in "does not parse at 2:1: …". */
  readonly cause: string;
  readonly position?: Position | undefined;
}

export interface Problems {
  readonly failures: readonly FileFailure[];
  readonly warnings: readonly string[];
}

export function noFileProblem(paths: readonly string[], verb: string): string {
  return `No file was ${verb}: found no JavaScript, TypeScript, Vue, Svelte or Astro files in ${paths.map((path) => `"${path}"`).join(", ")}. Ignored, excluded, minified and generated files are skipped.`;
}

/** For standard error, in every format: the files that failed, and why the run as a whole does. */
export function problemReport(
  { failures, warnings }: Problems,
  verdicts: readonly string[],
): string {
  const { red, yellow } = colorsFor(process.stderr);
  return [
    ...warnings.map((warning) => `${yellow("warning:")} ${printable(warning)}\n`),
    ...[...failureMessages(failures), ...verdicts].map(
      (problem) => `${red("error:")} ${printable(problem)}\n`,
    ),
  ].join("");
}
