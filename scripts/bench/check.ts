import path from "node:path";
import { CLI, type Project } from "../../tests/package/install.ts";
import type { CopySources } from "./sources.ts";
import { peakMemory, runOrThrow, seconds, timeInTurns, type Row } from "./timing.ts";

const ROUNDS = 3;
const ESLINT = "node_modules/eslint/bin/eslint.js";
const OXLINT = "node_modules/oxlint/bin/oxlint";

/** Both rivals run our recommended rules and no others. */
const CONFIGS = {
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
function checkedFiles(project: Project, folder: string): string[] {
  const results: { filePath: string }[] = JSON.parse(runOrThrow(project, check(folder)));
  return results.map(({ filePath }) => path.relative(project.root, filePath));
}

export function measureCheck(project: Project, copy: CopySources): Row[] {
  copy(project.root, "code");
  project.write(CONFIGS);
  const files = checkedFiles(project, "code");
  const oxlint = [OXLINT, "--config=.oxlintrc.json", "--format=json", ...files];
  const eslint = [ESLINT, "--config=eslint.config.mjs", "--format=json", ...files];
  const [ours = 0, ...theirs] = timeInTurns(project, ROUNDS, [check("code"), eslint, oxlint]);
  const rivals = ["ESLint with the TypeScript parser", "oxlint hosting the plugin"];
  return [
    ...theirs.map((time, index) => ({
      what: `check on ${files.length} files`,
      beside: `${rivals[index]}: ${seconds(time)}`,
      result: `${seconds(ours)}, ${(time / ours).toFixed(1)} times as fast`,
    })),
    { what: "Peak memory of check", beside: "", result: peakMemory(project, check("code")) },
  ];
}
