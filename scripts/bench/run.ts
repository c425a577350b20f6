import os from "node:os";
import { installedProject, type Project } from "../package/install.ts";
import { InputError } from "../input-error.ts";
import measureBundleSizes from "./bundle-size.ts";
import { measureCheck } from "./check.ts";
import { measureEditor } from "./editor.ts";
import measureLibrary from "./library.ts";
import { measureMigration } from "./migrate.ts";
import { parseCommand, type Options } from "./options.ts";
import { measureLoading, measureRules } from "./rules.ts";
import { measureScaling } from "./scaling.ts";
import type { Row } from "./timing.ts";

const SECTIONS: Record<string, (project: Project, options: Options) => Row[] | Promise<Row[]>> = {
  check: measureCheck,
  migrate: measureMigration,
  scaling: measureScaling,
  editor: measureEditor,
  load: measureLoading,
  library: () => measureLibrary(),
  size: () => measureBundleSizes(),
  // Last, since it fills this process's heap.
  rules: measureRules,
};

async function main(): Promise<void> {
  const { wanted, options } = parseCommand(process.argv.slice(2), Object.keys(SECTIONS));
  const processor = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`;
  console.log(`Node ${process.version}, ${os.type()}, ${processor}\n`);
  console.log("| What | Beside | Result |\n| --- | --- | --- |");
  for (const name of wanted) {
    const project = installedProject({}, ["jscodeshift", "eslint", "typescript-eslint", "oxlint"]);
    try {
      for (const { what, beside, result } of await SECTIONS[name]!(project, options)) {
        console.log(`| ${what} | ${beside} | ${result} |`);
      }
    } finally {
      project.remove();
    }
  }
}

try {
  await main();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
