import path from "node:path";
import { CLI, type Project } from "../package/install.ts";
import type { Options } from "./options.ts";
import { megabytes, runInTurns, runOrThrow, seconds, type Cost, type Row } from "./timing.ts";

export const ESLINT = "node_modules/eslint/bin/eslint.js";
const OXLINT = "node_modules/oxlint/bin/oxlint";

/** Both rivals run our recommended rules and no others. */
export const CONFIGS = {
  "eslint.config.mjs": `
    import catchwise from "catchwise/eslint";
    import typescript from "typescript-eslint";
    export default [
      {
        files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
        languageOptions: { parser: typescript.parser },
        linterOptions: { reportUnusedDisableDirectives: "off" },
      },
      catchwise.configs.recommended,
    ];`,
  ".oxlintrc.json": JSON.stringify({
    extends: ["./node_modules/catchwise/oxlint/recommended.json"],
    plugins: [],
    categories: { correctness: "off" },
  }),
};

const check = (folder: string): string[] => [CLI, "check", "--format=json", folder];

/** The files that `check` reads, which leaves out minified and generated ones. */
export function checkedFiles(project: Project, folder: string): string[] {
  const results: { filePath: string }[] = JSON.parse(runOrThrow(project, check(folder)));
  return results.map(({ filePath }) => path.relative(project.root, filePath));
}

export function measureCheck(project: Project, { copy, rounds, withOxlint }: Options): Row[] {
  copy(project.root, "code");
  project.write(CONFIGS);
  const files = checkedFiles(project, "code");
  const oxlint = [OXLINT, "--config=.oxlintrc.json", "--format=json", ...files];
  const eslint = [ESLINT, "--config=eslint.config.mjs", "--format=json", ...files];
  const commands = [check("code"), eslint, ...(withOxlint ? [oxlint] : [])];
  const [ours, ...theirs] = runInTurns(project, rounds, commands) as [Cost, Cost, ...Cost[]];
  const rivals = ["ESLint with the TypeScript parser", "oxlint hosting the plugin"];
  return [
    ...theirs.map(({ time }, index) => ({
      what: `check on ${files.length} files`,
      beside: `${rivals[index]}: ${seconds(time)}`,
      result: `${seconds(ours.time)}, ${(time / ours.time).toFixed(1)} times as fast`,
    })),
    {
      what: "Peak memory of check",
      beside: `${rivals[0]}: ${megabytes(theirs[0].memory)}`,
      result: `${megabytes(ours.memory)}, ${(ours.memory / theirs[0].memory).toFixed(2)} times as much`,
    },
  ];
}
