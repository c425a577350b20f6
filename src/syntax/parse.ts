import type { TSESTree } from "@typescript-eslint/utils";
import type * as Oxc from "oxc-parser";
import { MAXIMUM_NESTING, MAXIMUM_SIZE, TOO_DEEP, TOO_DENSE, TOO_LARGE } from "./limits.ts";
import { cannotNestTooDeeply } from "./nesting/rough-bound.ts";
import { nestingOf, type Syntax } from "./nesting/scanner.ts";
import { isValid, parseTree, type OxcResult } from "./oxc.ts";
import { linkAndFindScopes } from "./scopes/analyse.ts";
import { isTypeScript, positionOf, type Position, type SourceFile } from "./source-file.ts";

export interface Failed {
  readonly kind: "failed";
  readonly cause: string;
  /** Where a syntax error is. */
  readonly position?: Position;
}

export type Parsed = { readonly kind: "parsed"; readonly file: SourceFile } | Failed;

export interface Reading {
  readonly importFrom?: string | undefined;
  /** The text is a function's body but for its imports, as Astro's frontmatter is. */
  readonly mayReturn?: boolean;
}

/** Shared memory is read by recursion, and a tree can be four times as deep as the scanner counts. */
const SHALLOW = 500;

function languageOf(path: string): NonNullable<Oxc.ParserOptions["lang"]> {
  if (/\.d\.[cm]?ts$/.test(path)) return "dts";
  if (!isTypeScript({ path })) return "jsx";
  return path.endsWith("x") ? "tsx" : "ts";
}

export function syntaxOf(path: string): Syntax {
  const language = languageOf(path);
  return { jsx: language.endsWith("x"), types: language !== "jsx" };
}

function offsetOf(error: Oxc.OxcError | undefined): number {
  return error?.labels[0]?.start ?? 0;
}

function syntaxFailure(text: string, error: Oxc.OxcError): Failed {
  const position = positionOf({ text, facts: new Map() } as SourceFile, offsetOf(error));
  const cause = `does not parse at ${position.line}:${position.column}: ${error.message}`;
  return { kind: "failed", cause, position };
}

/** Whether the text nests deeply, unless it is past a limit. */
function measure(path: string, text: string, known?: number): boolean | Failed {
  if (text.length > MAXIMUM_SIZE) return { kind: "failed", cause: TOO_LARGE };
  if (known === undefined && cannotNestTooDeeply(text)) return false;
  const nesting = known ?? nestingOf(text, syntaxOf(path));
  return nesting > MAXIMUM_NESTING ? { kind: "failed", cause: TOO_DEEP } : nesting > SHALLOW;
}

function parseAsModuleOrScript(
  path: string,
  text: string,
  isDeep: boolean,
  mayReturn = false,
): OxcResult {
  const lang = languageOf(path);
  const asModule = parseTree(text, { lang, sourceType: "module" }, isDeep);
  if (asModule.errors.length === 0) return asModule;
  if (mayReturn) {
    const { program, comments, errors } = asModule;
    return {
      program,
      comments,
      errors: errors.filter(({ message }) => !message.includes("'return' statement")),
    };
  }
  const asScript = parseTree(text, { lang, sourceType: "commonjs" }, isDeep);
  // The reading that gets further is the one the author meant.
  const isScript =
    asScript.errors.length === 0 || offsetOf(asScript.errors[0]) > offsetOf(asModule.errors[0]);
  return isScript ? asScript : asModule;
}

function build(path: string, text: string, isDeep: boolean, reading: Reading): Parsed {
  const { importFrom, mayReturn } = reading;
  const result = parseAsModuleOrScript(path, text, isDeep, mayReturn);
  if (result.errors[0]) return syntaxFailure(text, result.errors[0]);
  const ast = result.program as unknown as TSESTree.Program;
  const comments = result.comments
    .filter(({ start }) => !text.startsWith("#!", start))
    .map(({ type, value, start, end }) => ({ type, value, range: [start, end] }));
  const file: SourceFile = {
    path,
    text,
    ast,
    importFrom,
    facts: new Map(),
    comments: comments as TSESTree.Comment[],
    scopes: linkAndFindScopes(ast),
  };
  return { kind: "parsed", file };
}

/** Parses a file outside ESLint. The text has no byte-order mark. */
export function parseSource(path: string, text: string, importFrom?: string): Parsed {
  return parseWith(path, text, { importFrom });
}

export function parseWith(path: string, text: string, reading: Reading): Parsed {
  const isDeep = measure(path, text);
  if (typeof isDeep !== "boolean") return isDeep;
  try {
    return build(path, text, isDeep, reading);
  } catch (error) {
    if (error instanceof RangeError) return { kind: "failed", cause: TOO_DEEP };
    // Dense code can give a tree that is too large for the parser to hand over.
    if (String(error).includes("into napi `string`")) return { kind: "failed", cause: TOO_DENSE };
    throw error;
  }
}

/** Why a file does not parse, if it does not. For a sound file, far cheaper than `parseSource`. */
export function findSyntaxFault(
  path: string,
  text: string,
  knownNesting?: number,
): string | undefined {
  const isDeep = measure(path, text, knownNesting);
  if (typeof isDeep !== "boolean") return isDeep.cause;
  if (isValid(text, { lang: languageOf(path), sourceType: "module" })) return undefined;
  const parsed = parseSource(path, text);
  return parsed.kind === "failed" ? parsed.cause : undefined;
}
