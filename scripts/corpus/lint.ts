import { createRequire } from "node:module";
import path from "node:path";
import js from "@eslint/js";
import { ESLint, type Linter } from "eslint";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The plugin as installed in a project. */
function installedPlugin(root: string): { configs: { recommended: Linter.Config } } {
  return createRequire(path.join(root, "package.json"))("catchwise/eslint");
}

/** ESLint with the TypeScript parser on every file, our recommended rules, and any more. */
export function linterFor(root: string, more: Linter.Config[] = [], stats = false): ESLint {
  const parsing = {
    files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    languageOptions: { parser: typescript.parser, globals: globals.node },
  };
  const overrideConfig = [parsing, installedPlugin(root).configs.recommended, ...more];
  return new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig, stats });
}

/** What most projects run besides, and so what a rewrite must not upset. */
export const COMMON_RULES = defineConfig(js.configs.recommended, {
  files: ["**/*.{ts,tsx,mts,cts}"],
  extends: [typescript.configs.recommended],
});

export interface Report {
  readonly file: string;
  readonly rule: string;
  readonly text: string;
}

export async function reportsOf(linter: ESLint, root: string, files: string[]): Promise<Report[]> {
  const results = files.length > 0 ? await linter.lintFiles(files) : [];
  return results.flatMap(({ filePath, messages }) => {
    const file = path.relative(root, filePath);
    return messages.map(({ ruleId, fatal, line, column, message }) => {
      const rule = ruleId ?? (fatal ? "syntax" : "directive");
      return { file, rule, text: `${file}:${line}:${column} ${rule} ${message}` };
    });
  });
}
