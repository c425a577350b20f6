import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";

export type OxcResult = Pick<Oxc.ParseResult, "program" | "comments" | "errors">;

/** A native module cannot be loaded. The message names the cure. */
export class MissingBinaryError extends Error {
  override name: string = "MissingBinaryError";

  constructor(module: string, cause: unknown) {
    super(
      `${module} cannot load its binary for ${process.platform}-${process.arch}, which is an optional dependency. ` +
        "Install again on this machine without --omit=optional or --no-optional: npm install --include=optional",
      { cause },
    );
    // Hosts print the stack of an error that they do not know, which would only bury the cure.
    this.stack = this.message;
  }
}

const nativeModules = new Map<string, unknown>();

/** Loads a native module on first use, since most lint runs never need one. */
export function loadNative(module: "oxc-parser" | "oxc-resolver"): unknown {
  if (!nativeModules.has(module)) {
    try {
      nativeModules.set(module, createRequire(import.meta.url)(module));
    } catch (error) {
      nativeModules.set(module, new MissingBinaryError(module, error));
    }
  }
  const loaded = nativeModules.get(module);
  if (loaded instanceof MissingBinaryError) throw loaded;
  return loaded;
}

let hasWarned = false;

/** Whether other files can be found and parsed. If not, it says so once. */
export function canReadOtherFiles(): boolean {
  try {
    loadNative("oxc-parser");
    loadNative("oxc-resolver");
    return true;
  } catch (error) {
    if (!(error instanceof MissingBinaryError)) throw error;
    if (!hasWarned)
      process.stderr.write(
        `warning: catchwise follows no imports, so it finds less. ${error.message}\n`,
      );
    hasWarned = true;
    return false;
  }
}

/** After this many characters, a linter too gains more from shared memory than it costs to set up. */
const WORTH_SHARING = 200_000;

let sharesMemory = false;
let charactersParsed = 0;

/** Loads the parser ahead of its use, for hosts that hook `require` and would break it. */
export async function importParser(): Promise<void> {
  try {
    nativeModules.set("oxc-parser", await import("oxc-parser"));
  } catch (error) {
    throw new MissingBinaryError("oxc-parser", error);
  }
}

function parser(): typeof Oxc {
  return loadNative("oxc-parser") as typeof Oxc;
}

/**
 * Reads trees from the parser's own memory, in well under half the time of JSON. That reserves
 * gigabytes of address space and sets off a full garbage collection, so it pays only for many files.
 */
export function shareMemoryWithParser(): void {
  const oxc = parser();
  try {
    oxc.parseSync("", "", { rawTransfer: true });
    sharesMemory = true;
  } catch (ignored) {
    // Some platforms lack support, and a limit on address space leaves no room for the buffer.
  }
}

/**
 * A deep tree comes as JSON, which unlike shared memory is read without recursion. Its nodes then
 * have `start` and `end` but no `range`, which is cheaper to add than to write out and read back.
 */
export function parseTree(text: string, options: Oxc.ParserOptions, isDeep: boolean): OxcResult {
  const isWorthSharing =
    charactersParsed <= WORTH_SHARING && charactersParsed + text.length > WORTH_SHARING;
  charactersParsed += text.length;
  if (isWorthSharing && !sharesMemory) shareMemoryWithParser();
  const rawTransfer = !isDeep && sharesMemory;
  return parser().parseSync("", text, {
    ...options,
    range: rawTransfer,
    preserveParens: false,
    // Every tree has TypeScript's fields, so that nodes of one type have one shape.
    astType: "ts",
    rawTransfer,
  });
}

/** Whether the text parses, found without building its tree. */
export function isValid(text: string, options: Oxc.ParserOptions): boolean {
  const lazyOptions = { ...options, experimentalLazy: sharesMemory };
  const result: OxcResult & { dispose?: () => void } = parser().parseSync("", text, lazyOptions);
  const hasNoError = result.errors.length === 0;
  result.dispose?.();
  return hasNoError;
}
