import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";

export type OxcResult = Pick<Oxc.ParseResult, "program" | "comments" | "errors">;

let oxc: typeof Oxc | undefined;

/** Reading the tree from the parser's own memory takes well under half the time of JSON. */
let canShareMemory: boolean | undefined;

/** Loads the parser ahead of its use, for hosts that hook `require` and would break it. */
export async function importParser(): Promise<void> {
  // The code for sharing memory is loaded by `require` too.
  canShareMemory = false;
  oxc ??= await import("oxc-parser");
}

function parser(): typeof Oxc {
  // Loaded on first use: it is a native module, and most lint runs never need it.
  return (oxc ??= createRequire(import.meta.url)("oxc-parser") as typeof Oxc);
}

function sharesMemory(): boolean {
  try {
    return (canShareMemory ??= parser().parseSync("", "", { rawTransfer: true }) !== undefined);
  } catch (error) {
    // Some platforms lack support, and a limit on address space leaves no room for the buffer.
    if (!(error instanceof Error)) throw error;
    return (canShareMemory = false);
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
    rawTransfer: !isDeep && sharesMemory(),
  });
}

/** Whether the text parses, found without building its tree. */
export function isValid(text: string, options: Oxc.ParserOptions): boolean {
  const lazyOptions = { ...options, experimentalLazy: sharesMemory() };
  const result: OxcResult & { dispose?: () => void } = parser().parseSync("", text, lazyOptions);
  const hasNoError = result.errors.length === 0;
  result.dispose?.();
  return hasNoError;
}
