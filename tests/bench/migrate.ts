import path from "node:path";
import { copyCorpus } from "../corpus/download.ts";
import { CLI, JSCODESHIFT, type Project } from "../package/install.ts";
import { runOrThrow, seconds, timeInTurns, type Row } from "./timing.ts";

const ROUNDS = 3;

const SCRIPTS = {
  "print.cjs": "module.exports = (file, api) => api.jscodeshift(file.source).toSource();",
  "read.cjs": `
    const fs = require("node:fs");
    for (const file of require("./files.json")) fs.readFileSync(file).includes("catch");`,
  "memory.cjs": `process.on("exit", () => console.log(process.resourceUsage().maxRSS));`,
};

const dryRun = (...paths: string[]): string[] => [CLI, "migrate", "--dry", ...paths];

export function measureMigration(project: Project): Row[] {
  const files = copyCorpus(project.root, "corpus");
  const candidates = files.filter((file) =>
    ["catch", "instanceof"].every((word) => project.read(file).includes(word)),
  );
  project.write({ ...SCRIPTS, "files.json": JSON.stringify(files) });
  const flags = ["--no-babel", "--dry", "--parser=tsx", "--transform=print.cjs"];
  const [ours = 0, theirs = 0, reading = 0] = timeInTurns(project, ROUNDS, [
    dryRun("corpus"),
    [JSCODESHIFT, ...flags, ...candidates],
    ["read.cjs"],
  ]);
  const output = runOrThrow(project, ["--require", "./memory.cjs", ...dryRun("corpus")]);
  const kilobytes = Number(output.trim().split("\n").at(-1));

  const beside = `jscodeshift parsing and printing ${candidates.length} files: ${seconds(theirs)}`;
  const against = (time: number): string =>
    `${seconds(time)}, ${(theirs / time).toFixed(1)} times as fast`;
  return [
    { what: `migrate --dry on ${files.length} files`, beside, result: against(ours) },
    { what: "Merely reading those files", beside, result: against(reading) },
    {
      what: "Peak memory of migrate --dry",
      beside: "",
      result: `${Math.round(kilobytes / 1024)} MB`,
    },
  ];
}

function fileWith(sites: number): string {
  const site = (_: unknown, index: number): string => `
export async function load${index}(key) {
  try {
    return await read(key, ${index});
  } catch (error) {
    if (error instanceof RangeError) return "range";
    if (error instanceof TypeError) return "type";
    throw error;
  }
}
`;
  return `import { read } from "./read.js";\n${Array.from({ length: sites }, site).join("")}`;
}

export function measureScaling(project: Project): Row[] {
  for (let copy = 0; copy < 10; copy++) copyCorpus(project.root, path.join("copies", `${copy}`));
  project.write({ "few.js": fileWith(500), "many.js": fileWith(5000) });
  const row = (what: string, beside: string, small: string, large: string): Row => {
    const [once = 0, tenfold = 0] = timeInTurns(project, ROUNDS, [dryRun(small), dryRun(large)]);
    const result = `${seconds(tenfold)}, ${(tenfold / once).toFixed(1)} times as long`;
    return { what, beside: `${beside}: ${seconds(once)}`, result };
  };
  return [
    row("migrate --dry on ten copies of the corpus", "one copy", "copies/0", "copies"),
    row("migrate --dry on a file with 5,000 sites", "500 sites", "few.js", "many.js"),
  ];
}
