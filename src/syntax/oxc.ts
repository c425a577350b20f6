import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";

export type OxcResult = Pick<Oxc.ParseResult, "program" | "comments" | "errors">;

let oxc: typeof Oxc | undefined;

let sharesMemory = false;

/** Loads the parser ahead of its use, for hosts that hook `require` and would break it. */
export async function importParser(): Promise<void> {
  oxc ??= await import("oxc-parser");
}

function parser(): typeof Oxc {
  // Loaded on first use: it is a native module, and most lint runs never need it.
  return (oxc ??= createRequire(import.meta.url)("oxc-parser") as typeof Oxc);
}

/**
 * Reads trees from the parser's own memory, in well under half the time of JSON. That reserves
 * gigabytes of address space and sets off a full garbage collection, so a linter does better without.
 */
export function shareMemoryWithParser(): void {
  try {
    parser().parseSync("", "", { rawTransfer: true });
    sharesMemory = true;
  } catch (ignored) {
    // Some platforms lack support, and a limit on address space leaves no room for the buffer.
  }
}

/** A deep tree comes as JSON, which unlike shared memory is read without recursion. */
export function parseTree(text: string, options: Oxc.ParserOptions, isDeep: boolean): OxcResult {
  return parser().parseSync("", text, {
    ...options,
    range: true,
    preserveParens: false,
    // The scope manager expects TypeScript's fields on every tree.
    astType: "ts",
    rawTransfer: !isDeep && sharesMemory,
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
