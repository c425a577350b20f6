import { withFlowNamed } from "../codemods/flow-files.ts";
import { scriptsOf } from "../src/syntax/component-scripts.ts";
import { MissingBinaryError } from "../src/syntax/oxc.ts";
import type { Failed } from "../src/syntax/parse.ts";
import { isComponent, type Found, type FoundFile } from "./find-files.ts";
import type { MachineMade } from "./machine-made.ts";
import type { Problems } from "./problems.ts";
import { readSource, type Source } from "./read-source.ts";
import { mapInThreads, type Job } from "./worker-pool.ts";

/** The code of a file, or one of the scripts of a component, which has the rest blanked out. */
export interface Script {
  /** The file as it is on disk. */
  readonly whole: { readonly path: string; readonly text: string };
  /** Its extension tells the language. */
  readonly path: string;
  readonly text: string;
  readonly mayReturn: boolean;
}

export type Analysed<Value> =
  | { readonly kind: "analysed"; readonly values: readonly Value[] }
  | Failed
  | Extract<Source, { kind: "passed-over" }>;

type Analysis<Value> = (script: Script) => Failed | readonly Value[];

function analyseText<Value>(whole: Script["whole"], analyse: Analysis<Value>): Analysed<Value> {
  const results = isComponent(whole.path)
    ? scriptsOf(whole.path, whole.text).map(({ language, text, mayReturn }) =>
        /^[jt]sx?$/.test(language)
          ? analyse({ whole, path: `${whole.path}.${language}`, text, mayReturn })
          : ({
              kind: "failed",
              cause: `has a script in "${language}", which is not supported`,
            } as const),
      )
    : [analyse({ whole, ...whole, mayReturn: false })];
  const values = results.flatMap((result) => ("kind" in result ? [] : result));
  // A copy, since a piece of a string keeps all of the file's text alive.
  return (
    results.find((result) => "kind" in result) ?? {
      kind: "analysed",
      values: values.length > 0 ? structuredClone(values) : values,
    }
  );
}

/** Reads a file and analyses each of its scripts. Whatever goes wrong becomes the file's failure. */
export function analyseFile<Value>(found: FoundFile, analyse: Analysis<Value>): Analysed<Value> {
  const source = readSource(found);
  if (source.kind === "of-no-interest") return { kind: "analysed", values: [] };
  if (source.kind !== "read") return source;
  try {
    const text = source.text.replace(/^\uFEFF/, "");
    const result = analyseText({ path: found.path, text }, analyse);
    if (result.kind !== "failed") return result;
    return source.fault
      ? { ...result, cause: `${result.cause}. It ${source.fault}` }
      : withFlowNamed(found.path, text, result);
  } catch (error) {
    if (error instanceof MissingBinaryError) throw error;
    return { kind: "failed", cause: `could not be analysed: ${String(error)}` };
  }
}

export interface Analyses<Value> extends Problems {
  /** By path. */
  readonly files: readonly { readonly path: string; readonly values: readonly Value[] }[];
  readonly passedOver: readonly MachineMade[];
}

export function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

/** Runs a job on the files and components that were found. */
export async function analyseFiles<Options, Value>(
  job: Job<Options, FoundFile, Analysed<Value>>,
  options: Options,
  found: Found,
): Promise<Analyses<Value>> {
  const files = [...found.files, ...found.components].sort(byPath);
  const results = (await mapInThreads(job, options, files)).map((result, index) => ({
    ...result,
    path: files[index]?.path ?? "",
  }));
  return {
    files: results.filter((result) => result.kind === "analysed"),
    failures: [...found.unreadable, ...results.filter((result) => result.kind === "failed")],
    passedOver: results.flatMap((result) => (result.kind === "passed-over" ? result.reason : [])),
    warnings: found.warnings,
  };
}
