import { createRequire } from "node:module";
import { analyze } from "@typescript-eslint/scope-manager";
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type * as Oxc from "oxc-parser";
import { childrenOf, type Node } from "./ast.ts";
import { isTypeScript, positionOf, type SourceFile } from "./source-file.ts";

export type Parsed =
  | { readonly kind: "parsed"; readonly file: SourceFile }
  | { readonly kind: "failed"; readonly cause: string };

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

function parseWithOxc(path: string, text: string): Oxc.ParseResult {
  // Loaded on first use: it is a native module, and most lint runs never need it.
  oxc ??= createRequire(import.meta.url)("oxc-parser") as typeof Oxc;
  const options = {
    lang: languageOf(path),
    range: true,
    preserveParens: false,
    astType: "ts" as const,
  };
  const asModule = oxc.parseSync(path, text, { ...options, sourceType: "module" });
  if (asModule.errors.length === 0) return asModule;
  const asScript = oxc.parseSync(path, text, { ...options, sourceType: "commonjs" });
  return asScript.errors.length === 0 ? asScript : asModule;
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

/** Parses a file outside ESLint. The text has no byte-order mark. */
export function parseSource(path: string, text: string, importFrom?: string): Parsed {
  const result = parseWithOxc(path, text);
  const ast = result.program as unknown as TSESTree.Program;
  let scopes: TSESLint.Scope.ScopeManager | undefined;
  const file: SourceFile = {
    path,
    text,
    ast,
    importFrom,
    comments: result.comments
      .filter(({ start }) => !text.startsWith("#!", start))
      .map(
        ({ type, value, start, end }) => ({ type, value, range: [start, end] }) as TSESTree.Comment,
      ),
    get scopes() {
      return (scopes ??= analyze(ast, { sourceType: "module", lib: [] }));
    },
  };
  const [error] = result.errors;
  if (error) {
    const { line, column } = positionOf(file, error.labels[0]?.start ?? 0);
    return { kind: "failed", cause: `does not parse at ${line}:${column}: ${error.message}` };
  }
  linkParents(ast);
  return { kind: "parsed", file };
}

/** Why a file does not parse, if it does not. */
export function findSyntaxFault(path: string, text: string): string | undefined {
  const parsed = parseSource(path, text);
  return parsed.kind === "failed" ? parsed.cause : undefined;
}
