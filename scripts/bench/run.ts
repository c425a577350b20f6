import os from "node:os";
import { parseArgs } from "node:util";
import { installedProject, type Project } from "../../tests/package/install.ts";
import measureBundleSizes from "./bundle-size.ts";
import { measureCheck } from "./check.ts";
import measureLibrary from "./library.ts";
import { measureMigration } from "./migrate.ts";
import { measureLoading, measureRules } from "./rules.ts";
import { measureScaling } from "./scaling.ts";
import { sourcesFrom, type CopySources } from "./sources.ts";
import type { Row } from "./timing.ts";

const SECTIONS: Record<string, (project: Project, copy: CopySources) => Row[] | Promise<Row[]>> = {
  check: measureCheck,
  migrate: measureMigration,
  scaling: measureScaling,
  load: measureLoading,
  library: () => measureLibrary(),
  size: () => measureBundleSizes(),
  // Last, since it fills this process's heap.
  rules: measureRules,
};

const names = Object.keys(SECTIONS);
const { values, positionals } = parseArgs({
  options: { on: { type: "string" } },
  allowPositionals: true,
});
const wanted = positionals.length > 0 ? positionals : names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`${unknown} is no section. The sections are ${names.join(", ")}.`);
  process.exit(2);
}

const processor = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`;
console.log(`Node ${process.version}, ${os.type()}, ${processor}\n`);
console.log("| What | Beside | Result |\n| --- | --- | --- |");
for (const name of wanted) {
  const project = installedProject({}, ["jscodeshift", "eslint", "typescript-eslint", "oxlint"]);
  try {
    for (const { what, beside, result } of await SECTIONS[name]!(project, sourcesFrom(values.on))) {
      console.log(`| ${what} | ${beside} | ${result} |`);
    }
  } finally {
    project.remove();
  }
}
