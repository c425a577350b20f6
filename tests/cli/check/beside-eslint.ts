import { ESLint } from "eslint";
import { createRequire } from "node:module";
import path from "node:path";
import typescript from "typescript-eslint";
import { CLI, type Project } from "../../package/install.ts";

function linesOf(results: readonly ESLint.LintResult[]): string[] {
  return results.flatMap(({ filePath, messages }) =>
    messages
      // ESLint cannot see a family, and complains of the comments that name other plugins' rules.
      .filter(
        ({ ruleId, messageId, fatal }) =>
          fatal || (ruleId?.startsWith("catchwise/") && messageId !== "family"),
      )
      .map(({ fatal, line, column, endLine, endColumn, severity, ruleId, messageId, message }) =>
        fatal
          ? `${filePath} does not parse`
          : `${filePath}:${line}:${column}-${endLine}:${endColumn} ${severity} ${ruleId} ${messageId} ${message}`,
      ),
  );
}

/** The reports of `check` on a folder, and those of ESLint with the TypeScript parser on the same files. */
export async function reportsOfBoth(
  project: Project,
  folder: string,
  config: "recommended" | "strict",
): Promise<{ ours: string[]; eslint: string[] }> {
  const flags = config === "strict" ? ["--strict"] : [];
  const results: ESLint.LintResult[] = JSON.parse(
    project.node(CLI, "check", folder, "--format=json", ...flags).stdout,
  );
  const scripts = results.filter(({ filePath }) => /\.[cm]?[jt]sx?$/.test(filePath));
  const plugin = createRequire(path.join(project.root, "package.json"))("catchwise/eslint");
  const parsing = {
    files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    languageOptions: { parser: typescript.parser },
  };
  const linter = new ESLint({
    cwd: path.resolve(project.root, folder),
    overrideConfigFile: true,
    overrideConfig: [parsing, plugin.configs[config]],
  });
  const eslint: string[] = [];
  for (const { filePath } of scripts) eslint.push(...linesOf(await linter.lintFiles(filePath)));
  return { ours: linesOf(scripts), eslint };
}
