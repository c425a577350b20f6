import * as typeScriptParser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { copyFileSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, inject, it } from "vitest";
import plugin from "../../rules/index.ts";
import { migrateText } from "../../src/rewrite/migrate-text.ts";
import type { RewriteOptions, Target } from "../../src/rewrite/plan.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { behaviourOf } from "./behaviour.ts";
import { compile } from "./type-check.ts";

export const TARGETS: Target[] = ["multi-catch", "result"];

export const WORLD =
  "{ command, Disk, errors, hasty, isCoded, later, Net, note, renewalFor, risky, riskyAsync, riskyLater, servicesIf, shared, stop, Timeout, use }";

const root = mkdtempSync(path.join(inject("scratchFolder"), "rewrite-"));
for (const strict of [true, false]) {
  const folder = path.join(root, strict ? "strict" : "loose");
  mkdirSync(folder);
  writeFileSync(
    path.join(folder, "tsconfig.json"),
    JSON.stringify({
      compilerOptions: { strict, allowUnreachableCode: false, noImplicitReturns: true },
    }),
  );
  writeFileSync(path.join(folder, "package.json"), "{}");
  copyFileSync(path.join(import.meta.dirname, "world.ts"), path.join(folder, "world.ts"));
}

/** Where a file would lie in a project that is `strict`, or is not. */
export function pathOf(filename: string, strict = true) {
  return path.join(root, strict ? "strict" : "loose", filename);
}

export function migrate(file: string, code: string, options: Partial<RewriteOptions> = {}) {
  const defaults: RewriteOptions = { minClasses: 1, all: true };
  const migration = migrateText(file, code, { ...defaults, ...options });
  if (migration.kind === "failed") throw new Error(`${migration.cause}\n${code}`);
  const outcomes = migration.sites.map((site) => {
    if (site.kind === "rewritten") return site.form;
    return site.kind === "skipped" ? site.reason : site.kind;
  });
  return { ...migration, outcomes };
}

function commentsOf(file: string, code: string) {
  const parsed = parseSource(file, code);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  return parsed.file.comments.map(({ value }) => value.replace(/\s+/g, " ")).sort();
}

function configFor(
  file: string,
  rules: Linter.RulesRecord,
  unusedDirectives: Linter.StringSeverity = "off",
): Linter.Config {
  const languageOptions: Linter.LanguageOptions = /\.[cm]?tsx?$/.test(file)
    ? { parser: typeScriptParser }
    : {
        parserOptions: { ecmaFeatures: { jsx: true } },
        sourceType: file.endsWith(".cjs") ? "commonjs" : "module",
      };
  return {
    files: ["**/*.*"],
    languageOptions,
    plugins: { catchwise: plugin },
    rules,
    linterOptions: { reportUnusedDisableDirectives: unusedDirectives },
  };
}

export function lint(
  file: string,
  code: string,
  rules: Linter.RulesRecord,
  unusedDirectives?: Linter.StringSeverity,
) {
  return new Linter({ cwd: root }).verify(code, configFor(file, rules, unusedDirectives), file);
}

export function autofix(file: string, code: string, options: Partial<RewriteOptions>) {
  const config = configFor(file, { "catchwise/prefer-multi-catch": ["error", options] });
  return new Linter({ cwd: root }).verifyAndFix(code, config, file).output;
}

/** Rewrites a file, and demands what holds for every rewrite, short of running it. */
export function checkedRewrite(file: string, code: string, options: Partial<RewriteOptions> = {}) {
  const migration = migrate(file, code, options);
  const { text } = migration;
  expect(commentsOf(file, text), `Comments must stay:\n${text}`).toEqual(commentsOf(file, code));
  expect(migrate(file, text, options).text, "A second run must change nothing").toBe(text);
  expect(
    autofix(file, code, { minClasses: 1, all: true, ...options }),
    "The autofix must agree",
  ).toBe(text);
  return migration;
}

export interface Sample {
  /** Exports `subject(flag)`. The import of the world is put before it. */
  code: string;
  /** The form or the skip reason of each site. `call` stands for the target's own form. */
  outcomes: string;
  /** For `--to result`, where that differs. */
  resultOutcomes?: string;
  strict?: boolean;
}

function withoutMargin(code: string) {
  const margin = /\n( *)\S/.exec(code)?.[1] ?? "";
  return `${code.replaceAll(`\n${margin}`, "\n").trim()}\n`;
}

/**
 * A test for each sample. It must also behave and type-check as before, in both forms.
 * With `isNamed` false, the outcomes and the snapshot are those of a run that names no form.
 */
export function itRewrites(
  extension: "js" | "ts",
  samples: Record<string, Sample>,
  isNamed = true,
) {
  const types = extension === "ts" ? `import type { Outcome } from "./world.ts";\n` : "";
  const head = `import ${WORLD} from "./world.ts";\n${types}`;
  for (const [title, { code, outcomes, resultOutcomes, strict = true }] of Object.entries(
    samples,
  )) {
    it(title, async () => {
      const file = pathOf(`sample.${extension}`, strict);
      const before = head + withoutMargin(code);
      const behaviour = await behaviourOf(before, file);
      const texts = [];
      for (const to of isNamed ? TARGETS : [undefined, ...TARGETS]) {
        const migration = checkedRewrite(file, before, { to });
        const expected = (to === "result" && resultOutcomes) || outcomes;
        if (isNamed || !to)
          expect(migration.outcomes.join(" "), migration.text).toBe(
            expected.replaceAll("call", to ?? "multi-catch"),
          );
        expect(await behaviourOf(migration.text, file), migration.text).toEqual(behaviour);
        texts.push(migration.text);
      }
      if (extension === "ts") {
        const { errorsAt, subjectFits } = compile([before, ...texts], { strict });
        for (const [index, text] of [before, ...texts].entries()) {
          expect(errorsAt(index), text).toEqual([]);
          expect(subjectFits(index, 0), `Callers must see the same type:\n${text}`).toBe(true);
        }
      }
      const changed = [...new Set(isNamed ? texts : texts.slice(0, 1))].filter(
        (text) => text !== before,
      );
      if (changed.length > 0)
        expect(`\n${changed.join("\n").replaceAll(head, "")}`).toMatchSnapshot();
    });
  }
}
