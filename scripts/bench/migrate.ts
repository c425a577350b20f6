import { CLI, JSCODESHIFT, type Project } from "../package/install.ts";
import type { Options } from "./options.ts";
import { megabytes, runInTurns, seconds, type Cost, type Row } from "./timing.ts";

const SCRIPTS = {
  "print.cjs": "module.exports = (file, api) => api.jscodeshift(file.source).toSource();",
  "read.cjs": `
    const fs = require("node:fs");
    for (const file of require("./files.json")) fs.readFileSync(file).includes("catch");`,
};

const dryRun = (...paths: string[]): string[] => [CLI, "migrate", "--dry", ...paths];

export function measureMigration(project: Project, { copy, rounds }: Options): Row[] {
  const files = copy(project.root, "code");
  const candidates = files.filter((file) =>
    ["catch", "instanceof"].every((word) => project.read(file).includes(word)),
  );
  project.write({ ...SCRIPTS, "files.json": JSON.stringify(files) });
  const flags = ["--no-babel", "--dry", "--parser=tsx", "--transform=print.cjs"];
  const [ours, theirs, reading] = runInTurns(project, rounds, [
    dryRun("code"),
    [JSCODESHIFT, ...flags, ...candidates],
    ["read.cjs"],
  ]) as [Cost, Cost, Cost];

  const beside = `jscodeshift parsing and printing ${candidates.length} files: ${seconds(theirs.time)}`;
  const against = ({ time }: Cost): string =>
    `${seconds(time)}, ${(theirs.time / time).toFixed(1)} times as fast`;
  return [
    { what: `migrate --dry on ${files.length} files`, beside, result: against(ours) },
    { what: "Merely reading those files", beside, result: against(reading) },
    {
      what: "Peak memory of migrate --dry",
      beside: "",
      result: megabytes(ours.memory),
    },
  ];
}
