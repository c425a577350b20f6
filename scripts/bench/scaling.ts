import path from "node:path";
import { CLI, type Project } from "../package/install.ts";
import type { Options } from "./options.ts";
import { megabytes, runInTurns, seconds, type Cost, type Row } from "./timing.ts";

function repeated(count: number, text: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => text(index)).join("");
}

function fileWithSites(count: number): string {
  const site = (index: number): string => `
export function load${index}(key) {
  try {
    return read(key, ${index});
  } catch (error) {
    if (error instanceof RangeError) return "range";
    if (error instanceof TypeError) return "type";
    throw error;
  }
}
`;
  return `import { read } from "./read.js";\n${repeated(count, site)}`;
}

function fileWithBranches(count: number): string {
  return `${repeated(count, (index) => `class Error${index} extends Error {}\n`)}
export function load(key) {
  try {
    return read(key);
  } catch (error) {
${repeated(count, (index) => `    if (error instanceof Error${index}) return recover(key, ${index});\n`)}
    throw error;
  }
}
`;
}

export function measureScaling(project: Project, { copy, rounds }: Options): Row[] {
  for (let index = 0; index < 10; index++) copy(project.root, path.join("copies", `${index}`));
  project.write({
    "few-sites.js": fileWithSites(500),
    "many-sites.js": fileWithSites(5000),
    "few-branches.js": fileWithBranches(500),
    "many-branches.js": fileWithBranches(5000),
  });
  const inputs = [
    ["ten copies of the code", "one copy", "copies/0", "copies"],
    ["a file with 5,000 sites", "500 sites", "few-sites.js", "many-sites.js"],
    ["a cascade of 5,000 branches", "500 branches", "few-branches.js", "many-branches.js"],
  ] as const;
  return [["check"], ["migrate", "--dry"]].flatMap((command) =>
    inputs.map(([what, beside, ...paths]) => {
      const runs = paths.map((input) => [CLI, ...command, input]);
      const [once, tenfold] = runInTurns(project, rounds, runs) as [Cost, Cost];
      const ratioOf = (part: keyof Cost): string => (tenfold[part] / once[part]).toFixed(1);
      return {
        what: `${command.join(" ")} on ${what}`,
        beside: `${beside}: ${seconds(once.time)}, ${megabytes(once.memory)}`,
        result: `${seconds(tenfold.time)}, ${ratioOf("time")} times as long, with ${ratioOf("memory")} times the memory`,
      };
    }),
  );
}
