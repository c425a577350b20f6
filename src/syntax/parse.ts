import type { TSESTree } from "@typescript-eslint/utils";
import type * as Oxc from "oxc-parser";
import { MAXIMUM_NESTING, MAXIMUM_SIZE, TOO_DEEP, TOO_DENSE, TOO_LARGE } from "./limits.ts";
import { cannotNestTooDeeply } from "./nesting/rough-bound.ts";
import { nestingOf, type Syntax } from "./nesting/scanner.ts";
import { isValid, parseTree, type OxcResult } from "./oxc.ts";
import { linkAndFindScopes } from "./scopes/analyse.ts";
import {
  isDeclarationFile,
  isTypeScript,
  positionOf,
  type Position,
  type SourceFile,
} from "./source-file.ts";

export interface Failed {
  readonly kind: "failed";
  readonly cause: string;
  /** Where a syntax error is. */
  readonly position?: Position | undefined;
  /** Whether the error is put down to Flow's syntax. */
  readonly isFlow?: boolean | undefined;
}

export type Parsed = { readonly kind: "parsed"; readonly file: SourceFile } | Failed;

export interface Reading {
  readonly importFrom?: string | undefined;
  /** The text is a function's body but for its imports, as Astro's frontmatter is. */
  readonly mayReturn?: boolean;
}

/** Shared memory is read by recursion, and a tree can be four times as deep as the scanner counts. */
const SHALLOW = 500;

type Language = NonNullable<Oxc.ParserOptions["lang"]>;

function languageOf(path: string): Language {
  if (isDeclarationFile({ path })) return "dts";
  if (!isTypeScript({ path })) return "jsx";
  return /x$/i.test(path) ? "tsx" : "ts";
}

function syntaxOfLanguage(language: Language): Syntax {
  return { jsx: language.endsWith("x"), types: language !== "jsx" };
}

export function syntaxOf(path: string): Syntax {
  return syntaxOfLanguage(languageOf(path));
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
function measure(language: Language, text: string, known?: number): boolean | Failed {
  if (text.length > MAXIMUM_SIZE) return { kind: "failed", cause: TOO_LARGE };
  if (known === undefined && cannotNestTooDeeply(text)) return false;
  const nesting = known ?? nestingOf(text, syntaxOfLanguage(language));
  return nesting > MAXIMUM_NESTING ? { kind: "failed", cause: TOO_DEEP } : nesting > SHALLOW;
}

function parseAsModuleOrScript(
  lang: Language,
  text: string,
  isDeep: boolean,
  mayReturn = false,
): OxcResult {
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

function build(path: string, text: string, language: Language, reading: Reading): Parsed {
  const isDeep = measure(language, text);
  if (typeof isDeep !== "boolean") return isDeep;
  const { importFrom, mayReturn } = reading;
  const result = parseAsModuleOrScript(language, text, isDeep, mayReturn);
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
    isTypedJavaScript: language !== languageOf(path),
    facts: new Map(),
    comments: comments as TSESTree.Comment[],
    scopes: linkAndFindScopes(ast),
  };
  return { kind: "parsed", file };
}

/** JavaScript may hold types, for Flow or for a bundler that strips them. Most read as TypeScript. */
function buildWithAnyTypes(path: string, text: string, reading: Reading): Parsed {
  const language = languageOf(path);
  const plain = build(path, text, language, reading);
  if (plain.kind === "parsed" || language !== "jsx" || !plain.position) return plain;
  const typed = build(path, text, "tsx", reading);
  if (typed.kind === "parsed") return typed;
  // Under a `@flow` comment, the parser blames that comment for any error in JavaScript.
  if (plain.cause.endsWith("Flow is not supported")) return typed;
  const getsFurther = (typed.position?.line ?? 0) > plain.position.line;
  return getsFurther ? typed : plain;
}

/** Parses a file outside ESLint. The text has no byte-order mark. */
export function parseSource(path: string, text: string, importFrom?: string): Parsed {
  return parseWith(path, text, { importFrom });
}

export function parseWith(path: string, text: string, reading: Reading): Parsed {
  try {
    return buildWithAnyTypes(path, text, reading);
  } catch (error) {
    if (error instanceof RangeError) return { kind: "failed", cause: TOO_DEEP };
    // Dense code can give a tree that is too large for the parser to hand over.
    if (String(error).includes("into napi `string`")) return { kind: "failed", cause: TOO_DENSE };
    throw error;
  }
}

/** Why a file does not parse, if it does not. For a sound file, far cheaper than `parseSource`. */
export function findSyntaxFailure(
  path: string,
  text: string,
  knownNesting?: number,
): Failed | undefined {
  const lang = languageOf(path);
  const isDeep = measure(lang, text, knownNesting);
  if (typeof isDeep !== "boolean") return isDeep;
  if (isValid(text, { lang, sourceType: "module" })) return undefined;
  const parsed = parseSource(path, text);
  return parsed.kind === "failed" ? parsed : undefined;
}
