import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { RuleCreator } from "@typescript-eslint/utils/eslint-utils";
import { mayHandleErrors } from "../src/analysis/handlers/handlers.ts";
import { assumeStillDisk } from "../src/project/disk-memo.ts";
import { withoutMarkup } from "../src/syntax/ast.ts";
import { isIgnoredOn, mayIgnore } from "../src/syntax/ignore-comments.ts";
import { positionOf, withFreshFacts, type SourceFile } from "../src/syntax/source-file.ts";
import { settingsOf } from "./settings.ts";
import { isSingleRun } from "./single-run.ts";

type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

// The package ships its docs, so the link works offline and fits the installed version.
// `rules/` and `dist/` both lie one folder below the package's root.
const withDocs = RuleCreator((name) => new URL(`../docs/rules/${name}.md`, import.meta.url).href);

if (isSingleRun(process.argv)) assumeStillDisk();

/** A context that drops the reports under a `catchwise-ignore`, and their fixes with them. */
function heedingIgnores<Given extends Context>(context: Given, rule: string): Given {
  const file = sourceFileOf(context);
  if (!mayIgnore(file)) return context;
  const report: Context["report"] = (descriptor) => {
    // eslint-disable-next-line no-restricted-properties -- A report has a `loc` in every host.
    const given = descriptor.loc;
    const place = given ?? positionOf(file, (descriptor as { node: TSESTree.Node }).node.range[0]);
    const { line } = "start" in place ? place.start : place;
    if (!isIgnoredOn(file, rule, line)) context.report(descriptor);
  };
  // Linters freeze their contexts.
  return Object.create(context, { report: { value: report } }) as Given;
}

/** A file for which `isRelevant` is false gets no listeners. */
export function createRule<Options extends readonly unknown[], MessageId extends string>(
  definition: Parameters<typeof withDocs<Options, MessageId>>[0],
  isRelevant: (file: SourceFile) => boolean = mayHandleErrors,
): ReturnType<typeof withDocs<Options, MessageId>> {
  const defaults: readonly unknown[] = definition.meta.defaultOptions ?? [];
  return {
    ...withDocs(definition),
    // The creator's own `create` copies the options deeply for each file, which costs more than our rules.
    create(context) {
      if (!isRelevant(sourceFileOf(context))) return {};
      const options = defaults.map((option, index) =>
        Object.assign({}, option, context.options[index]),
      );
      return definition.create(
        heedingIgnores(context, `catchwise/${definition.name}`),
        options as unknown as typeof context.options,
      );
    },
  };
}

/** A linter runs all rules on one file before it goes on to the next. */
let current:
  { readonly ast: unknown; readonly settings: unknown; readonly file: SourceFile } | undefined;

/** The linted file as the analysis sees it. All rules share it, and so its cached facts. */
export function sourceFileOf(context: Context): SourceFile {
  const { sourceCode, settings, filename } = context;
  if (
    current?.ast === sourceCode.ast &&
    current.settings === settings &&
    current.file.path === filename
  )
    return current.file;
  const { ast, text, scopeManager, parserServices } = sourceCode;
  const file = withFreshFacts(
    {
      path: filename,
      text,
      ast: withoutMarkup(ast),
      comments: sourceCode.getAllComments(),
      scopes: scopeManager as TSESLint.Scope.ScopeManager,
      types: parserServices?.program ? (parserServices as SourceFile["types"]) : undefined,
    },
    settingsOf(settings["catchwise"], context.cwd),
  );
  current = { ast, settings, file };
  return file;
}
