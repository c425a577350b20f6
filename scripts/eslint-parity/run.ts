// Holds `check --strict` against ESLint, on the corpus or on the folders given.
import path from "node:path";
import { copyCorpus } from "../corpus/download.ts";
import { installedProject } from "../package/install.ts";
import { reportsOfBoth } from "./reports.ts";

const project = installedProject();
try {
  const folders = process.argv.slice(2).map((folder) => path.resolve(folder));
  if (folders.length === 0) copyCorpus(project.root, "corpus");
  for (const folder of folders.length > 0 ? folders : ["corpus"]) {
    const { ours, eslint } = await reportsOfBoth(project, folder, "strict");
    const differences = [
      ...ours.filter((line) => !eslint.includes(line)).map((line) => `Only check: ${line}`),
      ...eslint.filter((line) => !ours.includes(line)).map((line) => `Only ESLint: ${line}`),
    ];
    for (const line of differences) console.log(line);
    console.log(
      `${folder}: ${ours.length} reports from check and ${eslint.length} from ESLint; ${differences.length} differ.`,
    );
    if (differences.length > 0 || ours.length !== eslint.length) process.exitCode = 1;
  }
} finally {
  project.remove();
}
