import { ESLint } from "eslint";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import typescript from "typescript-eslint";
import { CLI, type Project } from "../package/install.ts";

type Place = { filePath: string; line: number };

/** `check` reports these handlers once, as a family, and not again within their files. */
function membersOfFamilies(results: readonly ESLint.LintResult[]): Set<string> {
  const places = results.flatMap(({ messages }) =>
    messages.flatMap((message) => (message as { places?: Place[] }).places ?? []),
  );
  return new Set(places.map(({ filePath, line }) => `${filePath}:${line}`));
}

function linesOf(results: readonly ESLint.LintResult[], members: ReadonlySet<string>): string[] {
  return results.flatMap(({ filePath, messages }) =>
    messages
      // ESLint calls this comment fatal, yet parses the file and runs every rule.
      .filter(({ message }) => !message.startsWith("/* eslint-env */"))
      // ESLint cannot see a family, and complains of the comments that name other plugins' rules.
      .filter(
        ({ ruleId, messageId, fatal }) =>
          fatal || (ruleId?.startsWith("catchwise/") && messageId !== "family"),
      )
      .filter(
        ({ ruleId, line }) =>
          ruleId !== "catchwise/no-duplicate-catch-body" || !members.has(`${filePath}:${line}`),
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
  const cwd = path.resolve(project.root, folder);
  const flags = config === "strict" ? ["--strict"] : [];
  const results: ESLint.LintResult[] = JSON.parse(
    // Messages name other files by their path from the working folder.
    spawnSync(
      process.execPath,
      [path.join(project.root, CLI), "check", "--format=json", ...flags],
      {
        cwd,
        encoding: "utf8",
        maxBuffer: Infinity,
      },
    ).stdout,
  );
  const scripts = results.filter(({ filePath }) => /\.[cm]?[jt]sx?$/.test(filePath));
  const plugin = createRequire(path.join(project.root, "package.json"))("catchwise/eslint");
  const parsing = {
    files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    languageOptions: { parser: typescript.parser },
  };
  const linter = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [parsing, plugin.configs[config]],
  });
  const members = membersOfFamilies(results);
  const eslint: string[] = [];
  for (const { filePath } of scripts)
    eslint.push(...linesOf(await linter.lintFiles(filePath), members));
  return { ours: linesOf(scripts, members), eslint };
}
