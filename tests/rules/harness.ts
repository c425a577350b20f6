import * as typeScriptParser from "@typescript-eslint/parser";
import { Linter, type Rule } from "eslint";
import globals from "globals";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { describe, expect, it } from "vitest";

export interface Case {
  code: string;
  /** Default `main.ts`. */
  filename?: string;
  options?: unknown[];
  settings?: Record<string, unknown>;
  /** Written beside the linted file, by relative path. */
  files?: Record<string, string>;
  /** Lints with type information, and so with the TypeScript parser alone. */
  typed?: boolean;
}

export interface ReportedCase extends Case {
  /** Default 1. */
  count?: number;
  /** A part of the first message. */
  message?: string;
  /** The text once every autofix is applied, or `null` for no autofix. */
  fixed?: string | null;
  /** The text after each suggestion of the first report. */
  suggested?: string[];
}

export interface Report {
  line: number;
  underlined: string;
  message: string;
  suggestions: { description: string; output: string }[];
}

export interface Outcome {
  reports: Report[];
  fixed: string | null;
}

const TESTED = "catchwise/tested";

const SIGNS_OF_DAMAGE: Linter.RulesRecord = {
  "no-const-assign": "warn",
  "no-redeclare": "warn",
  "no-undef": "warn",
  "no-unreachable": "warn",
  "no-useless-catch": "warn",
};

const TSCONFIG = JSON.stringify({
  compilerOptions: { strict: true, module: "preserve", lib: ["es2022"], types: [], allowJs: true },
});

function inProject<T>(testCase: Case, run: (folder: string) => T): T {
  const { code, filename = "main.ts", typed } = testCase;
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "catchwise-rule-")));
  const files = {
    ...(typed && { "tsconfig.json": TSCONFIG }),
    ...testCase.files,
    [filename]: code,
  };
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), text);
    }
    return run(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function underlinedBy(code: string, { line, column, endLine, endColumn }: Linter.LintMessage) {
  const text = code.split(/\r?\n/)[line - 1];
  return endLine === line ? text.slice(column - 1, endColumn! - 1) : `${text.slice(column - 1)} …`;
}

/** Gives `undefined` where the parser cannot read the code. */
function lintWith(
  rule: unknown,
  testCase: Case,
  folder: string,
  languageOptions: Linter.LanguageOptions,
): Outcome | undefined {
  const { code, filename = "main.ts", options = [], settings = {} } = testCase;
  const linter = new Linter({ cwd: folder });
  const config: Linter.Config = {
    files: ["**/*.*"],
    languageOptions,
    settings,
    plugins: { catchwise: { rules: { tested: rule as Rule.RuleModule } } },
    rules: { [TESTED]: ["error", ...options] },
  };
  const where = { filename: path.join(folder, filename), allowInlineConfig: false };
  const lint = (text: string) => linter.verify(text, config, where).filter((m) => m.severity === 2);
  const lastComments = () =>
    linter
      .getSourceCode()
      .getAllComments()
      .map((comment) => comment.value.replace(/\s+/g, " "));

  const messages = lint(code);
  if (messages.some((message) => message.fatal)) return undefined;
  const comments = lastComments();

  /** What ESLint's own rules, and the one under test, find wrong with a text. */
  const faultsIn = (text: string) =>
    linter
      .verify(
        text,
        [config, { languageOptions: { globals: globals.node }, rules: SIGNS_OF_DAMAGE }],
        where,
      )
      .filter(({ ruleId }) => ruleId !== null);
  const kindOf = ({ ruleId, message }: Linter.LintMessage) =>
    ruleId === "no-undef" ? message : ruleId;

  function remedied(output: string) {
    const [before, after] = [code, checked(output)].map((text) => faultsIn(text).map(kindOf));
    const left = (kinds: typeof before) => kinds.filter((kind) => kind === TESTED).length;
    expect(left(after), `The suggestion must end its report:\n${output}`).toBeLessThan(
      left(before),
    );
    expect(
      after.filter((kind) => !before.includes(kind)),
      `The suggestion must do no damage:\n${output}`,
    ).toEqual([]);
    return output;
  }

  function checked(output: string) {
    const failures = lint(output).filter((message) => message.fatal);
    expect(failures, `The output must parse:\n${output}`).toEqual([]);
    expect(lastComments(), `Comments must stay:\n${output}`).toEqual(
      expect.arrayContaining(comments),
    );
    return output;
  }

  const edited = ({ range, text }: Rule.Fix) =>
    code.slice(0, range[0]) + text + code.slice(range[1]);
  const reports = messages.map((message) => {
    if (message.fix) checked(edited(message.fix));
    return {
      line: message.line,
      underlined: underlinedBy(code, message),
      message: message.message,
      suggestions: (message.suggestions ?? []).map(({ desc, fix }) => ({
        description: desc,
        output: remedied(edited(fix)),
      })),
    };
  });
  if (!messages.some((message) => message.fix)) return { reports, fixed: null };
  const { output, messages: left } = linter.verifyAndFix(code, config, where);
  expect(
    left.filter((message) => message.fix),
    "Fixes must converge",
  ).toEqual([]);
  return { reports, fixed: checked(output) };
}

/**
 * Lints one case. ESLint's default parser must agree with the TypeScript parser wherever it can
 * read the code. Every fix and suggestion must parse and keep all comments, and fixes must converge.
 * A suggestion must end its report, and leave no unbound name, dead code or catch that only rethrows.
 */
export function lintCase(rule: unknown, testCase: Case): Outcome {
  return inProject(testCase, (folder) => {
    const parserOptions = testCase.typed
      ? { project: true, tsconfigRootDir: folder, disallowAutomaticSingleRunInference: true }
      : {};
    const outcome = lintWith(rule, testCase, folder, { parser: typeScriptParser, parserOptions });
    if (!outcome) throw new Error(`The case does not parse:\n${testCase.code}`);
    if (testCase.typed) {
      typeScriptParser.clearCaches();
      return outcome;
    }
    const plain = lintWith(rule, testCase, folder, {
      parserOptions: { ecmaFeatures: { jsx: true } },
    });
    if (plain) expect(plain, "Both parsers must agree").toEqual(outcome);
    return outcome;
  });
}

/** The lines that differ, with one line before and after. */
function changeBetween(before: string, after: string) {
  const [old, now] = [before, after].map((text) => text.replaceAll("\r", "␍").split("\n"));
  const shared = Math.min(old.length, now.length);
  let head = 0;
  while (head < shared && old[head] === now[head]) head += 1;
  let tail = 0;
  while (tail < shared - head && old.at(-1 - tail) === now.at(-1 - tail)) tail += 1;
  return [
    ...old.slice(Math.max(head - 1, 0), head).map((line) => `    ${line}`),
    ...old.slice(head, old.length - tail).map((line) => `  - ${line}`),
    ...now.slice(head, now.length - tail).map((line) => `  + ${line}`),
    ...old.slice(old.length - tail, old.length - tail + 1).map((line) => `    ${line}`),
  ];
}

function render(code: string, { reports, fixed }: Outcome) {
  const lines = reports.flatMap(({ line, underlined, message, suggestions }) => [
    `Line ${line}: ${underlined}`,
    message,
    ...suggestions.flatMap(({ description, output }) => [
      `Suggestion: ${description}`,
      ...changeBetween(code, output),
    ]),
  ]);
  if (fixed !== null) lines.push("Fix:", ...changeBetween(code, fixed));
  return `\n${lines.map((line) => line.trimEnd()).join("\n")}\n`;
}

function casesOf<C extends Case>(cases: Record<string, string | C>) {
  return Object.entries(cases).map(
    ([title, given]) =>
      [title, (typeof given === "string" ? { code: given } : given) as C] as const,
  );
}

/**
 * Declares a test for each case, by title. Messages and outputs go to the file's snapshot.
 *
 * @example
 * describeRule(rule, {
 *   silent: { "a rethrow": "try { run(); } catch (error) { throw error; }" },
 *   reported: { "an empty handler": { code: "try { run(); } catch {}", message: "empty" } },
 * });
 */
export function describeRule(
  rule: unknown,
  cases: {
    silent?: Record<string, string | Case>;
    reported?: Record<string, string | ReportedCase>;
  },
) {
  if (cases.silent) {
    describe("is silent on", () => {
      for (const [title, testCase] of casesOf(cases.silent!)) {
        it(title, () => expect(lintCase(rule, testCase).reports).toEqual([]));
      }
    });
  }
  if (cases.reported) {
    describe("reports", () => {
      for (const [title, testCase] of casesOf(cases.reported!)) {
        it(title, () => {
          const { code, count = 1, message, fixed, suggested } = testCase;
          const outcome = lintCase(rule, testCase);
          const [first] = outcome.reports;
          expect(outcome.reports).toHaveLength(count);
          if (message !== undefined) expect(first.message).toContain(message);
          if (fixed !== undefined) expect(outcome.fixed).toBe(fixed);
          if (suggested) expect(first.suggestions.map(({ output }) => output)).toEqual(suggested);
          expect(render(code, outcome)).toMatchSnapshot();
        });
      }
    });
  }
}
