import type { Project } from "../package/install.ts";

export interface Row {
  readonly what: string;
  readonly beside: string;
  readonly result: string;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function seconds(time: number): string {
  return `${(time / 1000).toFixed(2)} s`;
}

export function milliseconds(time: number): string {
  return `${time.toFixed(1)} ms`;
}

export function megabytes(memory: number): string {
  return `${Math.round(memory / 1024)} MB`;
}

/** Runs Node in the project and gives what it printed. A linter may exit with 1 or 2 beside its report. */
export function runOrThrow(project: Project, words: readonly string[]): string {
  const { status, stdout, stderr } = project.node(...words);
  if (status === null || (status !== 0 && stdout === ""))
    throw new Error(`node ${words.slice(0, 6).join(" ")} failed:\n${stderr}`);
  return stdout;
}

export interface Cost {
  /** In milliseconds. */
  readonly time: number;
  /** The peak of the main process with its threads, in kilobytes. */
  readonly memory: number;
}

// Threads and forked processes inherit the preload, and must not write.
const MEMORY_PROBE = `
  if (require("node:worker_threads").isMainThread && !process.send) process.on("exit", () =>
    require("node:fs").writeFileSync("memory.txt", String(process.resourceUsage().maxRSS)));`;

function costOf(project: Project, words: readonly string[]): Cost {
  project.write({ "memory.cjs": MEMORY_PROBE, "memory.txt": "NaN" });
  const start = performance.now();
  runOrThrow(project, ["--require", "./memory.cjs", ...words]);
  return { time: performance.now() - start, memory: Number(project.read("memory.txt")) };
}

/** The median cost of each Node command. They take turns, so that a busy spell hits all alike. */
export function runInTurns(project: Project, rounds: number, commands: string[][]): Cost[] {
  const costs = Array.from({ length: rounds }, () =>
    commands.map((words) => costOf(project, words)),
  );
  return commands.map((_, index) => ({
    time: median(costs.map((round) => round[index]!.time)),
    memory: median(costs.map((round) => round[index]!.memory)),
  }));
}
