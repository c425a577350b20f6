import * as parser from "@typescript-eslint/parser";
import { Linter, type ESLint } from "eslint";
import sonarjs from "eslint-plugin-sonarjs";
import fs from "node:fs";
import path from "node:path";
import tseslint from "typescript-eslint";
import { FITTING_RULES } from "./faults.ts";
import { programOf } from "./program.ts";
import type { Linted } from "./verdict.ts";

export const CONTENDERS = [
  "recommended",
  "strict",
  "eslint",
  "sonarjs",
  "typescript-eslint",
] as const;
export type Contender = (typeof CONTENDERS)[number];

const RIVAL_RULES = Object.values(FITTING_RULES)
  .flat()
  .filter((rule) => !rule.startsWith("catchwise/"));

const PRESETS = ["recommended", "strict"] as const;
export type Plugin = ESLint.Plugin & { configs: Record<(typeof PRESETS)[number], Linter.Config> };

/** Each preset gets a namespace of its own, so that one parse serves all contenders. */
export function configFor(plugin: Plugin): Linter.Config {
  const ours = PRESETS.flatMap((preset) =>
    Object.entries(plugin.configs[preset].rules ?? {}).map(([rule, entry]) => [
      rule.replace("catchwise", preset),
      entry,
    ]),
  );
  return {
    files: ["**/*.*"],
    languageOptions: { parser },
    plugins: { recommended: plugin, strict: plugin, sonarjs },
    rules: {
      ...Object.fromEntries(ours),
      ...rulesOf("eslint"),
      ...rulesOf("sonarjs"),
      // Only an unused parameter, as of a handler, says anything about errors.
      "no-unused-vars": ["error", { varsIgnorePattern: "." }],
    },
  };
}

/** The typed rules get a parse of their own, so that no other contender is lent types. */
function typedConfigFor(root: string, file: string): Linter.Config {
  return {
    files: ["**/*.*"],
    languageOptions: { parser, parserOptions: { programs: [programOf(root, file)] } },
    plugins: { "typescript-eslint": tseslint.plugin },
    rules: {
      ...rulesOf("typescript-eslint"),
      "typescript-eslint/return-await": ["error", "error-handling-correctness-only"],
    },
  };
}

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

function rulesOf(contender: Contender): Linter.RulesRecord {
  const rules = RIVAL_RULES.filter((rule) => contenderOf(rule) === contender);
  return Object.fromEntries(rules.map((rule) => [rule, "error"]));
}

function contenderOf(ruleId: string): string {
  return ruleId.includes("/") ? path.posix.dirname(ruleId) : "eslint";
}

/** Lints a file, with typescript-eslint only if it is TypeScript. Gives each contender's reports. */
export function lint(
  config: Linter.Config,
  root: string,
  file: string,
): (contender: Contender) => Linted {
  const filename = path.join(root, file);
  const text = fs.readFileSync(filename, "utf8");
  const options = { filename, allowInlineConfig: false };
  const configs = isTypeScript(file) ? [config, typedConfigFor(root, file)] : [config];
  const messages = configs.flatMap((each) => new Linter({ cwd: root }).verify(text, each, options));
  const failure = messages.find(({ ruleId }) => ruleId === null);
  if (failure?.fatal && text.includes("@flow"))
    return () => ({ text, reports: [], isUnread: true });
  if (failure) throw new Error(`Cannot lint ${filename}: ${failure.message}`);
  return (contender) => ({
    text,
    reports: messages
      .filter(({ ruleId }) => contenderOf(ruleId!) === contender)
      .map(({ ruleId, messageId, line }) => ({
        rule: ruleId!.replace(/^(?:recommended|strict)\//, "catchwise/"),
        messageId,
        line,
      })),
  });
}
