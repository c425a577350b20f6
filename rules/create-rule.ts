import type { TSESLint } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { mayHandleErrors } from "../src/analysis/handlers/handlers.ts";
import { resolveImportFrom } from "../src/analysis/library/calls.ts";
import type { SourceFile } from "../src/syntax/source-file.ts";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

// The package ships its docs, so the link works offline and fits the installed version.
// `rules/` and `dist/` both lie one folder below the package's root.
const withDocs = RuleCreator((name) => new URL(`../docs/rules/${name}.md`, import.meta.url).href);

export const createRule: typeof withDocs = (definition) => {
  const defaults: readonly unknown[] = definition.meta.defaultOptions ?? [];
  return {
    ...withDocs(definition),
    // The creator's own `create` copies the options deeply for each file, which costs more than our rules.
    create(context) {
      if (!mayHandleErrors(sourceFileOf(context))) return {};
      const options = defaults.map((option, index) =>
        Object.assign({}, option, context.options[index]),
      );
      return definition.create(context, options as unknown as typeof context.options);
    },
  };
};

/** A linter runs all rules on one file before it goes on to the next. */
let current: { readonly settings: unknown; readonly file: SourceFile } | undefined;

function wrongSettings(problem: string): TypeError {
  return new TypeError(
    `settings.catchwise ${problem}. In your ESLint config, write: ` +
      `settings: { catchwise: { importFrom: "./src/errors.ts" } }`,
  );
}

function importFromSetting({ settings, cwd }: Context): string | undefined {
  const given = settings["catchwise"];
  if (given === undefined) return undefined;
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw wrongSettings(`must be an object, but is ${JSON.stringify(given)}`);
  }
  const { importFrom, ...others } = given as { importFrom?: unknown };
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined) throw wrongSettings(`has the unknown key "${unknownKey}"`);
  if (importFrom === undefined) return undefined;
  if (typeof importFrom !== "string" || importFrom === "") {
    throw wrongSettings(
      `needs a module name or a path as importFrom, but has ${JSON.stringify(importFrom)}`,
    );
  }
  return resolveImportFrom(importFrom, cwd);
}

/** The linted file as the analysis sees it. All rules share it, and so its cached facts. */
export function sourceFileOf(context: Context): SourceFile {
  const { sourceCode, settings, filename } = context;
  if (
    current?.file.ast === sourceCode.ast &&
    current.settings === settings &&
    current.file.path === filename
  )
    return current.file;
  const { ast, text, scopeManager, parserServices } = sourceCode;
  const file: SourceFile = {
    path: filename,
    text,
    ast,
    importFrom: importFromSetting(context),
    comments: sourceCode.getAllComments(),
    scopes: scopeManager as TSESLint.Scope.ScopeManager,
    types: parserServices?.program ? (parserServices as SourceFile["types"]) : undefined,
    facts: new Map(),
  };
  current = { settings, file };
  return file;
}
