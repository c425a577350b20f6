import { CLI, JSCODESHIFT, type Project } from "../../tests/package/install.ts";
import type { CopySources } from "./sources.ts";
import { peakMemory, seconds, timeInTurns, type Row } from "./timing.ts";

const ROUNDS = 3;

const SCRIPTS = {
  "print.cjs": "module.exports = (file, api) => api.jscodeshift(file.source).toSource();",
  "read.cjs": `
    const fs = require("node:fs");
    for (const file of require("./files.json")) fs.readFileSync(file).includes("catch");`,
};

const dryRun = (...paths: string[]): string[] => [CLI, "migrate", "--dry", ...paths];

export function measureMigration(project: Project, copy: CopySources): Row[] {
  const files = copy(project.root, "code");
  const candidates = files.filter((file) =>
    ["catch", "instanceof"].every((word) => project.read(file).includes(word)),
  );
  project.write({ ...SCRIPTS, "files.json": JSON.stringify(files) });
  const flags = ["--no-babel", "--dry", "--parser=tsx", "--transform=print.cjs"];
  const [ours = 0, theirs = 0, reading = 0] = timeInTurns(project, ROUNDS, [
    dryRun("code"),
    [JSCODESHIFT, ...flags, ...candidates],
    ["read.cjs"],
  ]);

  const beside = `jscodeshift parsing and printing ${candidates.length} files: ${seconds(theirs)}`;
  const against = (time: number): string =>
    `${seconds(time)}, ${(theirs / time).toFixed(1)} times as fast`;
  return [
    { what: `migrate --dry on ${files.length} files`, beside, result: against(ours) },
    { what: "Merely reading those files", beside, result: against(reading) },
    {
      what: "Peak memory of migrate --dry",
      beside: "",
      result: peakMemory(project, dryRun("code")),
    },
  ];
}
