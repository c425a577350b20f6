import os from "node:os";
import { installedProject, type Project } from "../package/install.ts";
import measureBundleSizes from "./bundle-size.ts";
import measureLibrary from "./library.ts";
import { measureMigration, measureScaling } from "./migrate.ts";
import { measureLoading, measureRules } from "./rules.ts";
import type { Row } from "./timing.ts";

const SECTIONS: Record<string, (project: Project) => Row[] | Promise<Row[]>> = {
  migrate: measureMigration,
  scaling: measureScaling,
  load: measureLoading,
  library: () => measureLibrary(),
  size: () => measureBundleSizes(),
  // Last, since it fills this process's heap.
  rules: measureRules,
};

const names = Object.keys(SECTIONS);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : names;
const unknown = wanted.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`${unknown} is no section. The sections are ${names.join(", ")}.`);
  process.exit(2);
}

const processor = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`;
console.log(`Node ${process.version}, ${os.type()}, ${processor}\n`);
console.log("| What | Beside | Result |\n| --- | --- | --- |");
for (const name of wanted) {
  const project = installedProject({}, ["jscodeshift"]);
  try {
    for (const { what, beside, result } of await SECTIONS[name]!(project)) {
      console.log(`| ${what} | ${beside} | ${result} |`);
    }
  } finally {
    project.remove();
  }
}
