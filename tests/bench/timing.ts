import type { Project } from "../package/install.ts";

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

/** Runs Node in the project and gives what it printed. */
export function runOrThrow(project: Project, words: readonly string[]): string {
  const { status, stdout, stderr } = project.node(...words);
  if (status !== 0) throw new Error(`node ${words.slice(0, 4).join(" ")} failed:\n${stderr}`);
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
