import type { Project } from "../../tests/package/install.ts";

export interface Row {
  readonly what: string;
  readonly beside: string;
  readonly result: string;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export function seconds(milliseconds: number): string {
  return `${(milliseconds / 1000).toFixed(2)} s`;
}

/** Runs Node in the project and gives what it printed. A linter may exit with 1 or 2 beside its report. */
export function runOrThrow(project: Project, words: readonly string[]): string {
  const { status, stdout, stderr } = project.node(...words);
  if (status === null || (status !== 0 && stdout === ""))
    throw new Error(`node ${words.slice(0, 4).join(" ")} failed:\n${stderr}`);
  return stdout;
}

/** The median time of each Node command. They take turns, so that a busy spell hits all alike. */
export function timeInTurns(project: Project, rounds: number, commands: string[][]): number[] {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, words] of commands.entries()) {
      const start = performance.now();
      runOrThrow(project, words);
      times[index]!.push(performance.now() - start);
    }
  }
  return times.map(median);
}

export function peakMemory(project: Project, words: readonly string[]): string {
  project.write({
    "memory.cjs": `
      if (require("node:worker_threads").isMainThread) process.on("exit", () =>
        require("node:fs").writeFileSync("memory.txt", String(process.resourceUsage().maxRSS)));`,
  });
  runOrThrow(project, ["--require", "./memory.cjs", ...words]);
  return `${Math.round(Number(project.read("memory.txt")) / 1024)} MB`;
}
