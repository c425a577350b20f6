import * as parser from "@typescript-eslint/parser";
import { Linter, type ESLint } from "eslint";
import sonarjs from "eslint-plugin-sonarjs";
import fs from "node:fs";
import path from "node:path";
import { FITTING_RULES } from "./faults.ts";
import type { Linted } from "./verdict.ts";

export const CONTENDERS = ["recommended", "strict", "eslint", "sonarjs"] as const;
export type Contender = (typeof CONTENDERS)[number];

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
  const theirs = Object.values(FITTING_RULES)
    .flat()
    .filter((rule) => !rule.startsWith("catchwise/"))
    .map((rule) => [rule, "error"]);
  return {
    files: ["**/*.*"],
    languageOptions: { parser },
    plugins: { recommended: plugin, strict: plugin, sonarjs },
    rules: {
      ...Object.fromEntries([...ours, ...theirs]),
      // Only an unused parameter, as of a handler, says anything about errors.
      "no-unused-vars": ["error", { varsIgnorePattern: "." }],
    },
  };
}

function contenderOf(ruleId: string): string {
  return ruleId.includes("/") ? path.posix.dirname(ruleId) : "eslint";
}

/** Lints a file without type information. Gives each contender's part of the reports. */
export function lint(
  config: Linter.Config,
  root: string,
  file: string,
): (contender: Contender) => Linted {
  const filename = path.join(root, file);
  const text = fs.readFileSync(filename, "utf8");
  const options = { filename, allowInlineConfig: false };
  const messages = new Linter({ cwd: root }).verify(text, config, options);
  const failure = messages.find(({ ruleId }) => ruleId === null);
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
