import type { TSESLint } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { resolveImportFrom } from "../src/analysis/library-calls.ts";
import type { SourceFile } from "../src/analysis/source-file.ts";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

export const createRule = RuleCreator((name) => `docs/rules/${name}.md`);

const files = new WeakMap<object, SourceFile>();

function importFromSetting({ settings, cwd }: Context): string | undefined {
  const { importFrom } = (settings["catchwise"] ?? {}) as { importFrom?: unknown };
  return typeof importFrom === "string" ? resolveImportFrom(importFrom, cwd) : undefined;
}

/** The linted file as the analysis sees it. All rules share it, and so its cached facts. */
export function sourceFileOf(context: Context): SourceFile {
  const { ast, text, scopeManager, parserServices } = context.sourceCode;
  const importFrom = importFromSetting(context);
  let file = files.get(ast);
  if (!file || file.importFrom !== importFrom) {
    file = {
      path: context.filename,
      text,
      ast,
      importFrom,
      comments: context.sourceCode.getAllComments(),
      scopes: scopeManager as TSESLint.Scope.ScopeManager,
      types: parserServices?.program ? (parserServices as SourceFile["types"]) : undefined,
    };
    files.set(ast, file);
  }
  return file;
}
