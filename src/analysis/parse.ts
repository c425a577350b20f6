import { createRequire } from "node:module";
import { analyze } from "@typescript-eslint/scope-manager";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type * as Oxc from "oxc-parser";
import { childrenOf, type Node } from "./ast.ts";
import { MAXIMUM_NESTING, MAXIMUM_SIZE, TOO_DEEP, TOO_DENSE, TOO_LARGE } from "./limits.ts";
import { nestingOf } from "./nesting/scanner.ts";
import { isTypeScript, positionOf, type SourceFile } from "./source-file.ts";

interface Failed {
  readonly kind: "failed";
  readonly cause: string;
}

export type Parsed = { readonly kind: "parsed"; readonly file: SourceFile } | Failed;

interface Accepted {
  readonly kind: "accepted";
  readonly result: Oxc.ParseResult;
  readonly nesting: number;
}

/** Below this, finding scopes cannot overflow the stack, and so can wait until they are needed. */
const SHALLOW = 500;

let oxc: typeof Oxc | undefined;

/** Loads the parser ahead of its use, for hosts that hook `require` and would break it. */
export async function importParser(): Promise<void> {
  oxc ??= await import("oxc-parser");
}

function languageOf(path: string): NonNullable<Oxc.ParserOptions["lang"]> {
  if (/\.d\.[cm]?ts$/.test(path)) return "dts";
  if (!isTypeScript({ path })) return "jsx";
  return path.endsWith("x") ? "tsx" : "ts";
}

function offsetOf(error: Oxc.OxcError | undefined): number {
  return error?.labels[0]?.start ?? 0;
}

function syntaxFailure(text: string, error: Oxc.OxcError): Failed {
  const { line, column } = positionOf({ text } as SourceFile, offsetOf(error));
  return { kind: "failed", cause: `does not parse at ${line}:${column}: ${error.message}` };
}

/** Checks the limits and the syntax. The tree is not built until `program` is read. */
function accept(path: string, text: string, range: boolean): Accepted | Failed {
  try {
    return acceptOrThrow(path, text, range);
  } catch (error) {
    // Dense code can give a tree that is too large for the parser to hand over.
    if (String(error).includes("into napi `string`")) return { kind: "failed", cause: TOO_DENSE };
    throw error;
  }
}

function acceptOrThrow(path: string, text: string, range: boolean): Accepted | Failed {
  if (text.length > MAXIMUM_SIZE) return { kind: "failed", cause: TOO_LARGE };
  const lang = languageOf(path);
  const syntax = { jsx: lang.endsWith("x"), types: lang !== "jsx" };
  const nesting = nestingOf(text, syntax, MAXIMUM_NESTING);
  if (nesting > MAXIMUM_NESTING) return { kind: "failed", cause: TOO_DEEP };

  // Loaded on first use: it is a native module, and most lint runs never need it.
  oxc ??= createRequire(import.meta.url)("oxc-parser") as typeof Oxc;
  // The scope manager expects TypeScript's fields on every tree.
  const options = { lang, range, preserveParens: false, astType: "ts" } as const;
  const asModule = oxc.parseSync(path, text, { ...options, sourceType: "module" });
  const [moduleError] = asModule.errors;
  if (!moduleError) return { kind: "accepted", result: asModule, nesting };
  const asScript = oxc.parseSync(path, text, { ...options, sourceType: "commonjs" });
  const [scriptError] = asScript.errors;
  if (!scriptError) return { kind: "accepted", result: asScript, nesting };
  // The reading that got further is the one the author meant.
  const isScript = offsetOf(scriptError) > offsetOf(moduleError);
  return syntaxFailure(text, isScript ? scriptError : moduleError);
}

function linkParents(ast: TSESTree.Program): void {
  const pending: Node[] = [ast];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenOf(node)) {
      child.parent = node;
      pending.push(child);
    }
  }
}

function scopesOf(ast: TSESTree.Program): TSESLint.Scope.ScopeManager {
  return analyze(ast, { sourceType: "module", lib: [] });
}

/** Why a file does not parse, if it does not. Far cheaper than `parseSource`. */
export function findSyntaxFault(path: string, text: string): string | undefined {
  const outcome = accept(path, text, false);
  return outcome.kind === "failed" ? outcome.cause : undefined;
}

/** Parses a file outside ESLint. The text has no byte-order mark. */
export function parseSource(path: string, text: string, importFrom?: string): Parsed {
  const outcome = accept(path, text, true);
  if (outcome.kind === "failed") return outcome;
  const ast = outcome.result.program as unknown as TSESTree.Program;
  linkParents(ast);
  let scopes: TSESLint.Scope.ScopeManager | undefined;
  try {
    if (outcome.nesting > SHALLOW) scopes = scopesOf(ast);
  } catch (error) {
    if (error instanceof RangeError) return { kind: "failed", cause: TOO_DEEP };
    throw error;
  }
  const comments = outcome.result.comments
    .filter(({ start }) => !text.startsWith("#!", start))
    .map(({ type, value, start, end }) => ({ type, value, range: [start, end] }));
  const file: SourceFile = {
    path,
    text,
    ast,
    importFrom,
    comments: comments as TSESTree.Comment[],
    get scopes() {
      return (scopes ??= scopesOf(ast));
    },
  };
  return { kind: "parsed", file };
}
